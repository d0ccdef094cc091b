import { join } from "node:path";
import { SourceFile } from "../compiler/source/source-file.js";
import { joinerFor } from "../system/disk-paths.js";
import { Failure } from "../system/failure.js";
import { cleanPath, isWithin, joinPath, pathFrom } from "../system/paths.js";
import { isVendored } from "./vendored.js";
import type { Module } from "./workspace.js";

/** A schema in a module. */
export interface ModuleFile {
  readonly module: Module;
  readonly root: string;
  /** The path that imports name. */
  readonly path: string;
  /** As in buf: the shortest way to where the search began, then the way down from there. */
  readonly displayPath: string;
}

/** A module's schemas; or, given `starts` in its tree, those at or below them. */
export function listFiles(module: Module, starts = module.roots, skipped: readonly string[] = []): ModuleFile[] {
  const excluded = [...module.excludes, ...skipped];
  const entersFolder = (path: string): boolean =>
    !isWithinAny(path, excluded) && !isVendored(path) && !module.isExcluded?.(path);
  const filter = { entersFolder, keepsFile: (path: string) => path.endsWith(".proto") && entersFolder(path) };
  const found = new Map<string, ModuleFile>();
  for (const start of starts.flatMap((start) => includedParts(module, start)).sort()) {
    const root = module.roots.find((folder) => isWithin(start, folder));
    if (root === undefined) continue;
    const shownBelow = joinerFor(module.display(start));
    for (const inTree of module.tree.walk(start, filter)) {
      const displayPath = shownBelow(pathFrom(start, inTree));
      if (!found.has(inTree)) found.set(inTree, { module, root, path: pathFrom(root, inTree), displayPath });
    }
  }
  return [...found.values()];
}

/** Every file that an import path could mean. `known` is one that needs no looking for. */
export function findFiles(modules: readonly Module[], path: string, known?: ModuleFile): ModuleFile[] {
  if (!known && (cleanPath(path) !== path || path.includes("\0"))) return [];
  const files = modules.flatMap((module) =>
    module.roots.flatMap((root) =>
      module === known?.module && root === known.root ? known : (fileAt(module, joinPath(root, path)) ?? []),
    ),
  );
  if (files.length < 2) return files;
  // Excluding a copy settles which file is meant.
  const discovered = files.filter(({ module, root }) => !module.isExcluded?.(joinPath(root, path)));
  return discovered.length > 0 ? discovered : files;
}

/** Whether discovery would find this path in the tree. */
export function isTargetable(module: Module, inTree: string): boolean {
  return fileAt(module, inTree) !== undefined && !module.isExcluded?.(inTree);
}

/** The module's schema at a path in its tree, if it has one there. */
export function fileAt(module: Module, inTree: string): ModuleFile | undefined {
  const root = module.roots.find((folder) => isWithin(inTree, folder));
  const start = module.includes.length > 0 ? module.includes.find((folder) => isWithin(inTree, folder)) : root;
  if (root === undefined || start === undefined || isWithinAny(inTree, module.excludes)) return undefined;
  if (!inTree.endsWith(".proto") || isVendored(inTree) || !module.tree.isFile(inTree)) return undefined;
  const displayPath = join(module.display(start), pathFrom(start, inTree));
  return { module, root, path: pathFrom(root, inTree), displayPath };
}

/** Says that these files share an import path. */
export function describeNamesakes(files: readonly ModuleFile[]): string {
  const places = files
    .map(({ module, displayPath }) => (module.name ? `${displayPath} in ${module.name}` : displayPath))
    .join(" and ");
  return `the import path "${files[0]?.path}" is ambiguous: it names ${places}`;
}

export function readFile(file: ModuleFile): SourceFile {
  return new SourceFile(file.displayPath, readBytes(file, true));
}

export function readBytes({ module, root, path, displayPath }: ModuleFile, isBrief = false): Uint8Array {
  const content = module.tree.read(joinPath(root, path), isBrief);
  if (!content) throw new Failure(`${displayPath}: the file was removed during the run`);
  return content;
}

function includedParts({ includes }: Module, path: string): string[] {
  if (includes.length === 0 || isWithinAny(path, includes)) return [path];
  return includes.filter((folder) => isWithin(folder, path));
}

function isWithinAny(path: string, folders: readonly string[]): boolean {
  return folders.some((folder) => isWithin(path, folder));
}
