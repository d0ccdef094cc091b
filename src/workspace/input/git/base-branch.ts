// Finds the branch that `--base` means, and the commit at its tip.
import { Failure } from "../../../system/failure.js";
import type { Clone } from "./clone.js";
import { git, lacking, refused } from "./git.js";
import { checkRevision, findCommit } from "./revisions.js";

/** The commit may not have been fetched yet. */
export interface Tip {
  readonly name: string;
  readonly id: string;
  /** Whether the commit itself is the base, even if HEAD does not descend from it. */
  readonly isBase?: boolean;
}

export async function findBaseTip(clone: Clone, requested: string | undefined): Promise<Tip> {
  // As in git, "^!" after a commit means that one alone, without its history.
  if (requested?.endsWith("^!")) return { ...(await findBaseTip(clone, requested.slice(0, -2))), isBase: true };
  const { name, env } = clone.repository;
  const mergeQueueBase = /^refs\/heads\/gh-readonly-queue\/(.+)\/pr-\d+-\w+$/.exec(env.GITHUB_REF ?? "")?.[1];
  const branch = requested || env.GITHUB_BASE_REF || mergeQueueBase;
  if (!branch) {
    const tip = await defaultTip(clone);
    if (!tip) throw new Failure(`${name}: --base finds no default branch, main or master; name one: --base BRANCH`);
    return tip;
  }
  checkRevision(branch);
  const tip = (await knownTip(clone, branch)) ?? (await advertisedTip(clone, branch));
  if (tip) return tip;
  const searched = clone.remote === undefined ? "" : `, here or on "${clone.remote}"`;
  throw new Failure(`${name}: there is no branch, tag or commit "${branch}" for --base${searched}`);
}

async function defaultTip(clone: Clone): Promise<Tip | undefined> {
  const branch = await remoteDefaultBranch(clone);
  const tip = branch && ((await knownTip(clone, branch)) ?? (await advertisedTip(clone, branch)));
  if (tip) return tip;
  for (const find of [knownTip, advertisedTip]) {
    const usual = (await find(clone, "main")) ?? (await find(clone, "master"));
    if (usual) return usual;
  }
  return undefined;
}

async function remoteDefaultBranch({ repository, remote }: Clone): Promise<string | undefined> {
  if (remote === undefined) return undefined;
  const prefix = `refs/remotes/${remote}/`;
  const recorded = await git(repository, ["symbolic-ref", `${prefix}HEAD`]).catch(refused);
  if (recorded && (await findCommit(repository, recorded))) return recorded.slice(prefix.length);
  // A remote that is out of reach leaves main and master to try.
  const listed = await git(repository, ["ls-remote", "--symref", "--", remote, "HEAD"]).catch(refused);
  return /^ref: refs\/heads\/(.+)\tHEAD$/m.exec(listed ?? "")?.[1];
}

/** The remote's branch comes first: a local one of that name is often behind it. */
async function knownTip({ repository, remote }: Clone, branch: string): Promise<Tip | undefined> {
  const isTracked = remote !== undefined && !/^HEAD($|[~^@])/.test(branch);
  const tracked = isTracked && (await findCommit(repository, `refs/remotes/${remote}/${branch}`));
  if (tracked) return { name: `${remote}/${branch}`, id: tracked };
  const id = await findCommit(repository, branch);
  return id ? { name: branch, id } : undefined;
}

/** Asked anew on each run: a ref that a single-branch clone never updates would go stale. */
async function advertisedTip({ repository, remote }: Clone, written: string): Promise<Tip | undefined> {
  if (remote === undefined) return undefined;
  if (/^[0-9a-f]{40,}$/.test(written)) return { name: written, id: written };
  const branch = written.startsWith(`${remote}/`) ? written.slice(remote.length + 1) : written;
  const refs = [`refs/heads/${branch}`, `refs/tags/${branch}^{}`, `refs/tags/${branch}`, `${branch}^{}`, branch];
  const listed = await git(repository, ["ls-remote", "--", remote, ...refs]).catch(lacking(repository, `"${branch}"`));
  const [line] = refs.flatMap((ref) => listed.split("\n").filter((entry) => entry.endsWith(`\t${ref}`)));
  if (line === undefined) return undefined;
  return {
    name: line.includes("\trefs/heads/") ? `${remote}/${branch}` : branch,
    id: line.slice(0, line.indexOf("\t")),
  };
}
