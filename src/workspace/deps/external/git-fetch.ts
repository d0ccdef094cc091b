// Reads a git dependency from its repository.

import type { SubmodulePin } from "../../../config/strop-lock.js";
import type { Environment } from "../../../system/environment.js";
import { Failure } from "../../../system/failure.js";
import type { FileTree } from "../../../system/file-tree.js";
import { findLocal, isRemote } from "../../input/git/address.js";
import { openClone } from "../../input/git/clone.js";
import { readCommit } from "../../input/git/commit-tree.js";
import { environmentAcross } from "../../input/git/credentials.js";
import { fetchHead } from "../../input/git/fetch.js";
import { GitFailure, type Repository, refused } from "../../input/git/git.js";
import { type OpenRemote, withRemotes } from "../../input/git/remote.js";
import { findCommit } from "../../input/git/revisions.js";
import type { ChooseSubmodule } from "../../input/git/submodules.js";
import type { Workspace } from "../../workspace.js";
import { externalDependencies, type GitDependency } from "./declared.js";
import { homeFolders, type ResolveOptions } from "./resolve-options.js";

export interface Fetched {
  readonly commit: string;
  readonly tree: FileTree;
  /** Those that have schemas. */
  readonly submodules: readonly SubmodulePin[];
  /** Why others could not be read. */
  readonly gaps: readonly Failure[];
}

/** Of its submodules it reads those that `wants` takes. */
export function fetchTree(
  dependency: GitDependency,
  { revision, wants }: { readonly revision: string; wants(submodule: string): boolean },
  workspace: Workspace,
  options: ResolveOptions,
): Promise<Fetched> {
  const submodules: SubmodulePin[] = [];
  const gaps: Failure[] = [];
  const choose: ChooseSubmodule = async (path, read) => {
    try {
      const entries = wants(path) ? await read({ mayFetch: true }) : [];
      const commit = entries[0]?.commit.id;
      if (!commit || !entries.some((entry) => entry.path.endsWith(".proto"))) return [];
      submodules.push({ path, commit });
      return entries;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      gaps.push(new Failure(`its submodule "${path}" cannot be read: ${error.message}`, { cause: error }));
      return [];
    }
  };
  return withRemotes(async (openRemote) => {
    const repository = await openRepository(dependency, workspace, options, openRemote);
    const id = await (isRemote(dependency.address) ? fetchCommit : findCommit)(repository, revision);
    if (!id) throw new Failure(`there is no branch, tag or commit "${revision}"`);
    const { tree } = await readCommit({ repository, id }, { submodules: choose, followsLinks: true }, openRemote);
    return { commit: id, tree, submodules, gaps };
  }).catch((error) => {
    // The caller names the dependency.
    throw error instanceof GitFailure ? new Failure(error.reason) : error;
  });
}

async function openRepository(
  { address }: GitDependency,
  workspace: Workspace,
  options: ResolveOptions,
  openRemote: OpenRemote,
): Promise<Repository> {
  if (isRemote(address)) {
    if (options.offline) throw new Failure("--offline forbids fetching it");
    return openRemote(address, { ...options, env: environmentFor(address, workspace, options) });
  }
  const [found] = homeFolders(workspace, options).flatMap((cwd) => findLocal(address, { ...options, cwd }) ?? []);
  if (!found) throw new Failure("there is no git repository here");
  // Of the folders tried, only the current one is sure to exist.
  return (await openClone({ ...found, cwd: workspace.input.tree.disk ? found.cwd : options.cwd })).repository;
}

/** A login that is meant for any host goes only to those that the user's own strop.yaml names. */
function environmentFor(address: string, workspace: Workspace, options: ResolveOptions): Environment {
  const { current = workspace, env = process.env } = options;
  const named = current.input.tree.disk ? externalDependencies(current) : [];
  const addresses = named.flatMap((each) => (each.kind === "git" ? each.address : []));
  return addresses.some((from) => environmentAcross(env, from, address) === env)
    ? env
    : environmentAcross(env, "", address);
}

async function fetchCommit(repository: Repository, revision: string): Promise<string | undefined> {
  try {
    await fetchHead(repository, revision, ["--depth=1"]);
    return await findCommit(repository, "FETCH_HEAD");
  } catch (error) {
    if (!(error instanceof GitFailure) || !/^[\da-f]{4,}$/i.test(revision)) throw error;
    // No server takes a short commit ID, and some take no ID at all.
    for (const refs of ["refs/heads/*", "refs/tags/*"]) {
      await fetchHead(repository, `${refs}:${refs}`, []).catch(refused);
      const id = await findCommit(repository, revision);
      if (id) return id;
    }
    throw error;
  }
}
