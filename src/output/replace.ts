import { existsSync, mkdirSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Failure } from "../source/failure.js";
import { type Destination, findDestination, stage, writeDirectly } from "./destination.js";
import { systemErrorCause } from "./system-error.js";

export interface OutputFile {
  /** As the user would type it: absolute, or relative to `cwd`. */
  readonly path: string;
  readonly content: string | Uint8Array;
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
export function replaceFiles(files: readonly OutputFile[], options: ReplaceOptions): void {
  const undo: (() => void)[] = [];
  try {
    const prepared = files.map((file) => attempt(file, () => prepare(file, options, undo)));
    for (const { file, destination, staged } of prepared) {
      if (staged === undefined) attempt(file, () => writeDirectly(destination, file.content));
    }
    for (const { file, destination, staged } of prepared) {
      if (staged !== undefined) attempt(file, () => renameSync(staged, destination.path));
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
  readonly file: OutputFile;
  readonly destination: Destination;
  /** The temporary file, unless the destination cannot be replaced. */
  readonly staged: string | undefined;
}

function prepare(file: OutputFile, options: ReplaceOptions, undo: (() => void)[]): Prepared {
  const path = resolve(options.cwd, file.path);
  if (options.createFolders) createFolder(dirname(path), undo);
  const destination = findDestination(path);
  if (destination.kind === "stream") return { file, destination, staged: undefined };
  const staged = stage(destination, file.content);
  undo.push(() => rmSync(staged, { force: true }));
  return { file, destination, staged };
}

function createFolder(folder: string, undo: (() => void)[]): void {
  if (existsSync(folder) || dirname(folder) === folder) return;
  createFolder(dirname(folder), undo);
  mkdirSync(folder, { recursive: true });
  undo.push(() => rmdirSync(folder));
}

function attempt<Result>(file: OutputFile, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw new Failure(`cannot write ${file.path}: ${systemErrorCause(error)}`, { cause: error });
  }
}
