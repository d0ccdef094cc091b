import { basename, dirname, parse } from "node:path";
import { slashedPath } from "../../../system/disk-paths.js";
import { Failure } from "../../../system/failure.js";
import type { OpenOptions } from "../../../system/open-options.js";
import type { CommitOrigin, Input } from "../input.js";
import { packedInput } from "../packed.js";
import type { GitReference } from "../reference.js";
import { isRemote, localRepository } from "./address.js";
import { openClone } from "./clone.js";
import { readCommit } from "./commit-tree.js";
import type { Commit } from "./objects.js";
import { type FetchLimits, type OpenRemote, resolveRemote, withRemotes } from "./remote.js";
import { findCommit, type Revision, resolveLocal } from "./revisions.js";

export function openGit(reference: GitReference, options: OpenOptions): Promise<Input> {
  return withRemotes(async (openRemote) => {
    const { path, branch, commitOrTag, ref, depth, filter } = reference;
    const commit = await openCommit(path, { name: branch ?? commitOrTag, ref, depth, filter }, options, openRemote);
    const submodules = reference.recurseSubmodules ? "all" : "none";
    // buf follows no link in a git input.
    const treeOptions = { submodules, followsLinks: false, blobsAtHand: options.blobsAtHand } as const;
    const { tree, hasFolder } = await readCommit(commit, treeOptions, openRemote);
    const folder = reference.subdir;
    if (!hasFolder(folder)) {
      throw new Failure(
        `${commit.repository.name}: commit ${commit.id.slice(0, 12)} has no folder "${folder}"; "subdir" starts at the top of the repository`,
      );
    }
    return { ...packedInput(tree, folder), commit: await originOf(commit) };
  });
}

/** Resolves a revision of the repository at a path or a URL. Only a remote one is fetched. */
async function openCommit(
  address: string,
  wanted: Revision & FetchLimits,
  options: OpenOptions,
  openRemote: OpenRemote,
): Promise<Commit> {
  if (isRemote(address)) {
    const repository = await openRemote(address, options);
    return { repository, id: await resolveRemote(repository, wanted, wanted) };
  }
  const { repository } = await openClone(localRepository(address, options));
  return { repository, id: await resolveLocal(repository, wanted) };
}

async function originOf({ repository, id }: Commit): Promise<CommitOrigin> {
  const { gitDir } = repository;
  if (basename(gitDir) !== ".git") return { isHead: false, workTree: undefined };
  const workTree = slashedPath(parse(gitDir).root, dirname(gitDir)) || ".";
  return { isHead: id === (await findCommit(repository, "HEAD")), workTree };
}
