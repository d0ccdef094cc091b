import { chmodSync, existsSync, lstatSync, mkdirSync, renameSync, rmdirSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { observing } from "../disk-observer.js";
import { foldedName, realLocation } from "../disk-paths.js";
import { attempt } from "../errors.js";
import { Failure } from "../failure.js";
import { bytesOf, type Content, type Destination, findDestination, stage, writeDirectly } from "./destination.js";
import { areEqual, type Guarded, ifUnchanged } from "./guard.js";
import { restoreTorn, writeInPlace } from "./in-place.js";
import { isRefusal, retried } from "./retry.js";

export interface OutputFile<Kind extends Content = string | Uint8Array> extends Guarded {
  readonly content: Kind;
  /** Only its owner may read it, whatever the old file allowed. */
  readonly isPrivate?: boolean;
  /** It takes this name alone: a symlink there is replaced, and hard links keep the old content. */
  readonly isDetached?: boolean;
}

export interface ReplaceOptions {
  readonly cwd: string;
  /** Without it, a missing folder is a failure. */
  readonly createFolders?: boolean;
}

/**
 * Writes every file beside its destination, then renames them all, so a failed write changes nothing and an
 * interrupted run leaves each file whole. Permissions, owners and links stay, if need be by a write in place.
 * Devices and pipes are written directly.
 */
export function replaceFiles(files: readonly OutputFile<Content>[], options: ReplaceOptions): void {
  withStaged(files, options, (commit) => ifUnchanged(files, options.cwd, commit));
}

/** Prepares the files, and leaves it to `use` to put them in their places. */
export function withStaged(
  files: readonly OutputFile<Content>[],
  options: ReplaceOptions,
  use: (commit: () => void) => void,
): void {
  const batch: Batch = { ...options, undo: [], realFolders: new Map() };
  try {
    const prepared = files.map((file) => attempt("write", file.path, () => prepare(file, batch)));
    checkDistinct(prepared);
    use(() => commit(prepared, batch.undo));
  } catch (error) {
    for (const step of batch.undo.reverse()) {
      try {
        step();
      } catch {
        // The failure that led here is the one to report.
      }
    }
    throw error;
  }
}

interface Batch extends ReplaceOptions {
  readonly undo: (() => void)[];
  /** The folders that were cleared of what killed runs left, with their real paths. */
  readonly realFolders: Map<string, string>;
}

interface Prepared {
  readonly file: OutputFile<Content>;
  readonly path: string;
  readonly destination: Destination;
  /** The temporary file, unless the destination cannot be replaced. */
  readonly staged?: string | undefined;
  /** Equal for two names that may be one file. */
  readonly identity?: string;
}

function prepare(file: OutputFile<Content>, batch: Batch): Prepared {
  const path = resolve(batch.cwd, file.path);
  if (batch.createFolders) createFolder(dirname(path), batch.undo);
  const found = findDestination(path);
  if (found.kind === "stream") return { file, path, destination: found };
  const destination = file.isDetached ? { ...found, path } : found;
  sweep(dirname(path), batch);
  const name = foldedName(join(sweep(dirname(destination.path), batch), basename(destination.path)));
  if (!file.isDetached && (found.existing?.nlink ?? 0) > 1) {
    const { dev, ino } = statSync(path, { bigint: true });
    return { file, path, destination, identity: `${dev}:${ino}` };
  }
  const staged = stage(destination, file.content, file.isPrivate);
  if (staged !== undefined) batch.undo.push(() => rmSync(staged, { force: true }));
  return { file, path, destination, staged, identity: name };
}

/** Gives the folder's real path. */
function sweep(folder: string, { realFolders }: Batch): string {
  const known = realFolders.get(folder);
  if (known !== undefined) return known;
  restoreTorn([folder]);
  const real = realLocation(folder);
  realFolders.set(folder, real);
  return real;
}

/** Of two contents for one file, the first would be lost. */
function checkDistinct(prepared: readonly Prepared[]): void {
  const alike = new Map<string, Prepared[]>();
  for (const each of prepared) {
    if (each.identity === undefined) continue;
    const earlier = alike.get(each.identity) ?? [];
    const rival = earlier.find((other) => !areEqual(other.file.content, each.file.content) && areOneFile(other, each));
    if (rival) throw new Failure(`cannot write both ${rival.file.path} and ${each.file.path}: here they are one file`);
    alike.set(each.identity, [...earlier, each]);
  }
}

/** The files may not exist yet, so a temporary file shows whether their folder is one, and whether it ignores case. */
function areOneFile(a: Prepared, b: Prepared): boolean {
  if (a.staged === undefined || b.staged === undefined) return statSync(a.path).ino === statSync(b.path).ino;
  const probe = basename(a.staged);
  const isSpelledAlike = basename(a.destination.path) === basename(b.destination.path);
  return existsSync(join(dirname(b.staged), isSpelledAlike ? probe : probe.toUpperCase()));
}

/** What can still fail goes first, and is taken back if it does. */
function commit(prepared: readonly Prepared[], undo: (() => void)[]): void {
  const restores: (() => void)[] = [];
  undo.push(() => {
    for (const restore of restores.reverse()) restore();
  });
  for (const each of prepared) {
    const { file, path, destination, staged } = each;
    if (destination.kind === "stream") attempt("write", file.path, () => writeDirectly(destination, file.content));
    else if (staged === undefined) {
      const old = attempt("write", file.path, () => overwrite(each));
      restores.push(() => writeInPlace(path, old));
    }
  }
  restores.length = 0;
  for (const each of prepared) {
    const { file, path, destination, staged } = each;
    if (staged !== undefined) attempt("write", file.path, () => putInPlace(each, staged));
    for (const changed of [path, destination.path]) observing.disk?.changed(changed);
  }
}

function putInPlace(prepared: Prepared, staged: string): void {
  const { destination, path } = prepared;
  try {
    retried(() => renameSync(staged, destination.path));
  } catch (error) {
    if (!isRefusal(error) || !existsSync(path) || (prepared.file.isDetached && !isOnlyName(path))) throw error;
    overwrite(prepared);
    rmSync(staged, { force: true });
  }
}

function isOnlyName(path: string): boolean {
  const stats = lstatSync(path);
  return stats.isFile() && stats.nlink === 1;
}

function overwrite({ file, path }: Prepared): Uint8Array {
  if (file.isPrivate) chmodSync(path, 0o600);
  return writeInPlace(path, bytesOf(file.content));
}

function createFolder(folder: string, undo: (() => void)[]): void {
  if (existsSync(folder) || dirname(folder) === folder) return;
  createFolder(dirname(folder), undo);
  mkdirSync(folder, { recursive: true });
  undo.push(() => rmdirSync(folder));
}
