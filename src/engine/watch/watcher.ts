import { type FSWatcher, realpathSync, watch } from "node:fs";
import { dirname, join, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { foldersAbove } from "../../system/disk-paths.js";
import { quietly } from "../../system/errors.js";
import { hasChanged, isFolder, isUnwatched, type Sightings, statsOf } from "./sightings.js";

/** Events this close together are one change, such as a checkout or a save in several steps. */
const QUIET_MS = 100;
/** A file that is written without a pause must not hold the next run back for ever. */
const LONGEST_BURST_MS = 3000;
/** Network and container mounts send no events, so the disk is also asked now and then: less often, the more files. */
const POLLING_MS = 2000;
const POLLING_MS_PER_FILE = 1;

/**
 * Watches folders alone, whose events name the files in them: watching each file would use up macOS's descriptors.
 * Polling makes up for an error, such as the system's limit on watches.
 */
export class Watcher {
  /** `identity` tells a folder from one that was made in its place. */
  readonly #folders = new Map<string, { readonly identity: string; readonly watcher: FSWatcher | undefined }>();
  #onEvent: (folder: string, name: string | null) => void = () => {};

  /** Resolves once the disk differs from what was seen and has come to rest, or when the signal fires. */
  async nextChange(seen: Sightings, signal: AbortSignal): Promise<void> {
    // Folders come and go, so they are looked at anew after each burst. Nothing is missed in between, as stamps decide.
    let named: Set<string>;
    do named = await this.#nextBurst(seen, signal);
    while (!signal.aborted && !hasChanged(seen, named));
  }

  close(): void {
    for (const { watcher } of this.#folders.values()) watcher?.close();
    this.#folders.clear();
  }

  /** Gives the paths that its events named. */
  async #nextBurst(seen: Sightings, signal: AbortSignal): Promise<Set<string>> {
    const files = plainFiles(seen);
    const paths = pathsToWatch(seen, files);
    const named = new Set<string>();
    let lastEvent = 0;
    let begin = (): void => {};
    const begun = new Promise<void>((settle) => {
      begin = settle;
    });
    function note(): void {
      lastEvent = Date.now();
      begin();
    }
    this.#onEvent = (folder, name) => {
      if (name && !mayMatter(folder, name, paths, seen)) return;
      if (name) named.add(join(folder, name));
      note();
    };
    this.#watchFoldersAmong(new Set([...paths].filter((path) => !files.has(path))));
    const listed = seen.listings.size;
    if (signal.aborted || hasChanged(seen) || seen.listings.size > listed) note();

    const poll = setInterval(() => hasChanged(seen) && note(), POLLING_MS + seen.stamps.size * POLLING_MS_PER_FILE);
    signal.addEventListener("abort", note);
    await begun;
    signal.removeEventListener("abort", note);
    clearInterval(poll);
    const limit = Date.now() + LONGEST_BURST_MS;
    const rest = (): number => Math.min(lastEvent + QUIET_MS, limit) - Date.now();
    while (!signal.aborted && rest() > 0) await sleep(rest());
    return named;
  }

  #watchFoldersAmong(paths: ReadonlySet<string>): void {
    for (const [folder, { watcher }] of this.#folders) {
      if (paths.has(folder)) continue;
      watcher?.close();
      this.#folders.delete(folder);
    }
    for (const path of paths) {
      const stats = statsOf(path);
      const identity = stats?.isDirectory() ? `${stats.ino} ${stats.birthtimeMs}` : undefined;
      if (identity === this.#folders.get(path)?.identity) continue;
      this.#folders.get(path)?.watcher?.close();
      this.#folders.delete(path);
      if (identity === undefined) continue;
      // Not persistent, so that a rule module that awaits what never happens is still found out.
      const watcher = quietly(() => watch(path, { persistent: false }, (_event, name) => this.#onEvent(path, name)));
      this.#folders.set(path, { identity, watcher: watcher?.on("error", () => {}) });
    }
  }
}

/** What the listings show to be neither a link nor a folder, which spares asking the disk about most paths. */
function plainFiles({ listings }: Sightings): Set<string> {
  const files = new Set<string>();
  for (const [folder, entries] of listings) {
    for (const entry of entries) if (entry.isFile()) files.add(folder + sep + entry.name);
  }
  // These have become folders since.
  for (const folder of listings.keys()) files.delete(folder);
  return files;
}

/** With what links lead to, and all the folders above, any of which may be replaced. */
function pathsToWatch({ stamps, listings }: Sightings, files: ReadonlySet<string>): Set<string> {
  const paths = new Set<string>();
  const seen = [...stamps.keys(), ...listings.keys()];
  for (const path of seen.flatMap((each) => (files.has(each) ? each : [each, followed(each)]))) {
    if (!paths.has(dirname(path))) for (const folder of foldersAbove(path)) paths.add(folder);
    paths.add(path);
  }
  return paths;
}

function followed(path: string): string {
  return quietly(() => realpathSync.native(path)) ?? path;
}

function mayMatter(folder: string, name: string, paths: ReadonlySet<string>, { listings }: Sightings): boolean {
  const path = join(folder, name);
  if (paths.has(path)) return true;
  return listings.has(folder) && !isUnwatched(name) && (name.endsWith(".proto") || isFolder(path));
}
