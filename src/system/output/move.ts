// Renames a file, also where the file system ignores case. Paths are absolute.
import { lstatSync, readdirSync, renameSync } from "node:fs";
import { basename, dirname } from "node:path";
import { foldedName } from "../disk-paths.js";
import { quietly } from "../errors.js";
import { retried } from "./retry.js";

const detourTo = (to: string): string => `${to}.strop-moving`;

export function move(from: string, to: string): void {
  retried(() => renameSync(from, to));
  // FAT and some network shares take a change of case alone for no change, and report success.
  if (foldedName(from) !== foldedName(to) || isListed(to)) return;
  retried(() => renameSync(from, detourTo(to)));
  finishMove(to);
}

/** Does nothing unless a move has stopped halfway. */
export function finishMove(to: string): void {
  const isHalfway = isListed(detourTo(to)) && !lstatSync(to, { throwIfNoEntry: false });
  if (isHalfway) retried(() => renameSync(detourTo(to), to));
}

/** Under this very name: where case is ignored, a renamed file still answers to its old one. */
export function isListed(path: string): boolean {
  return quietly(() => readdirSync(dirname(path)))?.includes(basename(path)) ?? false;
}
