import { rmSync } from "node:fs";
import { join } from "node:path";
import type { GitPin } from "../../../config/strop-lock.js";
import type { Files } from "../../../registry/digest.js";
import { cacheFolder } from "../../../system/cache/folder.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { replaceFiles } from "../../../system/output/replace.js";
import { sha256 } from "../../../system/util/sha256.js";
import { diskTree } from "../../input/disk-tree.js";
import { isSnapshotFile } from "../external/snapshot.js";
import { readFolder } from "../local-files.js";

/** The URL has no part in it: a commit is the same wherever it comes from. */
export function gitEntry(
  { commit, subdir = ".", submodules = [] }: GitPin,
  { env = process.env, cwd }: OpenOptions,
): string | undefined {
  const part = sha256([subdir, ...submodules.map(({ path }) => path)].join("\0")).slice(0, 12);
  return cacheFolder(env, cwd, "strop", "git", "v1", `${commit}-${part}`);
}

export function readGitEntry(entry: string): Files {
  return readFolder(diskTree(entry, true), ".", isSnapshotFile);
}

/** Each file is renamed into place, so runs that write an entry at once replace files with equal ones, and need no lock. */
export function writeGitEntry(entry: string, files: Files): void {
  const present = readGitEntry(entry);
  for (const path of present.keys()) if (!files.has(path)) rmSync(join(entry, path), { force: true });
  const changed = [...files].filter(([path, content]) => {
    const stored = present.get(path);
    return !stored || Buffer.compare(stored, content) !== 0;
  });
  replaceFiles(
    changed.map(([path, content]) => ({ path: join(entry, path), content })),
    { cwd: entry, createFolders: true },
  );
}
