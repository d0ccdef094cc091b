/** Read-only files. Paths are relative to the top of the tree, with forward slashes; the top itself is ".". */
export interface FileTree {
  /** The file's content, or nothing when there is no such file. With `isBrief`, the next read may overwrite it. */
  read(path: string, isBrief?: boolean): Uint8Array | undefined;
  isFile(path: string): boolean;
  /** The files at or below a path that the filter keeps, in no promised order. Empty when the path does not exist. */
  walk(path: string, filter: WalkFilter): string[];
  /**
   * What a folder holds directly, or nothing when that is unknown. It only spares calls of `isFile`, so a tree that adds
   * files to another must leave it out or add their names.
   */
  readonly namesIn?: ((folder: string) => Iterable<string> | undefined) | undefined;
  /** Stays the same only while the file's content does. Nothing where that is not certain. */
  stamp?(path: string): string | undefined;
  /** git's SHA-1 of the file's content, where it is known without a read. */
  objectId?(path: string): string | undefined;
  /** Set when this is another tree with unsaved changes. A path without content is gone. */
  readonly layer?: { readonly base: FileTree; readonly changes: ReadonlyMap<string, Uint8Array | undefined> };
  /** Set when the files are on disk, beneath any `layer`. Another thread can read them there too. */
  readonly disk?: { readonly top: string; readonly followsLinks: boolean } | undefined;
}

export interface WalkFilter {
  keepsFile(path: string): boolean;
  /** Saves work only: no file below a refused folder may be one that `keepsFile` keeps. */
  entersFolder(path: string): boolean;
}
