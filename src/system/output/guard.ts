// What a command may overwrite or delete. It is decided here, from what is on disk, after links are followed.
import { lstatSync, readFileSync } from "node:fs";
import { basename, dirname, relative, resolve } from "node:path";
import { decodeText } from "../decode.js";
import {
  diskSpeller,
  type Entry,
  entryLocation,
  foldedName,
  foldersAbove,
  listEntries,
  realLocation,
} from "../disk-paths.js";
import { attempt, quietly } from "../errors.js";
import { Failure } from "../failure.js";
import { ifPresent } from "../if-present.js";
import { bytesOf, type Content } from "./destination.js";
import { namesBehind } from "./links.js";
import { inTurn } from "./take-turns.js";

export interface Guarded {
  /** As the user would type it: absolute, or relative to `cwd`. */
  readonly path: string;
  /**
   * What the command read there, as bytes or decoded, or null if it found no file. If the disk now holds something else, nothing is
   * written. Left out only where the old content has no part in the new, as for an image or generated code.
   */
  readonly asRead?: string | Uint8Array | null | undefined;
}

interface Change extends Guarded {
  readonly content: Content | undefined;
  readonly movesTo?: string | undefined;
}

const CONFIG_NAME = /^(buf\.(yaml|mod|lock|work|work\.yaml|gen\.yaml)|strop\.(yaml|lock|baseline\.yaml))$/;

/** Runs `write` if every file is as it was read, while other runs wait. */
export function ifUnchanged(changes: readonly Change[], cwd: string, write: () => void): void {
  const read = changes.filter(({ asRead }) => asRead !== undefined);
  const folders = read.map(({ path }) => attempt("write", path, () => dirname(realLocation(resolve(cwd, path)))));
  inTurn(folders, () => {
    for (const { path, asRead, content } of read) {
      const now = ifPresent(resolve(cwd, path), (native) => readFileSync(native));
      // Another run that came to the same result has lost nothing.
      if (isAsRead(now, asRead ?? undefined) || areEqual(now, content)) continue;
      throw new Failure(`${path}: the file changed during the run, so nothing was written`);
    }
    write();
  });
}

function isAsRead(now: Buffer | undefined, asRead: string | Uint8Array | undefined): boolean {
  if (areEqual(now, asRead)) return true;
  return now !== undefined && typeof asRead === "string" && [decodeText(now).text, now.toString()].includes(asRead);
}

export function areEqual(a: Content | undefined, b: Content | undefined): boolean {
  return a === undefined || b === undefined ? a === b : Buffer.compare(bytesOf(a), bytesOf(b)) === 0;
}

/**
 * Whether a move would land on something else: any file, folder or link, target of the command or not. Where case is
 * ignored, a file answers to its own new name, which is no obstacle. Paths are absolute.
 */
export function isMoveBlocked(from: string, to: string): boolean {
  if (!lstatSync(to, { throwIfNoEntry: false })) return false;
  const spelled = diskSpeller();
  return spelled(entryLocation(from)) !== spelled(entryLocation(to));
}

/** Fails if a move would replace anything, or if what is written under one name is removed under another. */
export function checkMovesAndRemovals(changes: readonly Change[], cwd: string): void {
  const spelled = diskSpeller();
  const placeOf = (path: string): string => spelled(entryLocation(resolve(cwd, path)));
  const written = new Map(
    changes.flatMap(({ path, content }) => (content === undefined ? [] : [[placeOf(path), path]])),
  );
  // New names count as one if any file system takes them so, as the repository will be checked out on others.
  const arrivals = new Set<string>();
  for (const { path, content, movesTo } of changes) {
    if (movesTo) {
      const place = placeOf(movesTo);
      const isShared = arrivals.has(foldedName(place)) || (written.has(place) && place !== placeOf(path));
      if (isShared || isMoveBlocked(resolve(cwd, path), resolve(cwd, movesTo)))
        throw new Failure(`cannot rename ${path}: that would replace ${movesTo}, so nothing was written`);
      arrivals.add(foldedName(place));
    } else if (content === undefined && written.has(placeOf(path))) {
      throw new Failure(
        `cannot remove ${path}: it is the same file as ${written.get(placeOf(path))}, which is to be written`,
      );
    }
  }
}

/** Fails if a folder that a command replaces whole is, or holds, a git repository. */
export function checkReplaceable(folder: string, cwd: string): void {
  const entries = lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() ? listEntries(folder) : [];
  const history = entries.find(({ path }) => basename(path) === ".git");
  if (history) throw new Failure(`cannot replace ${relative(cwd, dirname(history.path))}: it is a git repository`);
}

export interface Cleaning {
  /** What the command works from. */
  readonly sources: readonly string[];
  /** Whether a plugin writes schemas where this one is, so that it may be an old one of theirs. */
  mayBeGenerated(schema: string): boolean;
}

/** Fails if clearing these away would take in a source, or any schema, config or repository, in use or not. */
export function checkCleaning(entries: readonly Entry[], { sources, mayBeGenerated }: Cleaning, cwd: string): void {
  if (entries.length === 0) return;
  const refusal = (path: string, what: string): Failure =>
    new Failure(`cannot clean: that would remove ${relative(realLocation(cwd), path)}, ${what}`);
  const spelled = diskSpeller();
  const removed = new Set(entries.map(({ path }) => path));
  // A source needs the links that lead to it too.
  const ways = new Set(sources.flatMap((source) => [source, ...foldersAbove(source)]));
  for (const way of ways) {
    const lost = (quietly(() => [entryLocation(way), ...namesBehind(way)]) ?? [])
      .map(spelled)
      .find((path) => removed.has(path));
    if (lost) throw refusal(lost, "which code is generated from");
  }
  for (const { path, kind } of entries) {
    const name = foldedName(basename(path));
    if (name === ".git") throw refusal(dirname(path), "which is a git repository");
    if (kind !== "file") continue;
    if (name.endsWith(".proto") && !mayBeGenerated(path)) throw refusal(path, "which is a schema");
    if (CONFIG_NAME.test(name)) throw refusal(path, "which configures a workspace");
  }
}
