import { existsSync, readFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { slashedPath } from "../disk-paths.js";
import { Failure } from "../failure.js";
import { ifPresent } from "../if-present.js";
import { cleanPath } from "../paths.js";
import { sha256 } from "../util/sha256.js";
import type { Guarded } from "./guard.js";
import { noteFolders } from "./note-folder.js";

export const JOURNAL_FILE = ".strop-journal";

/** Paths are as the user would type them. */
export interface Edit extends Guarded {
  /** Absent for a file to remove. */
  readonly content: string | Uint8Array | undefined;
  /** The file's new name, if it gets one. */
  readonly movesTo?: string | undefined;
}

export interface NotedEdit extends Edit {
  /** The digest of what was there. */
  readonly before: string;
}

/** Empty for no file. */
export function digestOf(content: string | Uint8Array | undefined): string {
  return content === undefined ? "" : sha256(content);
}

export function digestAt(path: string): string {
  return digestOf(ifPresent(path, (native) => readFileSync(native)));
}

/** Its paths start from its folder, which may have moved by the next run. */
export function formatJournal(edits: readonly Edit[], folder: string, cwd: string): string {
  const noted = (path: string): string => slashedPath(resolve(cwd, folder), resolve(cwd, path));
  const entries = edits.map(({ path, content, movesTo }) => ({
    path: noted(path),
    movesTo: movesTo && noted(movesTo),
    before: digestAt(resolve(cwd, path)),
    content: content === undefined ? undefined : Buffer.from(content).toString("base64"),
  }));
  return JSON.stringify({ version: 1, edits: entries });
}

/** The absolute path of the folder's journal, if it has one. */
export function findJournal(folder: string, cwd: string): string | undefined {
  return noteFolders(resolve(cwd, folder))
    .map((each) => join(each, JOURNAL_FILE))
    .find((path) => existsSync(path));
}

export function readJournal(file: string, folder: string, cwd: string): NotedEdit[] | undefined {
  const text = ifPresent(file, (path) => readFileSync(path, "utf8"));
  if (text === undefined) return undefined;
  function shown(noted: string): string {
    const path = cleanPath(noted);
    if (path === undefined || /(^|\/)\.git(\/|$)/i.test(path)) throw new Error("not a file of the workspace");
    return relative(cwd, resolve(cwd, folder, path));
  }
  try {
    const { version, edits } = JSON.parse(text) as { version: number; edits: (NotedEdit & { content?: string })[] };
    if (version !== 1) throw new Error("another version");
    return edits.map(({ path, movesTo, before, content }) => ({
      path: shown(path),
      movesTo: movesTo && shown(movesTo),
      before,
      content: content === undefined ? undefined : Buffer.from(content, "base64"),
    }));
  } catch {
    throw new Failure(`${relative(cwd, file)}: this note of an interrupted run is damaged; remove it`);
  }
}
