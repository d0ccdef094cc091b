// What it takes to make the disk hold the generated files. `--check` reports it, and a plain run applies it.
import { existsSync, mkdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { replaceFiles } from "../../output/replace.js";
import { Failure } from "../../source/failure.js";
import { type Entry, foldersAbove, isInside, realLocation } from "../../system/disk-paths.js";
import { systemErrorCause, systemErrorCode } from "../../system/errors.js";
import { isArchive, packArchive } from "./archive.js";
import { findLeftovers } from "./clean.js";
import type { Outputs } from "./outputs.js";

/** Paths are absolute, with links followed. */
export interface Changes {
  readonly folders: readonly string[];
  readonly writes: readonly Write[];
  readonly leftovers: readonly Entry[];
}

interface Write {
  readonly path: string;
  readonly content: Uint8Array;
  readonly state: "stale" | "missing";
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
    const leftovers = clean ? findLeftovers(folders, new Set(files.keys()), clean.sources, cwd) : [];
    const removed = new Set(leftovers.map(({ path }) => path));
    const writes = [...files].flatMap(([path, content]): Write[] => {
      const above = foldersAbove(path);
      const clash = above.find((folder) => files.has(folder));
      if (clash) throw new Failure(`${relative(cwd, clash)} was generated both as a file and as a folder`);
      if (!existsSync(path) || [path, ...above].some((part) => removed.has(part))) {
        return [{ path, content, state: "missing" }];
      }
      return holds(path, content) ? [] : [{ path, content, state: "stale" }];
    });
    return { folders, writes, leftovers };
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

function holds(path: string, content: Uint8Array): boolean {
  const stats = statSync(path);
  return stats.isFile() && stats.size === content.length && readFileSync(path).equals(content);
}

/** Leftovers go last, so that a failed write loses nothing, unless they stand where a file must go. */
export function applyChanges({ folders, writes, leftovers }: Changes, cwd: string): void {
  const needed = new Set(
    [...folders, ...writes.map(({ path }) => path)].flatMap((path) => [path, ...foldersAbove(path)]),
  );
  const remove = ({ path }: Entry): void => rmSync(path, { recursive: true, force: true });
  const obstacles = leftovers.filter(({ path }) => needed.has(path));
  const rest = leftovers.filter(({ path }) => !obstacles.some((obstacle) => isInside(path, obstacle.path)));
  try {
    obstacles.forEach(remove);
    const files = writes.map(({ path, content }) => ({ path: relative(cwd, path), content }));
    replaceFiles(files, { cwd, createFolders: true });
    for (const folder of folders) mkdirSync(folder, { recursive: true });
    rest.forEach(remove);
  } catch (error) {
    throw diskFailure("change", error, cwd);
  }
}

function diskFailure(verb: string, error: unknown, cwd: string): unknown {
  if (systemErrorCode(error) === undefined) return error;
  const { path = cwd } = error as NodeJS.ErrnoException;
  return new Failure(`cannot ${verb} ${relative(cwd, path)}: ${systemErrorCause(error)}`, { cause: error });
}
