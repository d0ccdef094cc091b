import type { FileTree } from "../../system/file-tree.js";
import { isWithin } from "../../system/paths.js";

/** A tree with changes that are not saved: an editor's buffers, or a fix on trial. A path without content is gone. */
export function layeredTree(base: FileTree, changes: ReadonlyMap<string, Uint8Array | undefined>): FileTree {
  return {
    layer: { base, changes },
    disk: base.disk,
    read: (path, isBrief) => (changes.has(path) ? changes.get(path) : base.read(path, isBrief)),
    isFile: (path) => (changes.has(path) ? changes.get(path) !== undefined : base.isFile(path)),
    stamp: (path) => (changes.has(path) ? undefined : base.stamp?.(path)),
    objectId: (path) => (changes.has(path) ? undefined : base.objectId?.(path)),
    walk(start, filter): string[] {
      const added = [...changes].flatMap(([path, content]) =>
        content && isWithin(path, start) && filter.keepsFile(path) ? path : [],
      );
      return [...base.walk(start, filter).filter((path) => !changes.has(path)), ...added];
    },
  };
}
