// The files that strop.yaml lists under `ignore: FORMAT`.
import { FORMAT } from "../../compiler/source/diagnostic.js";
import { globTest } from "../../workspace/exclusions.js";
import type { LoadOptions } from "../../workspace/open/workspace.js";
import type { Workspace } from "../../workspace/workspace.js";

/** Gives whether a path in the workspace's tree is to stay as it is. */
export async function sparedFromFormat({
  settings,
  root,
}: Pick<Workspace, "settings" | "root">): Promise<(path: string) => boolean> {
  const globs = settings?.get("ignore").get(FORMAT).items() ?? [];
  return globs.length > 0 ? globTest(globs, root) : () => false;
}

/** A misspelt FORMAT must not get files rewritten. The user's rules are loaded only for an ID that is not built in. */
export async function checkIgnoredIds(workspace: Workspace, options: LoadOptions): Promise<void> {
  const ids = Object.keys(workspace.settings?.value.ignore ?? {});
  if (ids.every((id) => id === FORMAT)) return;
  const { graderOf, knowsIds } = await import("../../check/verdict/grades.js");
  if (knowsIds(workspace, ids)) return;
  const { withExtraRules } = await import("../../check/extra-rules.js");
  await graderOf(await withExtraRules(workspace, options));
}
