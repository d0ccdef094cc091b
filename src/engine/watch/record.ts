import { relative, sep } from "node:path";
import { observing } from "../../system/disk-observer.js";
import { isUnwatched, type Sightings, stampOf } from "./sightings.js";

/** From now on, the result gathers what this process reads. Nothing below `cacheFolder` counts. */
export function recordSightings(cwd: string, cacheFolder: string | undefined): Sightings {
  const stamps = new Map<string, string>();
  const listings = new Map<string, Set<string>>();
  const isCached = (path: string): boolean =>
    cacheFolder !== undefined && path.startsWith(cacheFolder + sep) && !cwd.startsWith(cacheFolder);
  const matters = (path: string): boolean => !isCached(path) && !relative(cwd, path).split(sep).some(isUnwatched);
  observing.disk = {
    looksAt(path: string): void {
      // The first look counts, so that an edit between two looks is still a change.
      if (!stamps.has(path) && matters(path)) stamps.set(path, stampOf(path));
    },
    listed(folder: string, names: readonly string[]): void {
      // A folder that goes matters only through the schemas that go with it.
      stamps.delete(folder);
      if (!listings.has(folder) && matters(folder)) listings.set(folder, new Set(names));
    },
    changed(path: string): void {
      if (stamps.has(path) || (path.endsWith(".proto") && matters(path))) stamps.set(path, stampOf(path));
    },
  };
  return { stamps, listings };
}
