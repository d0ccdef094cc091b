import { join } from "node:path";
import { Failure } from "../source/failure.js";
import { cleanPath, isWithin, joinPath, pathFrom } from "../source/paths.js";
import { SourceFile } from "../source/source-file.js";
import type { Module, ModuleRoot } from "./workspace.js";

/** A schema in a module. */
export interface ModuleFile {
  readonly module: Module;
  readonly root: ModuleRoot;
  /** The path that imports name. */
  readonly path: string;
}

/** A module's schemas; or, given `starts` in its tree, those at or below them. */
export function listFiles(
  module: Module,
  starts: readonly string[] = [],
  skipped: readonly string[] = [],
): ModuleFile[] {
  const { includes } = module;
  const filter = {
    keepsFile: (path: string) => belongs(module, path) && !isWithinAny(path, skipped),
    entersFolder: (path: string) =>
      (includes.length === 0 || includes.some((folder) => isWithin(path, folder) || isWithin(folder, path))) &&
      !isWithinAny(path, module.excludes) &&
      !isWithinAny(path, skipped),
  };
  return module.roots.flatMap((root) => {
    const inRoot = starts.length > 0 ? starts.filter((start) => isWithin(start, root.folder)) : [root.folder];
    const found = new Set(inRoot.flatMap((start) => module.tree.walk(start, filter)));
    return [...found].map((path) => ({ module, root, path: pathFrom(root.folder, path) }));
  });
}

/** Every file that an import path could mean. `known` is one that needs no looking for. */
export function findFiles(modules: readonly Module[], path: string, known?: ModuleFile): ModuleFile[] {
  if (!known && (cleanPath(path) !== path || path.includes("\0"))) return [];
  const found = known ? [known] : [];
  for (const module of modules) {
    for (const root of module.roots) {
      if (root === known?.root) continue;
      const inTree = joinPath(root.folder, path);
      if (belongs(module, inTree) && module.tree.isFile(inTree)) found.push({ module, root, path });
    }
  }
  return found;
}

/** Says that these files share an import path. */
export function describeNamesakes(files: readonly ModuleFile[]): string {
  return `the import path "${files[0]?.path}" is ambiguous: it names ${files.map(displayPathOf).join(" and ")}`;
}

export function readFile(file: ModuleFile): SourceFile {
  const content = file.module.tree.read(joinPath(file.root.folder, file.path));
  if (!content) throw new Failure(`${displayPathOf(file)}: the file was removed during the run`);
  return new SourceFile(displayPathOf(file), content);
}

function displayPathOf({ root, path }: ModuleFile): string {
  return join(root.displayPath, path);
}

function belongs({ includes, excludes }: Module, path: string): boolean {
  return (
    path.endsWith(".proto") && (includes.length === 0 || isWithinAny(path, includes)) && !isWithinAny(path, excludes)
  );
}

function isWithinAny(path: string, folders: readonly string[]): boolean {
  return folders.some((folder) => isWithin(path, folder));
}
