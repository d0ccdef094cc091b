// Entries that only save time. Any trouble with one counts as its absence.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { quietly } from "../errors.js";

const MAX_BYTES = 256 * 2 ** 20;
const MAX_ENTRIES = 200;
const CHECKSUM_BYTES = 32;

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
    const content = stored?.subarray(CHECKSUM_BYTES);
    if (!stored || !content || !checksum(content).equals(stored.subarray(0, CHECKSUM_BYTES))) return undefined;
    // The time of last use decides what is evicted.
    quietly(() => utimesSync(path, new Date(), new Date()));
    return content;
  }

  write(key: string, content: Buffer): void {
    if (content.length + CHECKSUM_BYTES > this.#maxBytes) return;
    const path = this.#pathOf(key);
    const staged = `${path}.${process.pid}.tmp`;
    quietly(() => {
      mkdirSync(this.#folder, { recursive: true });
      // Entries quote the user's schemas, which may be private.
      writeFileSync(staged, checksum(content), { mode: 0o600 });
      writeFileSync(staged, content, { flag: "a" });
      renameSync(staged, path);
    });
    quietly(() => rmSync(staged, { force: true }));
    quietly(() => this.#evict());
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

function checksum(content: Buffer | string): Buffer {
  return createHash("sha256").update(content).digest();
}
