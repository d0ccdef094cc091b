import { posix, win32 } from "node:path";
import type { FileChange } from "../../../check/report/diff.js";
import type { SourceFile } from "../../../compiler/source/source-file.js";
import type { FileTree } from "../../../system/file-tree.js";
import { joinPath } from "../../../system/paths.js";
import { isRemote } from "../../../workspace/input/git/address.js";
import type { OldModule } from "../modules.js";
import { Obstacle } from "../obstacle.js";
import { sortedSet } from "../rules.js";

/** Folders are paths in the tree. */
export interface Relocation {
  readonly tree: FileTree;
  /** Where the new buf.yaml goes. */
  readonly root: string;
  /** The roots of the workspaces and lone modules that it replaces. */
  readonly formerRoots: readonly string[];
  readonly modules: readonly OldModule[];
}

export interface Change extends FileChange {
  /** What to write, for a file whose bytes must not go through text. */
  readonly bytes?: Uint8Array;
}

/** The roots, old and new, that have this file. */
export function holdersOf({ tree, root, formerRoots }: Relocation, name: string): string[] {
  return sortedSet([root, ...formerRoots]).filter((folder) => tree.isFile(joinPath(folder, name)));
}

export function onlyHolder(relocation: Relocation, name: string): string | undefined {
  const holders = holdersOf(relocation, name);
  if (holders.length < 2) return holders[0];
  const paths = holders.map((folder) => joinPath(folder, name)).join(" and ");
  throw new Obstacle(`${paths} would have to become one`, `replace them with one ${joinPath(relocation.root, name)}`);
}

export function moved({ displayPath, text }: SourceFile, path: string, after: string): Change[] {
  return [
    { path: displayPath, before: text, after: undefined },
    { path, before: undefined, after },
  ];
}

/** A path that started at `folder`, as written from the new root. */
export function movedPath(path: string, folder: string): string {
  // The Windows test takes the absolute paths of both systems.
  if (folder === "." || win32.isAbsolute(path)) return path;
  const joined = posix.join(folder, path);
  return joined.startsWith("../") ? joined : `./${joined}`;
}

export function movedAddress(address: string, folder: string): string {
  return isRemote(address) || address.startsWith("file://") ? address : movedPath(address, folder);
}
