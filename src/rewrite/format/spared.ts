// The files that strop.yaml lists under `ignore: FORMAT`.
import { FORMAT } from "../../compiler/source/diagnostic.js";
import { globTest } from "../../workspace/exclusions.js";
import type { Workspace } from "../../workspace/workspace.js";

/** Gives whether a path in the workspace's tree is to stay as it is. */
export async function sparedFromFormat({ settings, root }: Workspace): Promise<(path: string) => boolean> {
  const globs = settings?.get("ignore").get(FORMAT).items() ?? [];
  return globs.length > 0 ? globTest(globs, root) : () => false;
}
