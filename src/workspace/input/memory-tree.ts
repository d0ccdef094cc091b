import type { FileTree } from "../../system/file-tree.js";
import { joinPath } from "../../system/paths.js";

/** A tree of files held in memory, by path. */
export function memoryTree(files: ReadonlyMap<string, Uint8Array>): FileTree {
  return listedTree(files, (path) => files.get(path));
}

/** A tree whose paths are the keys of a map. */
export function listedTree(files: ReadonlyMap<string, unknown>, read: FileTree["read"]): FileTree {
  let folders: Map<string, Set<string>> | undefined;
  function namesIn(folder: string): Iterable<string> {
    folders ??= foldersOf(files.keys());
    return folders.get(folder) ?? [];
  }
  return {
    read,
    isFile: (path) => files.has(path),
    namesIn,
    walk(start, filter): string[] {
      const paths = new Set([start]);
      // A Set's iterator also visits the entries added on the way.
      for (const path of paths) for (const name of namesIn(path)) paths.add(joinPath(path, name));
      return [...paths].filter((path) => files.has(path) && filter.keepsFile(path));
    },
  };
}

/** The names in each folder. */
function foldersOf(paths: Iterable<string>): Map<string, Set<string>> {
  const folders = new Map<string, Set<string>>();
  for (let path of paths) {
    for (let isNew = true; isNew && path !== "."; ) {
      const slash = path.lastIndexOf("/");
      const folder = slash < 0 ? "." : path.slice(0, slash);
      isNew = !folders.has(folder);
      folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(path.slice(slash + 1)));
      path = folder;
    }
  }
  return folders;
}
