import { statSync } from "node:fs";
import { isAbsolute, join, parse, posix, relative, resolve } from "node:path";
import { diskSpeller, slashedPath } from "../../system/disk-paths.js";
import { Failure } from "../../system/failure.js";
import { ifPresent } from "../../system/if-present.js";
import type { OpenOptions } from "../../system/open-options.js";
import { cleanPath } from "../../system/paths.js";
import { diskTree } from "./disk-tree.js";
import type { Input } from "./input.js";
import { layeredTree } from "./layered-tree.js";
import type { LocalReference } from "./reference.js";

export function openLocal(reference: LocalReference, { cwd, disableSymlinks, unsaved }: OpenOptions): Input {
  const absolute = resolve(cwd, reference.path);
  const stats = unsaved?.get(absolute) ? { isDirectory: () => false } : ifPresent(absolute, (path) => statSync(path));
  if (!stats) throw new Failure(`${reference.path}: no such ${reference.format === "dir" ? "folder" : "file"}`);
  if (!stats.isDirectory() && (reference.format === "dir" || !reference.path.endsWith(".proto"))) {
    throw new Failure(`${reference.path}: the input must be a folder or a .proto file`);
  }

  const top = parse(absolute).root;
  const inTree = (native: string): string => slashedPath(top, asOnDisk(native)) || ".";
  const path = inTree(absolute);
  const protoFile =
    reference.format === "protofile" && !stats.isDirectory()
      ? { path, includePackageFiles: reference.includePackageFiles }
      : undefined;
  const folder = protoFile ? posix.dirname(path) : path;
  const isBelowCwd = cleanPath(reference.path) !== undefined;
  const saved = diskTree(top, !disableSymlinks);
  const changes = new Map(Array.from(unsaved ?? [], ([native, content]) => [inTree(native), content]));
  return {
    tree: changes.size === 0 ? saved : layeredTree(saved, changes),
    folder,
    protoFile,
    isLocal: true,
    base: isBelowCwd ? inTree(cwd) : folder,
    locate: (written) => cleanPath(inTree(resolve(cwd, written))),
    display: (shown) => (isAbsolute(reference.path) ? join(top, shown) : relative(cwd, join(top, shown)) || "."),
  };
}

/** Where case is ignored, `PROTO` opens the folder `proto`, but would match no module of a config and no path in git. */
function asOnDisk(path: string): string {
  return process.platform === "linux" ? path : diskSpeller()(path);
}
