import { existsSync, mkdirSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { observing } from "../system/disk-observer.js";
import { attempt } from "../system/errors.js";
import { type Content, type Destination, findDestination, stage, writeDirectly } from "./destination.js";
import { removeAbandoned } from "./temporary.js";

export interface OutputFile<Kind extends Content = string | Uint8Array> {
  /** As the user would type it: absolute, or relative to `cwd`. */
  readonly path: string;
  readonly content: Kind;
  /** Only its owner may read it, whatever the old file allowed. */
  readonly isPrivate?: boolean;
}

export interface ReplaceOptions {
  readonly cwd: string;
  /** Without it, a missing folder is a failure. */
  readonly createFolders?: boolean;
}

/**
 * Writes every file beside its destination, then renames them all, so a failed write changes nothing and an
 * interrupted run leaves each file whole. Permissions and symlinks stay. Devices and pipes are written directly.
 */
export function replaceFiles(files: readonly OutputFile<Content>[], options: ReplaceOptions): void {
  const undo: (() => void)[] = [];
  const swept = new Set<string>();
  try {
    const prepared = files.map((file) => attempt("write", file.path, () => prepare(file, options, undo, swept)));
    for (const { file, destination, staged } of prepared) {
      if (staged === undefined) attempt("write", file.path, () => writeDirectly(destination, file.content));
    }
    for (const { file, destination, staged } of prepared) {
      if (staged !== undefined) attempt("write", file.path, () => renameSync(staged, destination.path));
      for (const path of [resolve(options.cwd, file.path), destination.path]) observing.disk?.changed(path);
    }
  } catch (error) {
    for (const step of undo.reverse()) {
      try {
        step();
      } catch {
        // The failure that led here is the one to report.
      }
    }
    throw error;
  }
}

interface Prepared {
  readonly file: OutputFile<Content>;
  readonly destination: Destination;
  /** The temporary file, unless the destination cannot be replaced. */
  readonly staged: string | undefined;
}

function prepare(
  file: OutputFile<Content>,
  options: ReplaceOptions,
  undo: (() => void)[],
  swept: Set<string>,
): Prepared {
  const path = resolve(options.cwd, file.path);
  if (options.createFolders) createFolder(dirname(path), undo);
  const destination = findDestination(path);
  if (destination.kind === "stream") return { file, destination, staged: undefined };
  const folder = dirname(destination.path);
  if (!swept.has(folder)) removeAbandoned(folder);
  swept.add(folder);
  const staged = stage(destination, file.content, file.isPrivate);
  undo.push(() => rmSync(staged, { force: true }));
  return { file, destination, staged };
}

function createFolder(folder: string, undo: (() => void)[]): void {
  if (existsSync(folder) || dirname(folder) === folder) return;
  createFolder(dirname(folder), undo);
  mkdirSync(folder, { recursive: true });
  undo.push(() => rmdirSync(folder));
}
