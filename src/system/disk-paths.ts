// Questions about absolute paths on disk.
import { existsSync, lstatSync, readdirSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { compareText } from "../util/compare-text.js";
import { systemErrorCode } from "./errors.js";

export interface Entry {
  readonly path: string;
  readonly kind: "file" | "folder" | "link";
}

/** All that is below a folder, each folder after what it holds. Links are not followed. */
export function listEntries(folder: string): Entry[] {
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => compareText(a.name, b.name))
    .flatMap((entry): Entry[] => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return [...listEntries(path), { path, kind: "folder" }];
      return [{ path, kind: entry.isSymbolicLink() ? "link" : "file" }];
    });
}

/** Where a write to the path would land, whether or not anything is there yet. */
export function realLocation(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (error) {
    if (!["ENOENT", "ENOTDIR"].includes(systemErrorCode(error) ?? "") || dirname(path) === path) throw error;
  }
  const parent = realLocation(dirname(path));
  const own = join(parent, basename(path));
  const isDangling = existsSync(`${parent}${sep}.`) && lstatSync(own, { throwIfNoEntry: false })?.isSymbolicLink();
  return isDangling ? realLocation(resolve(parent, readlinkSync(own))) : own;
}

/** True for the folder itself too. */
export function isInside(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The folders above a path, nearest first. */
export function foldersAbove(path: string): string[] {
  const parent = dirname(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}

/** The way from a folder to a path, with forward slashes on every system. */
export function slashedPath(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, "/");
}
