/** Is told what a run does on disk, so that `--watch` knows which changes matter. Paths are absolute. */
export interface DiskObserver {
  /** Before a path is read or looked for. */
  looksAt(path: string): void;
  /** A folder was searched for schemas, and held these names. */
  listed(folder: string, names: readonly string[]): void;
  /** After the run itself wrote, moved or removed a file. */
  changed(path: string): void;
}

/** Empty, except in a process that does one round of a watch. */
export const observing: { disk?: DiskObserver } = {};
