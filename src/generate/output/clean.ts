import { existsSync } from "node:fs";
import { relative } from "node:path";
import { Failure } from "../../source/failure.js";
import { type Entry, foldersAbove, isInside, listEntries, realLocation } from "../../system/disk-paths.js";

/** What is in the output folders and was not generated. Fails if that takes in a source or the current folder. */
export function findLeftovers(
  folders: readonly string[],
  generated: ReadonlySet<string>,
  sources: readonly string[],
  cwd: string,
): Entry[] {
  const here = realLocation(cwd);
  const nameOf = (path: string): string => relative(here, path) || ".";
  const enclosing = folders.find((folder) => isInside(here, folder));
  if (enclosing) throw new Failure(`cannot clean "${nameOf(enclosing)}": that would remove the current folder`);

  const keptFolders = new Set([...folders, ...[...folders, ...generated].flatMap(foldersAbove)]);
  const leftovers = folders
    .filter((folder) => existsSync(folder) && !folders.some((other) => other !== folder && isInside(folder, other)))
    .flatMap(listEntries)
    .filter(({ path, kind }) => kind === "link" || !(kind === "file" ? generated : keptFolders).has(path));

  const removed = new Set(leftovers.map(({ path }) => path));
  for (const source of removed.size > 0 ? sources : []) {
    const lost = [realLocation(source), source, ...foldersAbove(source)].find((path) => removed.has(path));
    if (lost) throw new Failure(`cannot clean: that would remove ${nameOf(lost)}, which code is generated from`);
  }
  return leftovers;
}
