// Most files of an earlier commit are still in the work tree, and hashing one is quicker than having git unpack it.
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { quietly } from "../../../system/errors.js";
import type { Repository } from "./git.js";
import { isBlob } from "./stored-form.js";

const MAX_BYTES = 2 ** 25;

/** The content of the file at that path in the work tree, if its hash proves it to be the blob. */
export function checkedOutBlob({ gitDir }: Repository, path: string, id: string): Buffer | undefined {
  if (basename(gitDir) !== ".git") return undefined;
  return quietly(() => {
    const file = join(dirname(gitDir), path);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile() || stats.size > MAX_BYTES) return undefined;
    const content = readFileSync(file);
    return isBlob(id, content) ? content : undefined;
  });
}
