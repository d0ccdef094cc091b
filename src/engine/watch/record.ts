import type { Dirent, Stats } from "node:fs";
import { relative, sep } from "node:path";
import { observing } from "../../system/disk-observer.js";
import { isUnwatched, type Sightings, stampFrom, stampOf, statsOf } from "./sightings.js";

export interface Recording {
  readonly seen: Sightings;
  /** For a run that failed, and may not have come to the file at fault: what the earlier run read counts too. */
  withEarlier(): Sightings;
  end(): void;
}

/** Until it is ended, gathers what this process reads. Nothing below `cacheFolder` counts. */
export function recordSightings(cwd: string, cacheFolder: string | undefined, earlier?: Sightings): Recording {
  const stamps = new Map<string, string>();
  const listings = new Map<string, readonly Dirent[]>();
  const before = new Map(Array.from(earlier?.stamps.keys() ?? [], (path) => [path, statsOf(path)]));
  const isCached = (path: string): boolean =>
    cacheFolder !== undefined && path.startsWith(cacheFolder + sep) && !cwd.startsWith(cacheFolder);
  const matters = (path: string): boolean =>
    before.has(path) ||
    earlier?.listings.has(path) ||
    (!isCached(path) && !relative(cwd, path).split(sep).some(isUnwatched));
  let hasWritten = false;
  observing.disk = {
    looksAt(path: string): void {
      // The first look counts, so that an edit between two looks is still a change.
      if (stamps.has(path) || listings.has(path)) return;
      if (matters(path))
        stamps.set(path, before.has(path) && !hasWritten ? stampFrom(before.get(path)) : stampOf(path));
    },
    statsOf: (path: string): Stats | undefined => (hasWritten ? undefined : before.get(path)),
    listed(folder: string, entries: readonly Dirent[]): void {
      // A folder that goes matters only through the schemas that go with it.
      stamps.delete(folder);
      if (!listings.has(folder) && matters(folder)) listings.set(folder, entries);
    },
    changed(path: string): void {
      // The file may have other names.
      hasWritten = true;
      if (stamps.has(path) || (path.endsWith(".proto") && matters(path))) stamps.set(path, stampOf(path));
    },
  };
  return {
    seen: { stamps, listings },
    withEarlier: () => ({
      stamps: new Map([...Array.from(before, ([path, stats]) => [path, stampFrom(stats)] as const), ...stamps]),
      listings,
    }),
    end: () => void delete observing.disk,
  };
}
