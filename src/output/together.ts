// Edits of several files that make sense only together, such as a rename and the references to it.
import { accessSync, constants, existsSync, lstatSync, readdirSync, renameSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { Failure } from "../source/failure.js";
import { observing } from "../system/disk-observer.js";
import { attempt } from "../system/errors.js";
import { digestAt, digestOf, type Edit, formatJournal, JOURNAL_FILE, type NotedEdit, readJournal } from "./journal.js";
import { type OutputFile, replaceFiles } from "./replace.js";

/** Like `replaceFiles`. If it is cut short, `finishInterrupted` does the rest. `folder` holds all the files. */
export function editTogether(edits: readonly Edit[], folder: string, cwd: string): void {
  const files = filesOf(edits);
  if (edits.length <= 1 && !edits[0]?.movesTo && files.length === edits.length) {
    replaceFiles(files, { cwd });
    return;
  }
  for (const { path, content } of edits) {
    if (content === undefined) attempt("remove", path, () => accessSync(dirname(resolve(cwd, path)), constants.W_OK));
  }
  const journal = join(folder, JOURNAL_FILE);
  try {
    // Files take their places in order, so the journal is there before anything changes.
    apply([{ path: journal, content: formatJournal(edits, folder, cwd) }, ...edits], journal, cwd);
  } catch (error) {
    if (!(error instanceof Failure) || !existsSync(resolve(cwd, journal))) throw error;
    throw new Failure(`${error.message}\nSome files may have changed. Run the command again to finish.`);
  }
}

/** Gives the edits that an earlier run in this folder had left undone. */
export function finishInterrupted(folder: string, cwd: string): readonly Edit[] {
  const noted = readJournal(folder, cwd);
  if (!noted) return [];
  const journal = join(folder, JOURNAL_FILE);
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
  apply(isHalfDone ? rest : [], journal, cwd);
  return isHalfDone ? rest : [];
}

/** Removes the folders that a removed file leaves empty, as far up as they may go. */
export function removeEmptyFolders(path: string, mayGo: (folder: string) => boolean, cwd: string): void {
  for (let folder = posix.dirname(path); mayGo(folder); folder = posix.dirname(folder)) {
    const native = resolve(cwd, folder);
    if (!lstatSync(native, { throwIfNoEntry: false })?.isDirectory() || readdirSync(native).length > 0) return;
    attempt("remove", folder, () => rmdirSync(native));
  }
}

/** A "written" file has its new content and still its old name. */
function stateOf(edit: NotedEdit, cwd: string): "pending" | "written" | "done" | "edited" {
  const { path, movesTo, content, before } = edit;
  const now = digestAt(resolve(cwd, path));
  if (movesTo) {
    const [old, fresh] = [path, movesTo].map((each) => lstatSync(resolve(cwd, each), { throwIfNoEntry: false }));
    if (!old) return fresh ? "done" : "edited";
    // Where case is ignored, both names may mean one file.
    if (fresh && fresh.ino !== old.ino) return "edited";
    if (now !== before && now === digestOf(content)) return "written";
  } else if (now === digestOf(content)) {
    return "done";
  }
  return now === before ? "pending" : "edited";
}

function keepsContent({ content, before }: NotedEdit): boolean {
  return digestOf(content) === before;
}

/** A file is written under its old name and then moved, which keeps its permissions, and a symlink a symlink. */
function apply(edits: readonly Edit[], journal: string, cwd: string): void {
  replaceFiles(filesOf(edits), { cwd, createFolders: true });
  for (const { path, content, movesTo } of [...edits, { path: journal, content: undefined }]) {
    const from = resolve(cwd, path);
    if (movesTo) attempt("rename", path, () => renameSync(from, resolve(cwd, movesTo)));
    else if (content === undefined) attempt("remove", path, () => rmSync(from, { force: true }));
    for (const each of [path, movesTo ?? path]) observing.disk?.changed(resolve(cwd, each));
  }
}

function filesOf(edits: readonly Edit[]): OutputFile[] {
  return edits.flatMap(({ path, content }) => (content === undefined ? [] : { path, content }));
}
