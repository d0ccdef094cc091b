import * as fs from "node:fs";
import { dirname, resolve } from "node:path";
import { quietly } from "../errors.js";
import { writeToDescriptor } from "./descriptor.js";
import { isRefusal } from "./retry.js";
import { temporaryPath } from "./temporary.js";

export interface FileDestination {
  readonly kind: "file";
  /** With symlinks followed. */
  readonly path: string;
  readonly existing: fs.Stats | undefined;
}

/** A device, a pipe or an open descriptor: written to, never replaced. */
interface StreamDestination {
  readonly kind: "stream";
  readonly path: string;
}

export type Destination = FileDestination | StreamDestination;

/** Large content may come in pieces, which spares it a copy. */
export type Content = string | Uint8Array | readonly Uint8Array[];

/** These lead to a regular file when the shell redirects to one, and that file must stay the one the shell opened. */
const DESCRIPTOR_PATH = /^\/dev\/std(out|err)$|^\/(?:dev|proc\/self)\/fd\/(\d+)$/;
const WINDOWS_NULL_DEVICE = /[\\/]nul$/i;

export function findDestination(path: string): Destination {
  if (DESCRIPTOR_PATH.test(path) || (process.platform === "win32" && WINDOWS_NULL_DEVICE.test(path))) {
    return { kind: "stream", path };
  }
  // Also fails on a cycle of symlinks, which bounds the recursion below.
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory()) throw new Error("it is a folder");
  if (existing && !existing.isFile()) return { kind: "stream", path };
  if (fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) {
    return findDestination(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
  }
  // A rename would get past a file's write protection.
  if (existing) fs.accessSync(path, fs.constants.W_OK);
  return { kind: "file", path, existing };
}

/**
 * Writes a temporary file beside the destination, with the destination's owner, group and permissions, and returns its
 * path. Gives nothing if no such file can be made there, so that the destination must be written in place.
 */
export function stage({ path, existing }: FileDestination, content: Content, isPrivate = false): string | undefined {
  const staged = temporaryPath(dirname(path));
  let descriptor: number;
  try {
    descriptor = fs.openSync(staged, "wx", existing || isPrivate ? 0o600 : 0o666);
  } catch (error) {
    if (existing && isRefusal(error)) return undefined;
    throw error;
  }
  let isStaged = false;
  try {
    try {
      // A secret is better off in a file of the user's own.
      if (existing && !takesOwner(descriptor, existing) && !isPrivate) return undefined;
      for (const piece of [content].flat()) fs.writeFileSync(descriptor, piece);
      if (existing && !isPrivate) fs.fchmodSync(descriptor, existing.mode & 0o7777);
    } finally {
      fs.closeSync(descriptor);
    }
    isStaged = true;
    return staged;
  } finally {
    if (!isStaged) fs.rmSync(staged, { force: true });
  }
}

/** Only root may give a file away. */
function takesOwner(descriptor: number, { uid, gid }: fs.Stats): boolean {
  quietly(() => fs.fchownSync(descriptor, uid, gid));
  const now = fs.fstatSync(descriptor);
  return now.uid === uid && now.gid === gid;
}

export function bytesOf(content: Content): Uint8Array {
  if (typeof content === "string") return Buffer.from(content);
  return content instanceof Uint8Array ? content : Buffer.concat(content);
}

export function writeDirectly({ path }: Destination, pieces: Content): void {
  const content = bytesOf(pieces);
  const [, name, number] = DESCRIPTOR_PATH.exec(path) ?? [];
  if (name) writeToDescriptor(name === "out" ? 1 : 2, content);
  else if (number) writeToDescriptor(Number(number), content);
  else fs.writeFileSync(path, content);
}
