// Where a run keeps its journals: in the folder that they are about or, if that is read-only, in a private one.
import { lstatSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { realLocation } from "../disk-paths.js";
import { quietly } from "../errors.js";
import { sha256 } from "../util/sha256.js";
import { isRefusal } from "./retry.js";

/** The folders that may hold journals about this one. */
export function noteFolders(folder: string): string[] {
  return isOwn(spareRoot()) ? [folder, spareFolder(folder)] : [folder];
}

/** Calls `write` with the folder, and with its stand-in if the folder takes no new file. */
export function inNoteFolder<Result>(folder: string, write: (folder: string) => Result): Result {
  try {
    return write(folder);
  } catch (error) {
    if (!isRefusal(error) && !isRefusal((error as Error).cause)) throw error;
    quietly(() => mkdirSync(spareRoot(), { mode: 0o700 }));
    if (!isOwn(spareRoot())) throw error;
    mkdirSync(spareFolder(folder), { recursive: true });
    return write(spareFolder(folder));
  }
}

/** Anybody may put a file in a shared folder, and a journal is an order to write. */
export function isOwn(path: string): boolean {
  const stats = quietly(() => lstatSync(path, { throwIfNoEntry: false }));
  return stats !== undefined && !stats.isSymbolicLink() && stats.uid === (process.geteuid?.() ?? stats.uid);
}

function spareRoot(): string {
  return join(tmpdir(), `strop-journals-${process.geteuid?.() ?? "user"}`);
}

function spareFolder(folder: string): string {
  return join(spareRoot(), sha256(realLocation(folder)).slice(0, 32));
}
