import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type FSWatcher, watch } from "chokidar";
import { foldersAbove } from "../../system/disk-paths.js";
import { FOLDER, hasChanged, isUnwatched, type Sightings, stampOf } from "./sightings.js";

/** Events this close together are one change, such as a checkout or a save in several steps. */
const QUIET_MS = 100;
/** A file that is written without a pause must not hold the next run back for ever. */
const LONGEST_BURST_MS = 3000;
/** Network and container mounts send no events, so the disk is also asked now and then: less often, the more files. */
const POLLING_MS = 2000;
const POLLING_MS_PER_FILE = 1;

/** Resolves once the disk differs from what was seen and has come to rest, or when the signal fires. */
export async function nextChange(seen: Sightings, signal: AbortSignal): Promise<void> {
  // Folders come and go, so they are watched anew after each burst. Nothing is missed in between, as stamps decide.
  do await nextBurst(seen, signal);
  while (!signal.aborted && !hasChanged(seen));
}

async function nextBurst(seen: Sightings, signal: AbortSignal): Promise<void> {
  const paths = pathsToWatch(seen);
  const folders = new Set([...paths].filter((path) => stampOf(path) === FOLDER));
  let lastEvent = 0;
  let begin = (): void => {};
  const begun = new Promise<void>((settle) => {
    begin = settle;
  });
  function note(): void {
    lastEvent = Date.now();
    begin();
  }

  const watchers = [...folders].map((folder) =>
    watchFolder(folder).on("raw", (_event, name) => {
      if (!name || mayMatter(folder, name, paths, seen)) note();
    }),
  );
  await Promise.all(watchers.map((watcher) => readiness(watcher)));
  const listed = seen.listings.size;
  const isNewFolder = (path: string): boolean => !folders.has(path) && stampOf(path) === FOLDER;
  if (signal.aborted || hasChanged(seen) || seen.listings.size > listed || [...paths].some(isNewFolder)) note();

  const poll = setInterval(() => hasChanged(seen) && note(), POLLING_MS + seen.stamps.size * POLLING_MS_PER_FILE);
  signal.addEventListener("abort", note);
  await begun;
  signal.removeEventListener("abort", note);
  clearInterval(poll);
  const limit = Date.now() + LONGEST_BURST_MS;
  while (!signal.aborted && Date.now() < Math.min(lastEvent + QUIET_MS, limit)) await sleep(QUIET_MS / 4);
  await Promise.all(watchers.map((watcher) => watcher.close()));
}

/**
 * The folder alone, whose events name the files in it. Watching each file would use up macOS's descriptors, and one
 * watcher for nested folders loses some of them. Polling makes up for an error, such as the system's limit on watches.
 */
function watchFolder(folder: string): FSWatcher {
  return watch(folder, { depth: 0, atomic: false, ignored: (path) => resolve(path) !== folder }).on("error", () => {});
}

/** A watcher that meets trouble may never be ready. */
function readiness(watcher: FSWatcher): Promise<void> {
  return new Promise((settle) => {
    const timer = setTimeout(settle, POLLING_MS);
    watcher.once("ready", () => settle(clearTimeout(timer)));
  });
}

/** With what links lead to, and all the folders above, any of which may be replaced. */
function pathsToWatch({ stamps, listings }: Sightings): Set<string> {
  const paths = new Set<string>();
  for (const path of [...stamps.keys(), ...listings.keys()].flatMap((each) => [each, followed(each)])) {
    if (!paths.has(dirname(path))) for (const folder of foldersAbove(path)) paths.add(folder);
    paths.add(path);
  }
  return paths;
}

function followed(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function mayMatter(folder: string, name: string, paths: ReadonlySet<string>, { listings }: Sightings): boolean {
  const path = join(folder, name);
  if (paths.has(path)) return true;
  return listings.has(folder) && !isUnwatched(name) && (name.endsWith(".proto") || stampOf(path) === FOLDER);
}
