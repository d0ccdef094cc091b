import { dirname, join } from "node:path";
import { Failure } from "../../../system/failure.js";
import { withoutCredentials } from "../../../system/net/redact.js";
import { cleanPath, joinPath } from "../../../system/paths.js";
import { findLocal, isRemote, localRepository, resolveAddress } from "./address.js";
import { environmentAcross } from "./credentials.js";
import { git, type Repository, readConfig } from "./git.js";
import { type Commit, type Entry, listEntries } from "./objects.js";
import { type OpenRemote, resolveRemote } from "./remote.js";
import { findCommit, resolveLocal } from "./revisions.js";

export type Submodules = "none" | "all" | ChooseSubmodule;

/** Gives the entries to put in a submodule's place. */
export type ChooseSubmodule = (path: string, read: ReadSubmodule) => Promise<Entry[]>;

/** Gives no entries if it would have to fetch them, and may not. */
type ReadSubmodule = (options: { readonly mayFetch: boolean }) => Promise<Entry[]>;

/** For servers that give out only the tips of their refs. */
const SEARCH_DEPTH = 10_000;

interface Parent {
  readonly repository: Repository;
  /** Its own URL, or its origin's: where relative URLs start. */
  readonly address: string;
}

/** A commit's entries, with those of its submodules in their place. */
export async function listWithSubmodules(commit: Commit, which: Submodules, openRemote: OpenRemote): Promise<Entry[]> {
  const entries = await listEntries(commit);
  const links = entries.filter(({ kind }) => kind === "submodule");
  const manifest = entries.find(({ path }) => path === ".gitmodules");
  if (which === "none" || links.length === 0 || !manifest) return entries;

  const { repository } = commit;
  const choose: ChooseSubmodule = which === "all" ? (_, read): Promise<Entry[]> => read({ mayFetch: true }) : which;
  const declared = await readConfig(repository, manifest.id);
  const config = await readConfig(repository);
  const gitDir = await git(repository, ["rev-parse", "--absolute-git-dir"]);
  const parent = { repository, address: config.get("remote.origin.url") ?? gitDir.replace(/\/\.git$/, "") };
  for (const { path, id } of links) {
    const key = [...declared].find(([key, value]) => key.endsWith(".path") && value === path)?.[0];
    if (key === undefined) continue;
    const name = key.slice("submodule.".length, -".path".length);
    const read: ReadSubmodule = async ({ mayFetch }) => {
      const copy = repository.isScratch ? undefined : checkedOutCopy(repository, gitDir, name, path);
      const isAtHand = copy && (await findCommit(copy, id));
      if (!isAtHand && !mayFetch) return [];
      const url = config.get(`submodule.${name}.url`) ?? declared.get(`submodule.${name}.url`) ?? "";
      const inner = isAtHand ? { repository: copy, id } : await fromUrl(parent, url, id, openRemote);
      return listWithSubmodules(inner, (nested, readNested) => choose(joinPath(path, nested), readNested), openRemote);
    };
    for (const entry of await choose(path, read)) entries.push({ ...entry, path: joinPath(path, entry.path) });
  }
  return entries;
}

function checkedOutCopy(repository: Repository, gitDir: string, name: string, path: string): Repository | undefined {
  const inside = (folder: string, written: string): Repository | undefined =>
    cleanPath(written) === undefined ? undefined : findLocal(join(folder, written), repository);
  const kept = inside(join(gitDir, "modules"), name);
  return kept ? { ...kept, workTree: kept.gitDir } : inside(dirname(repository.gitDir), `${path}/.git`);
}

async function fromUrl(parent: Parent, url: string, id: string, openRemote: OpenRemote): Promise<Commit> {
  const address = resolveAddress(parent.address, url);
  const { name, env } = parent.repository;
  if (isRemote(address)) {
    const repository = await openRemote(address, {
      ...parent.repository,
      env: environmentAcross(env, parent.address, address),
    });
    return { repository, id: await resolveRemote(repository, { ref: id }, { depth: SEARCH_DEPTH }) };
  }
  if (parent.repository.isScratch) {
    throw new Failure(`${name}: the submodule at "${withoutCredentials(url)}" must have an http(s), ssh or git URL`);
  }
  const repository = localRepository(address, parent.repository);
  return { repository, id: await resolveLocal(repository, { ref: id }) };
}
