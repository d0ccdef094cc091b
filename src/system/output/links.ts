// Finds the symbolic links that depend on a name.
import { existsSync, lstatSync, readdirSync, readlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { entryLocation, foldersAbove, isInside } from "../disk-paths.js";
import { quietly } from "../errors.js";

const UNSEARCHED = new Set([".git", "node_modules"]);

/** The names that a link leads through, in order, with the last. Paths are absolute. */
export function namesBehind(path: string): string[] {
  const names = new Set<string>();
  for (let name = entryLocation(path); !names.has(name); ) {
    names.add(name);
    if (!lstatSync(name, { throwIfNoEntry: false })?.isSymbolicLink()) break;
    name = entryLocation(resolve(dirname(name), readlinkSync(name)));
  }
  return [...names].slice(1);
}

/** The links that lead nowhere, in the repository around a folder, or else in the current folder if that holds it. */
export function danglingLinksAround(folder: string, cwd: string): string[] {
  const repository = [folder, ...foldersAbove(folder)].find((each) => existsSync(join(each, ".git")));
  return linksIn(repository ?? (isInside(folder, cwd) ? cwd : folder)).filter((link) => !existsSync(link));
}

export function linksIn(folder: string): string[] {
  return (quietly(() => readdirSync(folder, { withFileTypes: true })) ?? []).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return UNSEARCHED.has(entry.name) ? [] : linksIn(path);
    return entry.isSymbolicLink() ? path : [];
  });
}
