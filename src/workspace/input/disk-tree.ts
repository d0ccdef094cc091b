import { lstatSync, readFileSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { observing } from "../../system/disk-observer.js";
import { joinerFor } from "../../system/disk-paths.js";
import type { FileTree } from "../../system/file-tree.js";
import { ifPresent } from "../../system/if-present.js";
import { readBriefly } from "./disk-read.js";
import { namesOnDisk, walkDisk } from "./disk-walk.js";

/** A file changed within the last tick of its file system's clock could change again without a trace. */
const COARSE_TICK_MS = 2000;
/** For clocks that record fractions of a second. */
const FINE_TICK_MS = 100;

/** The files below a folder on disk. Without `followsLinks`, a symbolic link counts as absent. */
export function diskTree(top: string, followsLinks: boolean): FileTree {
  const stat = followsLinks ? statSync : lstatSync;
  const statOf = (native: string): Stats | undefined => stat(native, { throwIfNoEntry: false });
  const nativeOf = joinerFor(top);
  const isFile = (path: string): boolean => ifPresent(nativeOf(path), statOf)?.isFile() ?? false;
  return {
    disk: { top, followsLinks },
    isFile,
    stamp: (path) => stampOf(ifPresent(nativeOf(path), (native) => observing.disk?.statsOf(native) ?? statOf(native))),
    read(path, isBrief): Uint8Array | undefined {
      if (!followsLinks && !isFile(path)) return undefined;
      return ifPresent(nativeOf(path), isBrief ? readBriefly : (native): Buffer => readFileSync(native));
    },
    namesIn: (folder) => namesOnDisk(join(top, folder)),
    walk: (path, filter) => walkDisk(top, path, filter, followsLinks),
  };
}

/** It has the time of the last change, which unlike that of the last modification cannot be set back. */
function stampOf(stats: Stats | undefined): string | undefined {
  if (!stats) return undefined;
  const tick = stats.mtimeMs % 1000 === 0 || stats.ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
  if (Math.max(stats.ctimeMs, stats.mtimeMs) > Date.now() - tick) return undefined;
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}
