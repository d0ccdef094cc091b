// What a round saw of the disk, and whether that still holds. File events only say when to ask.
import { type Dirent, readdirSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { quietly } from "../../system/errors.js";

export interface Sightings {
  /** The stamp of each path that was read or looked for. */
  readonly stamps: Map<string, string>;
  /** What was in each folder that was searched for schemas. */
  readonly listings: Map<string, readonly Dirent[]>;
}

const UNWATCHED_FOLDERS: ReadonlySet<string> = new Set([".git", "node_modules"]);

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Differs after any change to a file, and when another folder takes a folder's place. Empty when nothing is there. */
export function stampOf(path: string): string {
  return stampFrom(statsOf(path));
}

export function stampFrom(stats: Stats | undefined): string {
  if (!stats) return "";
  return stats.isDirectory() ? `folder ${stats.ino}` : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() ?? false;
}

export function isUnwatched(name: string): boolean {
  return UNWATCHED_FOLDERS.has(name);
}

/** Looks at the `likely` paths first. A new folder without schemas is no change, but joins the listings. */
export function hasChanged({ stamps, listings }: Sightings, likely: Iterable<string> = []): boolean {
  for (const path of likely) if (stamps.has(path) && stampOf(path) !== stamps.get(path)) return true;
  for (const [path, stamp] of stamps) if (stampOf(path) !== stamp) return true;
  // The loop also visits the listings that it adds.
  for (const [folder, entries] of listings) {
    const known = new Set(entries.map(identify));
    for (const entry of quietly(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (known.has(identify(entry)) || isUnwatched(entry.name)) continue;
      const path = join(folder, entry.name);
      if (entry.isDirectory()) {
        if (!listings.has(path)) listings.set(path, []);
      } else if (entry.name.endsWith(".proto")) {
        // A dangling link, such as Emacs' lock on a file, is no schema.
        if (!stamps.has(path) && stampOf(path) !== "") return true;
      } else if (entry.isSymbolicLink() && isFolder(path)) {
        return true;
      }
    }
  }
  return false;
}

/** A file that becomes a folder or a link is new, though its name is not. */
function identify(entry: Dirent): string {
  return `${entry.isDirectory() ? "folder" : entry.isSymbolicLink() ? "link" : "file"} ${entry.name}`;
}
