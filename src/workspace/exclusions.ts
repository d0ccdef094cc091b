// What strop.yaml keeps from being a target, though it can still be imported: its `exclude` globs, and installed packages.
import type { Setting } from "../config/setting.js";
import { isWithin, pathFrom, upwards } from "../system/paths.js";
import type { Workspace } from "./workspace.js";

/** The workspace, with its globs applied to its modules. */
export async function withExclusions(workspace: Workspace): Promise<Workspace> {
  const globs = workspace.settings?.get("exclude").items() ?? [];
  const tests = globs.length > 0 ? [await globTest(globs, workspace.root)] : [];
  if (workspace.settings?.value.deps?.some(({ npm }) => npm)) tests.push(packageTest(workspace));
  if (tests.length === 0) return workspace;
  const isExcluded = (path: string): boolean => tests.some((test) => test(path));
  return { ...workspace, modules: workspace.modules.map((module) => ({ ...module, isExcluded })) };
}

/** Whether one of strop.yaml's globs matches a path in the tree, or a folder above it. */
export async function globTest(globs: readonly Setting<string>[], root: string): Promise<(path: string) => boolean> {
  const { default: picomatch } = await import("picomatch/posix.js");
  const matches = picomatch(globs.map(globOf), { dot: true });
  return (path) =>
    isWithin(path, root) && [...upwards(pathFrom(root, path))].some((place) => place !== "." && matches(place));
}

export function isInstalled(path: string): boolean {
  return /(^|\/)node_modules(\/|$)/.test(path);
}

/** Every package, as one brings others along; but not one that buf.yaml makes a module of. */
function packageTest({ modules }: Workspace): (path: string) => boolean {
  return (path) =>
    isInstalled(path) && !modules.some(({ folder }) => isWithin(path, folder) && !isInstalled(pathFrom(folder, path)));
}

/** Takes the `/tmp` and `tmp/` of a .gitignore too. */
function globOf(setting: Setting<string>): string {
  const written = JSON.stringify(setting.value);
  const glob = setting.value.replace(/^(\.?\/)+|\/$/g, "");
  if (glob === "" || glob === ".") throw setting.failure(`the glob ${written} names no file or folder`);
  if (/^!(?!\()/.test(glob))
    throw setting.failure(`the glob ${written} starts with "!", but nothing can be taken back in`);
  if (glob.split("/").includes("..")) throw setting.failure(`the glob ${written} leads above the folder of strop.yaml`);
  if (/\\[\w\\]/.test(glob)) throw setting.failure(`the glob ${written} has a backslash; separate folders with "/"`);
  return glob;
}
