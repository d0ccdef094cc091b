// Most files of an earlier commit are still in the work tree, and hashing one is quicker than having git unpack it.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { quietly } from "../../system/errors.js";
import type { Repository } from "./git.js";

const SHA1_LENGTH = 40;
const MAX_BYTES = 2 ** 25;

/** The content of the file at that path in the work tree, if its hash proves it to be the blob. */
export function checkedOutBlob({ gitDir }: Repository, path: string, id: string): Buffer | undefined {
  if (basename(gitDir) !== ".git") return undefined;
  return quietly(() => {
    const file = join(dirname(gitDir), path);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size > MAX_BYTES) return undefined;
    const content = readFileSync(file);
    const hash = createHash(id.length === SHA1_LENGTH ? "sha1" : "sha256");
    return hash.update(`blob ${content.length}\0`).update(content).digest("hex") === id ? content : undefined;
  });
}
