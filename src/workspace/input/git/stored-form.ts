// What git would store for a file on disk, after the conversions that its settings and attributes ask for.
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { foldersAbove, slashedPath } from "../../../system/disk-paths.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { groupBy } from "../../../system/util/group-by.js";
import { findLocal } from "./address.js";
import { git, refused } from "./git.js";
import { SHA1_LENGTH } from "./objects.js";

/** The paths, which are absolute, of the files that their repositories would store with the given content. */
export async function storedAs(
  files: readonly { readonly path: string; readonly content: Uint8Array }[],
  options: OpenOptions,
): Promise<Set<string>> {
  const same = new Set<string>();
  const topOf = (path: string): string[] => foldersAbove(path).filter((top) => existsSync(join(top, ".git")));
  for (const [top, group] of groupBy(files, ({ path }) => topOf(path).slice(0, 1))) {
    const repository = findLocal(top, { ...options, cwd: top });
    if (!repository) continue;
    const paths = group.map(
      ({ path }) => `"${slashedPath(top, path).replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"\n`,
    );
    const ids = (await git(repository, ["hash-object", "--stdin-paths"], paths.join("")).catch(refused))?.split("\n");
    for (const [index, { path, content }] of group.entries()) {
      const id = ids?.[index];
      if (id && isBlob(id, content)) same.add(path);
    }
  }
  return same;
}

function isBlob(id: string, content: Uint8Array): boolean {
  const hash = createHash(id.length === SHA1_LENGTH ? "sha1" : "sha256");
  return hash.update(`blob ${content.length}\0`).update(content).digest("hex") === id;
}
