// What a round saw of the disk, and whether that still holds. File events only say when to ask.
import { type Dirent, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

export interface Sightings {
  /** The stamp of each path that was read or looked for. */
  readonly stamps: Map<string, string>;
  /** The names in each folder that was searched for schemas. */
  readonly listings: Map<string, Set<string>>;
}

export const FOLDER = "folder";
const UNWATCHED_FOLDERS: ReadonlySet<string> = new Set([".git", "node_modules"]);

/** Differs after any change to a file. Empty when nothing is there. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return "";
    return stats.isDirectory() ? FOLDER : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return "";
  }
}

export function isUnwatched(name: string): boolean {
  return UNWATCHED_FOLDERS.has(name);
}

/** A new folder without schemas is no change, but joins the listings, as schemas may come to it. */
export function hasChanged({ stamps, listings }: Sightings): boolean {
  for (const [path, stamp] of stamps) if (stampOf(path) !== stamp) return true;
  // The loop also visits the listings that it adds.
  for (const [folder, known] of listings) {
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (known.has(entry.name) || isUnwatched(entry.name)) continue;
      if (entry.isDirectory()) {
        if (!listings.has(path)) listings.set(path, new Set());
      } else if (entry.name.endsWith(".proto")) {
        // A dangling link, such as Emacs' lock on a file, is no schema.
        if (!stamps.has(path) && stampOf(path) !== "") return true;
      } else if (entry.isSymbolicLink() && stampOf(path) === FOLDER) {
        return true;
      }
    }
  }
  return false;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
