import { DOCUMENTATION_FILES, type Files, LICENSE_FILE } from "../../registry/digest.js";
import type { FileTree } from "../../system/file-tree.js";
import { joinPath, pathFrom } from "../../system/paths.js";
import { listFiles } from "../module-files.js";
import type { LocalModule, Module } from "../workspace.js";

/** A module's files as a registry would keep them. Documentation and licence come from the first of `folders` that has them. */
export function filesOf(module: Module, folders: readonly string[]): Files {
  const files = new Map<string, Uint8Array>();
  const add = (path: string, folder: string): boolean => {
    const content = module.tree.read(joinPath(folder, path));
    if (content) files.set(path, content);
    return content !== undefined;
  };
  for (const { path, root } of listFiles(module)) add(path, root);
  for (const names of [DOCUMENTATION_FILES, [LICENSE_FILE]]) {
    folders.some((folder) => names.some((name) => add(name, folder)));
  }
  return files;
}

/** A v2 module without documentation or a licence of its own has those at the workspace's root. */
export function filesOfLocal(module: LocalModule, root: string): Files {
  return filesOf(module, module.bufConfig.version === "v2" ? [module.folder, root] : [module.folder]);
}

/** The files below a folder, by their paths from there. */
export function readFolder(tree: FileTree, folder: string, keeps: (path: string) => boolean): Files {
  const files = new Map<string, Uint8Array>();
  for (const path of tree.walk(folder, { entersFolder: () => true, keepsFile: (at) => keeps(pathFrom(folder, at)) })) {
    const content = tree.read(path);
    if (content) files.set(pathFrom(folder, path), content);
  }
  return files;
}
