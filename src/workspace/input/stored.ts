// An input's bytes as they are stored, in a form that can be read more than once without being held in memory.
import { closeSync, mkdtempSync, openSync, readFileSync, readSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { quietly, systemErrorCause } from "../../system/errors.js";
import { Failure } from "../../system/failure.js";
import { ifPresent } from "../../system/if-present.js";
import type { OpenOptions } from "../../system/open-options.js";
import { SizeLimit, UNPROVEN_BYTES } from "../../system/size-limit.js";
import type { Chunks } from "./chunks.js";
import { nameOf, type StreamReference } from "./reference.js";

export interface Stored {
  /** A download's Content-Encoding. */
  readonly encoding?: string | undefined;
  /** For a regular file, whose size is known to be within the limit. */
  whole?(): Uint8Array;
  /** From the start. A second call must wait until the first has been read to its end. */
  chunks(): Chunks;
  /** The open file that holds all of a large input, once it has been read to its end. */
  largeFile(): number | undefined;
  close(): void;
}

const PIECE = 1 << 18;

export async function openStored(reference: StreamReference, options: OpenOptions): Promise<Stored> {
  const { path } = reference;
  const name = nameOf(reference);
  const limit = new SizeLimit(name, options.env);
  if (/^https?:\/\//.test(path)) {
    const { headers, body, close } = await (await import("./download.js")).download(path, options);
    try {
      limit.count(Number(headers["content-length"] ?? 0));
    } catch (error) {
      close();
      throw error;
    }
    return { ...spooled(body, name, close), encoding: headers["content-encoding"] };
  }
  if (path === "-") {
    if (!options.stdin) throw new Failure("standard input cannot be read here");
    return spooled(options.stdin(), name, () => {});
  }
  const file = resolve(options.cwd, path);
  const stats = ifPresent(file, (native) => statSync(native));
  if (stats?.isDirectory()) throw new Failure(`${path}: this is a folder; add "#format=dir" to read it as one`);
  limit.count(stats?.size ?? 0);
  const descriptor = ifPresent(file, (native) => openSync(native, "r"));
  if (descriptor === undefined) throw new Failure(`${path}: no such file`);
  const close = (): void => closeSync(descriptor);
  if (!stats?.isFile()) return spooled(piecesOf(descriptor, null, name), name, close);
  return {
    whole: () => reading(name, () => readFileSync(descriptor)),
    chunks: () => piecesOf(descriptor, 0, name),
    largeFile: () => (stats.size > UNPROVEN_BYTES ? descriptor : undefined),
    close,
  };
}

function reading<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new Failure(`${name}: cannot be read: ${systemErrorCause(error)}`);
  }
}

/** A pipe has no position. */
function* piecesOf(descriptor: number, start: number | null, name: string): Generator<Uint8Array> {
  const piece = Buffer.allocUnsafe(PIECE);
  for (let position = start; ; ) {
    const length = reading(name, () => readSync(descriptor, piece, 0, PIECE, position));
    if (length === 0) return;
    if (position !== null) position += length;
    yield Buffer.from(piece.subarray(0, length));
  }
}

/** Records what comes only once: in memory while it is small, and then in a temporary file. */
function spooled(source: Chunks, name: string, closeSource: () => void): Stored {
  const held: Uint8Array[] = [];
  let size = 0;
  let folder: string | undefined;
  let descriptor: number | undefined;
  let isRecorded = false;
  const removeFolder = (): void => quietly(() => void (folder && rmSync(folder, { recursive: true, force: true })));

  function spill(): void {
    try {
      if (descriptor === undefined) {
        folder = mkdtempSync(join(tmpdir(), "strop-input-"));
        descriptor = openSync(join(folder, "spool"), "w+");
        // Where an open file can lose its name, even a killed run leaves nothing behind.
        removeFolder();
      }
      for (const chunk of held.splice(0)) writeFileSync(descriptor, chunk);
    } catch (error) {
      throw new Failure(`${name}: cannot be stored in ${tmpdir()}: ${systemErrorCause(error)}`);
    }
  }
  async function* chunks(): AsyncGenerator<Uint8Array> {
    if (isRecorded) {
      yield* descriptor === undefined ? held : piecesOf(descriptor, 0, name);
      return;
    }
    isRecorded = true;
    for await (const chunk of source) {
      size += chunk.length;
      held.push(chunk);
      if (size > UNPROVEN_BYTES) spill();
      yield chunk;
    }
  }
  function close(): void {
    closeSource();
    if (descriptor !== undefined) closeSync(descriptor);
    removeFolder();
  }
  return { chunks, largeFile: () => descriptor, close };
}
