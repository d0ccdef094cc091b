import type { Pin } from "../config/buf-lock.js";
import type { FileTree } from "../system/file-tree.js";
import { b4Digest, b5Digest, type DigestType, type Files } from "./digest.js";

/** All that a registry keeps of one commit. */
export interface ModuleContent {
  readonly files: Files;
  /** The buf.yaml and buf.lock of a module that was pushed as v1. */
  readonly configs: Files;
  /** What it was pushed with, direct or not. */
  readonly deps: readonly Pin[];
}

export function digestOf({ files, configs, deps }: ModuleContent, type: DigestType): string {
  return type === "b4"
    ? b4Digest(files, configs)
    : b5Digest(
        files,
        deps.map(({ digest }) => digest),
      );
}

/** A dependency's files, which have been checked against their digest. Import paths start at the top of the tree. */
export interface Copy {
  readonly tree: FileTree;
  readonly files: Files;
}

/** The lines that end a message about changed content. */
export function describeDigests(expected: string, actual: string): string {
  return `  expected digest: ${expected}\n  actual digest:   ${actual}`;
}
