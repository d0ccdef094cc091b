import { lstatSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import type { FileTree } from "../../system/file-tree.js";
import { ifPresent } from "../../system/if-present.js";
import { readBriefly } from "./disk-read.js";
import { namesOnDisk, walkDisk } from "./disk-walk.js";

/** The files below a folder on disk. Without `followsLinks`, a symbolic link counts as absent. */
export function diskTree(top: string, followsLinks: boolean): FileTree {
  const stat = followsLinks ? statSync : lstatSync;
  const isFile = (path: string): boolean =>
    ifPresent(join(top, path), (native) => stat(native, { throwIfNoEntry: false }))?.isFile() ?? false;
  return {
    disk: { top, followsLinks },
    isFile,
    read(path, isBrief): Uint8Array | undefined {
      if (!followsLinks && !isFile(path)) return undefined;
      return ifPresent(join(top, path), isBrief ? readBriefly : (native): Buffer => readFileSync(native));
    },
    namesIn: (folder) => namesOnDisk(join(top, folder)),
    walk: (path, filter) => walkDisk(top, path, filter, followsLinks),
  };
}
