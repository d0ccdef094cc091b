// What it takes to make the disk hold the generated files. `--check` reports it, and a plain run applies it.
import { existsSync, mkdirSync, readFileSync, renameSync, rmdirSync, rmSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { type Entry, foldedName, foldersAbove, isInside, realLocation } from "../../system/disk-paths.js";
import { quietly, systemErrorCause, systemErrorCode } from "../../system/errors.js";
import { Failure } from "../../system/failure.js";
import { replaceFiles } from "../../system/output/replace.js";
import { retried } from "../../system/output/retry.js";
import { isArchive, packArchive } from "./archive.js";
import { type Cleanup, planCleanup } from "./clean.js";
import type { Outputs } from "./outputs.js";

/** Paths are absolute, with links followed. */
export interface Changes extends Pick<Cleanup, "leftovers" | "respellings"> {
  readonly folders: readonly string[];
  readonly writes: readonly Write[];
}

interface Write {
  readonly path: string;
  readonly content: Uint8Array;
  readonly state: "stale" | "missing";
  /** Its other hard links keep what they hold. */
  readonly isDetached?: boolean;
}

export interface ChangeOptions {
  readonly cwd: string;
  /** Every plugin's `out`, absolute. */
  readonly outs: readonly string[];
  /** With the files that cleaning must not remove. */
  readonly clean: { readonly sources: readonly string[] } | undefined;
}

export async function planChanges(outputs: Outputs, options: ChangeOptions): Promise<Changes> {
  const { cwd, outs, clean } = options;
  try {
    const folders = [...new Set(outs.filter((out) => !isArchive(out)).map(realLocation))];
    const files = await locateFiles(outputs, options);
    const cleanup = clean && planCleanup(folders, [...files.keys()], clean.sources, cwd);
    const { leftovers = [], respellings = [] } = cleanup ?? {};
    const respelled = new Set(respellings.map(({ from }) => foldedName(from)));
    const twins = linkedToEachOther([...files.keys()]);
    const writes = [...files].flatMap(([path, content]): Write[] => {
      const above = foldersAbove(path);
      const clash = above.find((folder) => files.has(folder));
      if (clash) throw new Failure(`${relative(cwd, clash)} was generated both as a file and as a folder`);
      if (!(cleanup ? cleanup.present.has(path) : existsSync(path))) return [{ path, content, state: "missing" }];
      const isMisspelled = respelled.size > 0 && [path, ...above].some((part) => respelled.has(foldedName(part)));
      // Cleaning stands for removing a file and making it anew.
      const isDetached = clean !== undefined || twins.has(path);
      return !isMisspelled && holds(path, content) ? [] : [{ path, content, state: "stale", isDetached }];
    });
    return { folders, writes, leftovers, respellings };
  } catch (error) {
    throw diskFailure("read", error, cwd);
  }
}

async function locateFiles(outputs: Outputs, { outs, clean }: ChangeOptions): Promise<Map<string, Uint8Array>> {
  const files = new Map<string, Uint8Array>();
  for (const out of new Set(outs)) {
    const root = realLocation(out);
    const entries = [...outputs.values()].filter((entry) => entry.out === out);
    if (isArchive(out)) {
      files.set(root, await packArchive(out, new Map(entries.map(({ name, content }) => [name, content]))));
      continue;
    }
    for (const { name, content, plugin } of entries) {
      // Cleaning removes every link below `out`, so there is none to follow.
      const path = clean ? join(root, name) : realLocation(join(root, name));
      if (!isInside(path, root)) throw new Failure(`plugin ${plugin}: a symlink leads "${name}" outside its "out"`);
      files.set(path, content);
    }
  }
  return files;
}

/** A write through one of these would spoil another. */
function linkedToEachOther(paths: readonly string[]): Set<string> {
  const byInode = new Map<number, string[]>();
  for (const path of paths) {
    const stats = quietly(() => statSync(path, { throwIfNoEntry: false }));
    if (stats && stats.nlink > 1) byInode.set(stats.ino, [...(byInode.get(stats.ino) ?? []), path]);
  }
  return new Set([...byInode.values()].filter((names) => names.length > 1).flat());
}

function holds(path: string, content: Uint8Array): boolean {
  const stats = statSync(path);
  return stats.isFile() && stats.size === content.length && readFileSync(path).equals(content);
}

/** Leftovers go last, so that a failed write loses nothing, unless they stand where a file must go. */
export function applyChanges({ folders, writes, leftovers, respellings }: Changes, cwd: string): void {
  try {
    leftovers.filter(({ isInTheWay }) => isInTheWay).forEach(remove);
    const files = writes.map((write) => ({ ...write, path: relative(cwd, write.path) }));
    replaceFiles(files, { cwd, createFolders: true });
    for (const folder of folders) mkdirSync(folder, { recursive: true });
    leftovers.filter(({ isInTheWay }) => !isInTheWay).forEach(remove);
    for (const { from, to } of respellings) retried(() => renameSync(from, to));
  } catch (error) {
    throw diskFailure("change", error, cwd);
  }
}

/** A folder stays if it has gained a file that the guard never saw. */
function remove({ path, kind }: Entry): void {
  try {
    retried(() => (kind === "folder" ? rmdirSync(path) : rmSync(path, { force: true })));
  } catch (error) {
    if (!["ENOENT", "ENOTEMPTY", "EEXIST"].includes(systemErrorCode(error) ?? "")) throw error;
  }
}

function diskFailure(verb: string, error: unknown, cwd: string): unknown {
  if (systemErrorCode(error) === undefined) return error;
  const { path = cwd } = error as NodeJS.ErrnoException;
  return new Failure(`cannot ${verb} ${relative(cwd, path)}: ${systemErrorCause(error)}`, { cause: error });
}
