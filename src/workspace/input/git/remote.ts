// Remote repositories are fetched into bare scratch repositories, which are then read like local ones.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Failure } from "../../../system/failure.js";
import { type Address, withoutCredentials } from "../../../system/net/redact.js";
import type { OpenOptions } from "../../../system/open-options.js";
import { addressForGit, withCredentials } from "./credentials.js";
import { fetchHead, initialize } from "./fetch.js";
import type { Repository } from "./git.js";
import { findCommit, type Revision, splitRevision } from "./revisions.js";

export interface FetchLimits {
  /** How many commits to look through for a revision that has no name of its own. */
  readonly depth: number;
  readonly filter?: string | undefined;
}

/** Makes an empty repository whose `origin` is at the address. */
export type OpenRemote = (address: Address, options: OpenOptions) => Promise<Repository>;

/** Makes an empty repository, which messages call by the address. */
type CreateScratch = (address: Address, options: OpenOptions) => Promise<Repository>;

/** The repositories that `work` creates are removed when it ends. */
export async function withScratchRepositories<Result>(
  work: (create: CreateScratch) => Promise<Result>,
): Promise<Result> {
  const folders: string[] = [];
  try {
    return await work(async (address, { cwd, env = process.env, signal }) => {
      const gitDir = mkdtempSync(join(tmpdir(), "strop-git-"));
      folders.push(gitDir);
      const scratch = { name: withoutCredentials(address), isScratch: true, gitDir, cwd, env, signal, config: [] };
      await initialize(scratch, "sha1");
      return scratch;
    });
  } finally {
    for (const folder of folders) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

export function withRemotes<Result>(work: (openRemote: OpenRemote) => Promise<Result>): Promise<Result> {
  return withScratchRepositories((create) =>
    work(async (address, options) => {
      if (options.offline)
        throw new Failure(`${withoutCredentials(address)}: --offline forbids fetching this repository`);
      const scratch = withCredentials(await create(address, options), address);
      return { ...scratch, config: [...scratch.config, `remote.origin.url=${addressForGit(address, scratch.env)}`] };
    }),
  );
}

/** Fetches a revision into a repository from `OpenRemote`, and gives the ID of its commit. */
export async function resolveRemote(repository: Repository, revision: Revision, limits: FetchLimits): Promise<string> {
  const { start, steps } = splitRevision(revision);
  const filter = limits.filter ? [`--filter=${limits.filter}`] : [];
  const fetch = (name: string, depth: number): Promise<void> =>
    fetchHead(repository, name, [`--depth=${depth}`, ...filter]);
  const branch = revision.name === start ? undefined : revision.name;
  const mayBeId = /^[0-9a-f]{4,}$/i.test(start);

  if (branch !== undefined) await fetch(branch, limits.depth);
  let found = "FETCH_HEAD";
  await fetch(start, steps ? limits.depth : 1).catch(async (error) => {
    // No server takes a short commit ID, and some take no ID at all.
    if (!mayBeId) throw error;
    found = start;
    if (branch === undefined) await fetch("HEAD", limits.depth);
  });
  const commit = await findCommit(repository, found + steps);
  if (commit) return commit;
  throw new Failure(
    `${repository.name}: there is no commit "${start}${steps}" within a depth of ${limits.depth}; ` +
      'check the ref, or raise the "depth" option',
  );
}
