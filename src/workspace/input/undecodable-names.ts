// Node cannot open a file by a name that is not UTF-8, once it has made a string of it. Such a file would seem absent.
import { isUtf8 } from "node:buffer";
import { lstatSync, readdirSync, statSync } from "node:fs";
import { sep } from "node:path";
import { Failure } from "../../system/failure.js";
import type { WalkFilter } from "../../system/file-tree.js";
import { ifPresent } from "../../system/if-present.js";
import { joinPath } from "../../system/paths.js";

/** Fails if such a name in `folder` leads to a file that the filter keeps. `path` is the folder's in its tree. */
export function refuseUndecodable(folder: string, path: string, filter: WalkFilter, followsLinks: boolean): void {
  const entered = new Set<string>();
  const namesIn = (native: Buffer): Buffer[] => ifPresent(String(native), () => readdirSync(native, "buffer")) ?? [];

  function leadsToKeptFile(outer: Buffer, outerPath: string, name: Buffer): boolean {
    const native = Buffer.concat([outer, Buffer.from(sep), name]);
    const inTree = joinPath(outerPath, String(name));
    const stats = ifPresent(String(native), () => (followsLinks ? statSync : lstatSync)(native));
    if (!stats?.isDirectory()) return stats?.isFile() === true && filter.keepsFile(inTree);
    const identity = `${stats.dev} ${stats.ino}`;
    if (entered.has(identity) || !filter.entersFolder(inTree)) return false;
    entered.add(identity);
    return namesIn(native).some((inner) => leadsToKeptFile(native, inTree, inner));
  }

  const native = Buffer.from(folder);
  const name = namesIn(native).find((each) => !isUtf8(each) && leadsToKeptFile(native, path, each));
  if (name === undefined) return;
  const escaped = name
    .toString("latin1")
    .replace(/[^ -~]/g, (byte) => `\\x${Buffer.from(byte, "latin1").toString("hex")}`);
  throw new Failure(`${folder}${sep}${escaped}: the name is not UTF-8; rename it`);
}
