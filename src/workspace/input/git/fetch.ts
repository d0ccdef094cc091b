import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { GitFailure, git, type Repository } from "./git.js";

/** Objects only: no ref moves, and nothing is left running. */
const OBJECTS_ONLY = ["--no-tags", "--refmap=", "--recurse-submodules=no", "--no-auto-gc"];

/** How git says that the server's objects have SHA-256 IDs, in protocol 2 and before it. */
const OTHER_FORMAT = /\bsha1\b.*\bsha256\b|object format/;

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

/** Makes a scratch repository a new and empty one. */
export async function initialize(repository: Repository, format: "sha1" | "sha256"): Promise<void> {
  const { gitDir } = repository;
  for (const name of readdirSync(gitDir)) rmSync(join(gitDir, name), { recursive: true });
  await git(repository, ["init", "--bare", `--object-format=${format}`]);
}

/** Downloads one revision into a scratch repository, where it becomes FETCH_HEAD. */
export async function fetchHead(repository: Repository, name: string, flags: readonly string[]): Promise<void> {
  const fetch = (): Promise<string> => git(repository, ["fetch", ...OBJECTS_ONLY, ...flags, "--", "origin", name]);
  try {
    await fetch().catch(async (error) => {
      // Asking first would cost every other repository a connection, and perhaps a password.
      if (!(error instanceof GitFailure && OTHER_FORMAT.test(error.reason))) throw error;
      await initialize(repository, "sha256");
      await fetch();
    });
  } catch (error) {
    throw error instanceof GitFailure ? new GitFailure(repository, `cannot fetch "${name}": ${error.reason}`) : error;
  }
}
