import type { Dirent, Stats } from "node:fs";

/** Is told what a run does on disk, so that `--watch` knows which changes matter. Paths are absolute. */
export interface DiskObserver {
  /** Before a path is read or looked for. */
  looksAt(path: string): void;
  /** What a path led to when the run began, if the observer has asked. It spares the run a second look at every file. */
  statsOf(path: string): Stats | undefined;
  /** A folder was searched for schemas, and held these. */
  listed(folder: string, entries: readonly Dirent[]): void;
  /** After the run itself wrote, moved or removed a file. */
  changed(path: string): void;
}

/** Empty, except during a round of a watch. */
export const observing: { disk?: DiskObserver } = {};
