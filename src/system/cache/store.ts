// Entries that only save time. Any trouble with one counts as its absence.
import { createHash } from "node:crypto";
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeSync,
  writev,
  writevSync,
} from "node:fs";
import { join } from "node:path";
import { quietly } from "../errors.js";

const MAX_BYTES = 256 * 2 ** 20;
const MAX_ENTRIES = 500;
const CHECKSUM = "sha1";
const CHECKSUM_BYTES = 20;
const BYTES_WORTH_OVERLAPPING = 8 * 2 ** 20;

export class Store {
  readonly #folder: string;
  readonly #maxBytes: number;

  constructor(folder: string, maxBytes = MAX_BYTES) {
    this.#folder = folder;
    this.#maxBytes = maxBytes;
  }

  read(key: string): Buffer | undefined {
    const path = this.#pathOf(key);
    const stored = quietly(() => readFileSync(path));
    const content = stored?.subarray(0, -CHECKSUM_BYTES);
    if (!stored || !content || !checksum(key, [content]).equals(stored.subarray(-CHECKSUM_BYTES))) return undefined;
    // The time of last use decides what is evicted.
    quietly(() => utimesSync(path, new Date(), new Date()));
    return content;
  }

  /** The entry is the pieces, end to end. A large one is written while the caller goes on, so they must not change. */
  write(key: string, pieces: readonly (Uint8Array | string)[]): void {
    const buffers = pieces.map((piece) => (typeof piece === "string" ? Buffer.from(piece) : piece));
    const size = buffers.reduce((sum, { length }) => sum + length, 0);
    if (size + CHECKSUM_BYTES > this.#maxBytes) return;
    const path = this.#pathOf(key);
    const staged = `${path}.${process.pid}.${Math.random().toString(36).slice(2)}.tmp`;
    const isNew = !existsSync(path);
    if (isNew) quietly(() => mkdirSync(this.#folder, { recursive: true }));
    // Entries quote the user's schemas, which may be private.
    const descriptor = quietly(() => openSync(staged, "wx", 0o600));
    if (descriptor === undefined) return;

    const finish = (written: number | undefined): void => {
      const isWhole = written === size && quietly(() => writeSync(descriptor, sum)) === CHECKSUM_BYTES;
      quietly(() => closeSync(descriptor));
      if (isWhole) quietly(() => renameSync(staged, path));
      if (existsSync(staged)) quietly(() => rmSync(staged));
      // Listing the folder costs more than replacing a small entry, which cannot fill it.
      if (isNew || size > this.#maxBytes / MAX_ENTRIES) quietly(() => this.#evict());
    };
    const isLarge = size >= BYTES_WORTH_OVERLAPPING;
    if (isLarge) writev(descriptor, buffers, (error, written) => finish(error ? undefined : written));
    const sum = checksum(key, buffers);
    if (!isLarge) finish(quietly(() => writevSync(descriptor, buffers)));
  }

  #pathOf(key: string): string {
    return join(this.#folder, checksum(key).toString("hex"));
  }

  /** Keeps the most recently used. What a killed run left behind ages out the same way. */
  #evict(): void {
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
function checksum(key: string, pieces: readonly Uint8Array[] = []): Buffer {
  return pieces.reduce((hash, piece) => hash.update(piece), createHash(CHECKSUM).update(key)).digest();
}
