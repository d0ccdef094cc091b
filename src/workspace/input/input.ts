import type { Pin } from "../../config/buf-lock.js";
import type { FileTree } from "../../system/file-tree.js";

/** An opened input: a tree of files, and the place in it that the user pointed at. All paths are the tree's. */
export interface Input {
  /** Reaches above the input, where its workspace may begin. */
  readonly tree: FileTree;
  /** The folder that was named, or that holds the file that was named. */
  readonly folder: string;
  readonly protoFile: { readonly path: string; readonly includePackageFiles: boolean } | undefined;
  /** The folder, at or above `folder`, that stands in for the workspace's root when no config claims the input. */
  readonly base: string;
  /** Set when the user named a folder or file on disk. The config of anything fetched must not make code run. */
  readonly isLocal?: true;
  /** Set when the input is a registry module. */
  readonly published?: Published | undefined;
  /** Set when the files are a git commit's. */
  readonly commit?: CommitOrigin;
  /** Where a value of `--path` points. Nothing when that is outside the tree. */
  locate(written: string): string | undefined;
  /** The path as the user would type it. */
  display(path: string): string;
}

export interface CommitOrigin {
  /** Whether it is the commit that is checked out. */
  readonly isHead: boolean;
  /** The folder that its repository is checked out in, as a path in the tree of an input on disk. */
  readonly workTree: string | undefined;
}

/** A commit in a registry. */
export interface Published {
  readonly pin: Pin;
  /** What it was pushed with, direct or not. */
  readonly deps: readonly Pin[];
}
