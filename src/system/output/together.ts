// Edits of several files that make sense only together, such as a rename and the references to it.
import { accessSync, constants, lstatSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, posix, relative, resolve } from "node:path";
import { observing } from "../disk-observer.js";
import { diskSpeller, entryLocation } from "../disk-paths.js";
import { attempt, quietly } from "../errors.js";
import { Failure } from "../failure.js";
import { checkMovesAndRemovals, ifUnchanged, isMoveBlocked } from "./guard.js";
import { restoreTorn } from "./in-place.js";
import {
  digestAt,
  digestOf,
  type Edit,
  findJournal,
  formatJournal,
  JOURNAL_FILE,
  type NotedEdit,
  readJournal,
} from "./journal.js";
import { danglingLinksAround, namesBehind } from "./links.js";
import { finishMove, isListed, move } from "./move.js";
import { inNoteFolder } from "./note-folder.js";
import { type OutputFile, replaceFiles, withStaged } from "./replace.js";
import { retried } from "./retry.js";
import { inTurn } from "./take-turns.js";

type Warn = (message: string) => void;

/**
 * Like `replaceFiles`. If it is cut short, `finishInterrupted` does the rest. `folder` holds all the files.
 * `warn` is told of each link that led to a file which is now renamed or removed.
 */
export function editTogether(edits: readonly Edit[], folder: string, cwd: string, warn?: Warn): void {
  if (edits.length === 0) return;
  for (const { path, movesTo } of edits.filter(vacates)) {
    attempt(movesTo ? "rename" : "remove", path, () => accessSync(dirname(resolve(cwd, path)), constants.W_OK));
  }
  let journal: string | undefined;
  try {
    withStaged(filesOf(edits, cwd), { cwd, createFolders: true }, (commit) =>
      inTurn([resolve(cwd, folder)], () => {
        ifUnchanged(edits, cwd, () => {
          checkMovesAndRemovals(edits, cwd);
          journal = writeJournal(edits, folder, cwd);
          commit();
          moveAndRemove(edits, cwd);
        });
        if (journal) remove(journal, cwd);
      }),
    );
  } catch (error) {
    if (!(error instanceof Failure) || journal === undefined) throw error;
    throw new Failure(`${error.message}\nSome files may have changed. Run the command again to finish.`);
  }
  if (warn) warnOfDangling(edits, folder, cwd, warn);
}

/** Gives the edits that an earlier run in this folder had left undone. */
export function finishInterrupted(folder: string, cwd: string, warn?: Warn): readonly Edit[] {
  restoreTorn([resolve(cwd, folder)]);
  const file = findJournal(folder, cwd);
  if (file === undefined) return [];
  // The run may still be at work.
  return inTurn([resolve(cwd, folder)], () => {
    const noted = readJournal(file, folder, cwd);
    if (!noted) return [];
    const journal = relative(cwd, file);
    restoreTorn(noted.map(({ path }) => dirname(resolve(cwd, path))));
    for (const { path, movesTo } of noted)
      if (movesTo) attempt("rename", path, () => finishMove(resolve(cwd, movesTo)));
    const rest = undone(noted, journal, cwd);
    checkMovesAndRemovals(rest, cwd);
    replaceFiles(filesOf(rest, cwd), { cwd, createFolders: true });
    moveAndRemove(rest, cwd);
    remove(journal, cwd);
    if (warn) warnOfDangling(noted, folder, cwd, warn);
    return rest;
  });
}

/** Removes the folders that a removed file leaves empty, as far up as they may go. */
export function removeEmptyFolders(path: string, mayGo: (folder: string) => boolean, cwd: string): void {
  for (let folder = posix.dirname(path); mayGo(folder); folder = posix.dirname(folder)) {
    const native = resolve(cwd, folder);
    if (!lstatSync(native, { throwIfNoEntry: false })?.isDirectory() || readdirSync(native).length > 0) return;
    attempt("remove", folder, () => rmdirSync(native));
  }
}

function writeJournal(edits: readonly Edit[], folder: string, cwd: string): string {
  const content = formatJournal(edits, folder, cwd);
  return inNoteFolder(resolve(cwd, folder), (holder) => {
    const path = relative(cwd, join(holder, JOURNAL_FILE));
    replaceFiles([{ path, content, asRead: null }], { cwd });
    return path;
  });
}

function undone(noted: readonly NotedEdit[], journal: string, cwd: string): NotedEdit[] {
  const states = noted.map((edit) => stateOf(edit, cwd));
  // With nothing done, or all of it undone by hand, the files agree with each other as they are.
  const hasBegun = noted.some((edit, at) => states[at] === "done" && (edit.movesTo || !keepsContent(edit)));
  const rest = noted.filter((_, at) => states[at] !== "done");
  const isHalfDone = rest.length > 0 && (hasBegun || states.includes("written"));
  const edited = noted[states.indexOf("edited")];
  if (isHalfDone && edited) {
    throw new Failure(
      `${edited.path}: this file has changed since a run was interrupted, so that run cannot be finished; ` +
        `undo the change, or remove ${journal} to keep the files as they are`,
    );
  }
  return isHalfDone ? rest : [];
}

/** A "written" file has its new content and still its old name. */
function stateOf(edit: NotedEdit, cwd: string): "pending" | "written" | "done" | "edited" {
  const { path, movesTo, content, before } = edit;
  const from = resolve(cwd, path);
  const now = digestAt(from);
  if (movesTo) {
    const to = resolve(cwd, movesTo);
    if (!isListed(from)) return isListed(to) ? "done" : "edited";
    if (isMoveBlocked(from, to)) return "edited";
    if (now !== before && now === digestOf(content)) return "written";
  } else if (now === digestOf(content)) {
    // A link whose target went first is still to be removed.
    return content === undefined && isListed(from) ? "pending" : "done";
  }
  return now === before ? "pending" : "edited";
}

function keepsContent({ content, before }: NotedEdit): boolean {
  return digestOf(content) === before;
}

function vacates({ content, movesTo }: Edit): boolean {
  return Boolean(movesTo) || content === undefined;
}

/** A file is written under its old name and then moved, which keeps its permissions, and a symlink a symlink. */
function moveAndRemove(edits: readonly Edit[], cwd: string): void {
  for (const { path, content, movesTo } of edits) {
    const from = resolve(cwd, path);
    if (movesTo) attempt("rename", path, () => move(from, resolve(cwd, movesTo)));
    else if (content === undefined) remove(path, cwd);
    for (const each of [path, movesTo ?? path]) observing.disk?.changed(resolve(cwd, each));
  }
}

function remove(path: string, cwd: string): void {
  attempt("remove", path, () => retried(() => rmSync(resolve(cwd, path), { force: true })));
  observing.disk?.changed(resolve(cwd, path));
}

/** What is written through a link to a file that is then removed would go with it, so it takes the link's place. */
function filesOf(edits: readonly Edit[], cwd: string): OutputFile[] {
  const spelled = diskSpeller();
  const removals = edits.filter(({ content, movesTo }) => content === undefined && !movesTo);
  const removed = new Set(removals.map(({ path }) => spelled(entryLocation(resolve(cwd, path)))));
  return edits.flatMap(({ path, content }) => {
    if (content === undefined) return [];
    const behind = removed.size > 0 ? attempt("write", path, () => namesBehind(resolve(cwd, path))) : [];
    return { path, content, isDetached: behind.some((name) => removed.has(spelled(name))) };
  });
}

function warnOfDangling(edits: readonly Edit[], folder: string, cwd: string, warn: Warn): void {
  const gone = new Map(edits.filter(vacates).map((edit) => [entryLocation(resolve(cwd, edit.path)), edit]));
  for (const link of gone.size > 0 ? danglingLinksAround(resolve(cwd, folder), cwd) : []) {
    const [edit] = (quietly(() => namesBehind(link)) ?? []).flatMap((name) => gone.get(name) ?? []);
    if (!edit) continue;
    const fate = edit.movesTo ? `is now ${edit.movesTo}` : "was removed";
    warn(`${relative(cwd, link)}: this link now dangles, because ${edit.path} ${fate}`);
  }
}
