// The side that is being checked.

import { factsIn } from "../../engine/decoded.js";
import { type SelectedInput, targetedModules } from "../../engine/inputs.js";
import { Snapshot } from "../../engine/snapshot.js";
import { isWithin, joinPath, pathFrom } from "../../system/paths.js";
import { groupBy } from "../../system/util/group-by.js";
import { FileFinder } from "../../workspace/file-finder.js";
import { findFiles } from "../../workspace/module-files.js";
import type { Module } from "../../workspace/workspace.js";
import { type CurrentModule, type CurrentSide, keysOf } from "./sides.js";

/** Throws a CompileFailure. With `linksAll`, the files are compiled once, and not first for their summaries. */
export async function currentSide(input: SelectedInput, linksAll: boolean): Promise<CurrentSide> {
  const { compilation } = input;
  const files = linksAll ? factsIn(compilation.link()) : (await compilation.run([])).files;
  const sources = compilation instanceof Snapshot ? compilation : undefined;
  return { ...input, files, filesByPath: new Map(files.map((file) => [file.path, file])), sources };
}

/** The modules in the input, with those that --path leaves no targets: their files may be the ones deleted. */
export function currentModules(current: CurrentSide): CurrentModule[] {
  const { workspace, compilation, files } = current;
  const targeted = new Set(targetedModules(current).map(({ module }) => module));
  const byOwner = groupBy(files, ({ path }) => [compilation.ownerOf(path)]);
  const finder = new FileFinder(workspace.modules);
  const candidates = new Map<string, readonly Module[]>();
  function hasSource(module: Module, path: string): boolean {
    if (!candidates.has(path)) candidates.set(path, finder.candidates(path));
    return candidates.get(path)?.includes(module) === true && findFiles([module], path).length > 0;
  }
  return workspace.modules.flatMap((module, index) => {
    const { folder, protoFile } = workspace.input;
    if (!targeted.has(module) && (protoFile || !isWithin(module.folder, folder))) return [];
    const { lint, breaking } = module.config;
    // An image has no roots: its import paths are its places.
    const roots = module.roots.length > 0 ? module.roots : [workspace.root];
    return {
      ...keysOf(workspace, module),
      settings: { module, lint, breaking },
      targets: byOwner.get(index)?.map(({ path }) => path) ?? [],
      holds: (path) => compilation.ownerOf(path) === index || hasSource(module, path),
      placesOf: (path) => roots.map((root) => pathFrom(workspace.root, joinPath(root, path))),
    };
  });
}

/** Whether --path and --exclude-path take a file that is known by any of these places. */
export function selectionOf({ workspace }: SelectedInput): (places: readonly string[]) => boolean {
  const { root, selection } = workspace;
  const meets = (places: readonly string[], folders: readonly string[]): boolean =>
    folders.some((folder) => places.some((place) => isWithin(joinPath(root, place), folder)));
  return (places) =>
    (selection.paths.length === 0 || meets(places, selection.paths)) && !meets(places, selection.excludePaths);
}

/** Whether the globs of strop.yaml match all of these places. */
export function isExcludedAt({ workspace }: SelectedInput, places: readonly string[]): boolean {
  const isExcluded = workspace.modules[0]?.isExcluded;
  return isExcluded !== undefined && places.every((place) => isExcluded(joinPath(workspace.root, place)));
}
