// The side that is being checked.

import type { BuiltInput } from "../../engine/inputs.js";
import { isWithin, joinPath, pathFrom } from "../../system/paths.js";
import { FileFinder } from "../../workspace/file-finder.js";
import { findFiles } from "../../workspace/module-files.js";
import type { Module } from "../../workspace/workspace.js";
import { type CurrentModule, keysOf } from "./sides.js";

/** The modules in the input, with those that --path leaves no targets: their files may be the ones deleted. */
export function currentModules({ workspace, modules }: BuiltInput): CurrentModule[] {
  const builtModules = new Map(modules.map((built) => [built.module, built]));
  const finder = new FileFinder(workspace.modules);
  const candidates = new Map<string, readonly Module[]>();
  function hasSource(module: Module, path: string): boolean {
    if (!candidates.has(path)) candidates.set(path, finder.candidates(path));
    return candidates.get(path)?.includes(module) === true && findFiles([module], path).length > 0;
  }
  return workspace.modules.flatMap((module) => {
    const built = builtModules.get(module);
    const { folder, protoFile } = workspace.input;
    if (!built && (protoFile || !isWithin(module.folder, folder))) return [];
    const { lint, breaking } = module.config;
    const targets = new Set(built?.targets.map(({ path }) => path));
    // An image has no roots: its import paths are its places.
    const roots = module.roots.length > 0 ? module.roots : [workspace.root];
    return {
      ...keysOf(workspace, module),
      built: built ?? { module, lint, breaking, targets: [] },
      holds: (path) => targets.has(path) || hasSource(module, path),
      placesOf: (path) => roots.map((root) => pathFrom(workspace.root, joinPath(root, path))),
    };
  });
}

/** Whether --path and --exclude-path take a file that is known by any of these places. */
export function selectionOf({ workspace }: BuiltInput): (places: readonly string[]) => boolean {
  const { root, selection } = workspace;
  const meets = (places: readonly string[], folders: readonly string[]): boolean =>
    folders.some((folder) => places.some((place) => isWithin(joinPath(root, place), folder)));
  return (places) =>
    (selection.paths.length === 0 || meets(places, selection.paths)) && !meets(places, selection.excludePaths);
}

/** Whether the globs of strop.yaml match all of these places. */
export function isExcludedAt({ workspace }: BuiltInput, places: readonly string[]): boolean {
  const isExcluded = workspace.modules[0]?.isExcluded;
  return isExcluded !== undefined && places.every((place) => isExcluded(joinPath(workspace.root, place)));
}
