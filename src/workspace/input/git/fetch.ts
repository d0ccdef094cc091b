import { GitFailure, git, type Repository } from "./git.js";

/** Objects only: no ref moves, and nothing is left running. */
const OBJECTS_ONLY = ["--no-tags", "--refmap=", "--recurse-submodules=no", "--no-auto-gc"];

/** Downloads objects into a user's repository, and changes nothing else there but the depth of its history. */
export async function fetchObjects(
  repository: Repository,
  remote: string,
  ids: readonly string[],
  flags: readonly string[] = [],
): Promise<void> {
  const args = ["fetch", ...OBJECTS_ONLY, "--no-write-fetch-head", ...flags, "--stdin", "--", remote];
  await git(repository, args, `${ids.join("\n")}\n`);
}

/** Downloads one revision into a scratch repository, where it becomes FETCH_HEAD. */
export async function fetchHead(repository: Repository, name: string, flags: readonly string[]): Promise<void> {
  await git(repository, ["fetch", ...OBJECTS_ONLY, ...flags, "--", "origin", name]).catch((error) => {
    throw error instanceof GitFailure ? new GitFailure(repository, `cannot fetch "${name}": ${error.reason}`) : error;
  });
}
