import { existsSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { diskSpeller, type Entry, foldersAbove, isInside, listEntries, realLocation } from "../../system/disk-paths.js";
import { Failure } from "../../system/failure.js";
import { checkCleaning } from "../../system/output/guard.js";

/** What it takes to leave only the generated files in the output folders. Paths are spelled as on disk. */
export interface Cleanup {
  /** Each folder comes after what it holds. */
  readonly leftovers: readonly Leftover[];
  /** Where case is ignored, the names that have changed only in case, in the same order. */
  readonly respellings: readonly { readonly from: string; readonly to: string }[];
  /** The generated files, as they are to be spelled, that are on disk and will stay there. */
  readonly present: ReadonlySet<string>;
}

export interface Leftover extends Entry {
  /** It stands where a generated file or its folder must go. */
  readonly isInTheWay: boolean;
}

/** Fails if that takes in the current folder, or anything else that the guard protects. */
export function planCleanup(
  outs: readonly string[],
  generated: readonly string[],
  sources: readonly string[],
  cwd: string,
): Cleanup {
  const spelled = diskSpeller();
  const here = spelled(realLocation(cwd));
  const folders = [...new Set(outs.map(spelled))];
  const enclosing = folders.find((folder) => isInside(here, folder));
  if (enclosing)
    throw new Failure(`cannot clean "${relative(here, enclosing) || "."}": that would remove the current folder`);

  const wanted = new Set([...outs, ...generated].flatMap((path) => [path, ...foldersAbove(path)]));
  const namesFor = new Map<string, string[]>();
  for (const path of wanted) namesFor.set(spelled(path), [...(namesFor.get(spelled(path)) ?? []), basename(path)]);
  const files = new Set(generated.map(spelled));
  // An output folder may be a repository of its own, whose history is no leftover.
  const histories = folders.map((folder) => join(folder, ".git"));
  const entries = folders
    .filter((folder) => existsSync(folder) && !folders.some((other) => other !== folder && isInside(folder, other)))
    .flatMap(listEntries)
    .filter(({ path }) => !histories.some((history) => path.startsWith(history) && isInside(path, history)));
  const stays = ({ path, kind }: Entry): boolean =>
    namesFor.has(path) && kind === (files.has(path) ? "file" : "folder");

  const going = entries.filter((entry) => !stays(entry));
  const obstacles = going.filter(({ path }) => namesFor.has(path));
  const leftovers = going.map((entry) => ({
    ...entry,
    isInTheWay: obstacles.some(({ path }) => isInside(entry.path, path)),
  }));
  const schemas = [...files].filter((path) => path.endsWith(".proto"));
  const schemaFolders = folders.filter((folder) => schemas.some((path) => isInside(path, folder)));
  const mayBeGenerated = (path: string): boolean => schemaFolders.some((folder) => isInside(path, folder));
  checkCleaning(leftovers, { sources, mayBeGenerated }, cwd);

  const staying = new Set(entries.filter(stays).map(({ path }) => path));
  const respellings = [...staying].flatMap((from) => {
    const names = namesFor.get(from) ?? [];
    // A file system that picks the Unicode form itself would undo such a change.
    const isRight = names.some((name) => name.normalize() === basename(from).normalize());
    return isRight || !names[0] ? [] : { from, to: join(dirname(from), names[0]) };
  });
  const isPresent = (path: string): boolean =>
    folders.some((folder) => isInside(path, folder)) ? staying.has(path) : existsSync(path);
  return { leftovers, respellings, present: new Set(generated.filter((path) => isPresent(spelled(path)))) };
}
