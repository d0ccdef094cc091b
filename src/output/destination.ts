import * as fs from "node:fs";
import { dirname, resolve } from "node:path";
import { systemErrorCode } from "../system/errors.js";
import { writeToDescriptor } from "./descriptor.js";
import { temporaryPath } from "./temporary.js";

interface FileDestination {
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

/** Writes a temporary file beside the destination, with the destination's permissions, and returns its path. */
export function stage({ path, existing }: FileDestination, content: Content, isPrivate = false): string {
  const staged = temporaryPath(dirname(path));
  const descriptor = fs.openSync(staged, "wx", existing || isPrivate ? 0o600 : 0o666);
  try {
    try {
      for (const piece of [content].flat()) fs.writeFileSync(descriptor, piece);
      if (existing) copyAccess(existing, descriptor, isPrivate);
    } finally {
      fs.closeSync(descriptor);
    }
  } catch (error) {
    fs.rmSync(staged, { force: true });
    throw error;
  }
  return staged;
}

function copyAccess(from: fs.Stats, descriptor: number, isPrivate: boolean): void {
  try {
    fs.fchownSync(descriptor, from.uid, from.gid);
  } catch (error) {
    // Only root may give a file away; for anyone else the new file is simply theirs.
    if (systemErrorCode(error) === undefined) throw error;
  }
  if (!isPrivate) fs.fchmodSync(descriptor, from.mode & 0o7777);
}

export function writeDirectly({ path }: Destination, pieces: Content): void {
  const content = typeof pieces === "string" || pieces instanceof Uint8Array ? pieces : Buffer.concat(pieces);
  const [, name, number] = DESCRIPTOR_PATH.exec(path) ?? [];
  if (name) writeToDescriptor(name === "out" ? 1 : 2, content);
  else if (number) writeToDescriptor(Number(number), content);
  else fs.writeFileSync(path, content);
}
