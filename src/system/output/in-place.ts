// Writes into a file itself, where a rename is refused or would lose its owner or its other names.
// A journal holds both contents meanwhile, so that the next run can put back a file that a killed one tore.
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt, quietly } from "../errors.js";
import { inNoteFolder, isOwn, noteFolders } from "./note-folder.js";
import { retried } from "./retry.js";
import { hasEnded, removeAbandoned, thisRun } from "./temporary.js";

const NOTE_NAME = /^\.strop-journal\.(\w*)-(\d+)$/;
/** After this long, a write whose process cannot be asked after is taken to be over. */
const LONGEST_WRITE_MS = 10_000;

/** A journal's first line. The old content follows, and then the new. */
interface Header {
  readonly version: number;
  readonly name: string;
  readonly inode: number;
  readonly oldSize: number;
  readonly newSize: number;
}

/** Gives the old content. A write that fails puts it back. */
export function writeInPlace(path: string, content: Uint8Array): Uint8Array {
  const descriptor = retried(() => fs.openSync(path, "r+"));
  try {
    const old = fs.readFileSync(descriptor);
    const { ino: inode } = fs.fstatSync(descriptor);
    const header = { version: 1, name: basename(path), inode, oldSize: old.length, newSize: content.length };
    const note = inNoteFolder(dirname(path), (folder) => writeNote(folder, header, old, content));
    try {
      overwrite(descriptor, content);
    } catch (error) {
      // If this fails too, the journal stays.
      overwrite(descriptor, old);
      fs.unlinkSync(note);
      throw error;
    }
    fs.unlinkSync(note);
    return old;
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Puts back the files that a killed run left torn in these folders, and clears its temporary ones away.
 * A command calls it before it reads what it rewrites.
 */
export function restoreTorn(folders: Iterable<string>): void {
  for (const folder of new Set(folders)) {
    for (const holder of noteFolders(folder)) {
      const names = quietly(() => fs.readdirSync(holder)) ?? [];
      if (names.some((name) => name.startsWith(".strop-"))) removeAbandoned(holder);
      for (const name of names) {
        const [, owner, pid] = NOTE_NAME.exec(name) ?? [];
        if (pid === undefined) continue;
        const note = join(holder, name);
        const age = Date.now() - (fs.lstatSync(note, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
        const isOver = `${owner}-${pid}` === thisRun() || hasEnded(owner, pid) || age > LONGEST_WRITE_MS;
        if (isOver && isOwn(note)) attempt("restore the file noted in", note, () => restore(note, folder));
      }
    }
  }
}

function writeNote(folder: string, header: Header, old: Uint8Array, content: Uint8Array): string {
  const note = join(folder, `.strop-journal.${thisRun()}`);
  const descriptor = fs.openSync(note, "wx", 0o600);
  try {
    for (const piece of [`${JSON.stringify(header)}\n`, old, content]) fs.writeFileSync(descriptor, piece);
    quietly(() => fs.fsyncSync(descriptor));
  } catch (error) {
    fs.unlinkSync(note);
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
  return note;
}

/** The file is cut last, so that its old content needs no new room on a full disk. */
function overwrite(descriptor: number, content: Uint8Array): void {
  for (let at = 0; at < content.length; ) at += fs.writeSync(descriptor, content, at, content.length - at, at);
  fs.ftruncateSync(descriptor, content.length);
}

function restore(note: string, folder: string): void {
  const bytes = fs.readFileSync(note);
  const start = bytes.indexOf("\n") + 1;
  const header = parseHeader(bytes.toString("utf8", 0, start));
  if (header && header.version !== 1) return;
  // A journal that is not whole was cut short before its file was touched.
  if (header && bytes.length === start + header.oldSize + header.newSize) {
    const path = join(folder, basename(header.name));
    const [old, content] = [bytes.subarray(start, start + header.oldSize), bytes.subarray(start + header.oldSize)];
    // A link could lead anywhere, so what it leads to must be the very file.
    const isSame =
      fs.existsSync(path) && (!fs.lstatSync(path).isSymbolicLink() || fs.statSync(path).ino === header.inode);
    if (isSame && isTorn(fs.readFileSync(path), old, content)) {
      const descriptor = fs.openSync(path, "r+");
      try {
        overwrite(descriptor, old);
      } finally {
        fs.closeSync(descriptor);
      }
    }
  }
  fs.rmSync(note, { force: true });
}

function parseHeader(line: string): Header | undefined {
  try {
    return JSON.parse(line) as Header;
  } catch {
    return undefined;
  }
}

/** Made of nothing but the two contents. Anything else is somebody's edit, and stays. */
function isTorn(now: Buffer, old: Uint8Array, content: Uint8Array): boolean {
  if (now.equals(old) || now.equals(content) || now.length < old.length) return false;
  return now.every((byte, at) => byte === old[at] || byte === content[at]);
}
