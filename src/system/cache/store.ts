// Entries that only save time. Any trouble with one counts as its absence.
import { createHash } from "node:crypto";
import {
  closeSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { quietly } from "../errors.js";

const MAX_BYTES = 256 * 2 ** 20;
const MAX_ENTRIES = 500;
const CHECKSUM = "sha1";
const CHECKSUM_BYTES = 20;
const CHUNK_BYTES = 2 ** 20;

export class Store {
  readonly #folder: string;
  readonly #maxBytes: number;
  #hasEvicted = false;

  constructor(folder: string, maxBytes = MAX_BYTES) {
    this.#folder = folder;
    this.#maxBytes = maxBytes;
  }

  read(key: string): Buffer | undefined {
    const path = this.#pathOf(key);
    const stored = quietly(() => readFileSync(path));
    const content = stored?.subarray(0, -CHECKSUM_BYTES);
    if (!stored || !content || !checksum(key, content).equals(stored.subarray(-CHECKSUM_BYTES))) return undefined;
    // The time of last use decides what is evicted.
    quietly(() => utimesSync(path, new Date(), new Date()));
    return content;
  }

  /** The entry is the pieces, end to end. */
  write(key: string, pieces: readonly (Uint8Array | string)[]): void {
    const size = pieces.reduce((sum, { length }) => sum + length, CHECKSUM_BYTES);
    if (size > this.#maxBytes) return;
    const path = this.#pathOf(key);
    const staged = `${path}.${process.pid}.${Math.random().toString(36).slice(2)}.tmp`;
    quietly(() => {
      mkdirSync(this.#folder, { recursive: true });
      // Entries quote the user's schemas, which may be private.
      const descriptor = openSync(staged, "wx", 0o600);
      try {
        const hash = createHash(CHECKSUM).update(key);
        for (const chunk of chunksOf(pieces)) {
          hash.update(chunk);
          writeFileSync(descriptor, chunk);
        }
        writeFileSync(descriptor, hash.digest());
      } finally {
        closeSync(descriptor);
      }
      renameSync(staged, path);
    });
    quietly(() => rmSync(staged, { force: true }));
    // Listing the folder costs more than writing a small entry, and a few of those cannot fill it.
    if (!this.#hasEvicted || size > this.#maxBytes / MAX_ENTRIES) quietly(() => this.#evict());
  }

  #pathOf(key: string): string {
    return join(this.#folder, checksum(key).toString("hex"));
  }

  /** Keeps the most recently used. What a killed run left behind ages out the same way. */
  #evict(): void {
    this.#hasEvicted = true;
    const entries = readdirSync(this.#folder).flatMap((name) => {
      const stats = statSync(join(this.#folder, name), { throwIfNoEntry: false });
      return stats?.isFile() ? { name, size: stats.size, used: stats.mtimeMs } : [];
    });
    let total = 0;
    for (const [index, { name, size }] of entries.sort((a, b) => b.used - a.used).entries()) {
      total += size;
      if (total > this.#maxBytes || index >= MAX_ENTRIES) rmSync(join(this.#folder, name), { force: true });
    }
  }
}

/** It covers the key, so that an entry under another's name is refused too. */
function checksum(key: string, content: Buffer | string = ""): Buffer {
  return createHash(CHECKSUM).update(key).update(content).digest();
}

/** Joins small pieces, to save calls to the system without holding a copy of them all. */
function* chunksOf(pieces: readonly (Uint8Array | string)[]): Generator<Buffer> {
  let chunk: Uint8Array[] = [];
  let size = 0;
  for (const [index, piece] of pieces.entries()) {
    chunk.push(typeof piece === "string" ? Buffer.from(piece) : piece);
    size += piece.length;
    if (size < CHUNK_BYTES && index < pieces.length - 1) continue;
    yield Buffer.concat(chunk);
    chunk = [];
    size = 0;
  }
}
