// The `exclude` globs of strop.yaml. What they match is never a target, but can still be imported.
import type { Setting } from "../config/setting.js";
import { isWithin, pathFrom, upwards } from "../source/paths.js";
import type { Workspace } from "./workspace.js";

/** The workspace, with its globs applied to its modules. */
export async function withExclusions(workspace: Workspace): Promise<Workspace> {
  const globs = workspace.settings?.get("exclude").items().map(globOf) ?? [];
  if (globs.length === 0) return workspace;
  const { default: picomatch } = await import("picomatch/posix.js");
  const matches = picomatch(globs, { dot: true });
  const { root } = workspace;
  const isExcluded = (path: string): boolean =>
    isWithin(path, root) && [...upwards(pathFrom(root, path))].some((place) => place !== "." && matches(place));
  return { ...workspace, modules: workspace.modules.map((module) => ({ ...module, isExcluded })) };
}

/** Takes the `/tmp` and `tmp/` of a .gitignore too. */
function globOf(setting: Setting<string>): string {
  const written = JSON.stringify(setting.value);
  const glob = setting.value.replace(/^(\.?\/)+|\/$/g, "");
  if (glob === "" || glob === ".") throw setting.failure(`the glob ${written} names no file or folder to exclude`);
  if (/^!(?!\()/.test(glob))
    throw setting.failure(`the glob ${written} starts with "!", but nothing can be taken back in`);
  if (glob.split("/").includes("..")) throw setting.failure(`the glob ${written} leads above the folder of strop.yaml`);
  if (/\\[\w\\]/.test(glob)) throw setting.failure(`the glob ${written} has a backslash; separate folders with "/"`);
  return glob;
}
