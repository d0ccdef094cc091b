// Questions about absolute paths on disk.
import { existsSync, lstatSync, readdirSync, readlinkSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { quietly, systemErrorCode } from "./errors.js";
import { compareText } from "./util/compare-text.js";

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

/** Where the name itself is: the folders above it are followed, and it is not. */
export function entryLocation(path: string): string {
  return join(realLocation(dirname(path)), basename(path));
}

/** Equal for any two names that some file system takes for one. */
export function foldedName(name: string): string {
  return name.normalize("NFC").toUpperCase().toLowerCase();
}

/**
 * Gives paths as their folders list them, which differs where the file system ignores case or Unicode form.
 * It lists each folder once, so it is good until the disk changes.
 */
export function diskSpeller(): (path: string) => string {
  const listings = new Map<string, ReadonlySet<string>>();
  const known = new Map<string, string>();
  function spelled(path: string): string {
    const spelling =
      known.get(path) ?? (dirname(path) === path ? path : listed(spelled(dirname(path)), basename(path)));
    known.set(path, spelling);
    return spelling;
  }
  function listed(folder: string, name: string): string {
    const names = listings.get(folder) ?? new Set(quietly(() => readdirSync(folder)));
    listings.set(folder, names);
    const asked = join(folder, name);
    if (names.has(name) || !quietly(() => lstatSync(asked, { throwIfNoEntry: false }))) return asked;
    return join(folder, [...names].find((each) => foldedName(each) === foldedName(name)) ?? name);
  }
  return spelled;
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

/** `join` for many clean paths of a file tree below one folder. It spares each the normalizing. */
export function joinerFor(folder: string): (path: string) => string {
  const prefix = join(folder, "_").slice(0, -1);
  return (path) => (path === "." ? join(folder) : prefix + (sep === "/" ? path : path.replaceAll("/", sep)));
}
