import { isWithin } from "../source/paths.js";
import type { FileTree } from "./file-tree.js";

/** A tree of files held in memory, by path. */
export function memoryTree(files: ReadonlyMap<string, Uint8Array>): FileTree {
  return {
    read: (path) => files.get(path),
    isFile: (path) => files.has(path),
    walk: (start, filter) => [...files.keys()].filter((path) => isWithin(path, start) && filter.keepsFile(path)),
  };
}
