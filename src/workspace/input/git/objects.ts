// Reads trees and blobs from the object store.
import { Failure } from "../../../system/failure.js";
import { fetchObjects } from "./fetch.js";
import { git, gitBytes, lacking, type Repository, readConfig } from "./git.js";

export interface Commit {
  readonly repository: Repository;
  readonly id: string;
}

export interface Entry {
  readonly kind: "file" | "link" | "submodule";
  readonly path: string;
  readonly id: string;
  /** The commit that lists it: a submodule's, for a file inside one. */
  readonly commit: Commit;
}

export const SHA1_LENGTH = 40;

const KINDS_BY_MODE: Readonly<Record<string, Entry["kind"]>> = { "120000": "link", "160000": "submodule" };

export async function listEntries(commit: Commit): Promise<Entry[]> {
  const { repository } = commit;
  const listed = await git(repository, ["ls-tree", "-r", "-z", "--full-tree", commit.id]).catch(
    lacking(repository, `the tree of commit ${commit.id.slice(0, 12)}`),
  );
  // Each record is `mode type id<tab>path`.
  return Array.from(listed.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g), ([, mode = "", id = "", path = ""]) => ({
    kind: KINDS_BY_MODE[mode] ?? "file",
    path,
    id,
    commit,
  }));
}

/** The entries' content by path, in one batch for each repository. */
export async function readEntries(entries: readonly Entry[]): Promise<Map<string, Buffer>> {
  const contents = new Map<string, Buffer>();
  for (const commit of new Set(entries.map((entry) => entry.commit))) {
    const batch = entries.filter((entry) => entry.commit === commit);
    await fetchMissing(commit, batch);
    const ids = batch.map(({ id }) => `${id}\n`).join("");
    const output = await gitBytes(commit.repository, ["cat-file", "--batch=%(objectsize)", "--buffer"], ids);
    let offset = 0;
    for (const { path } of batch) {
      const start = output.indexOf("\n", offset) + 1;
      const end = start + Number(output.toString("latin1", offset, start));
      if (!(start > 0 && end < output.length)) {
        throw new Failure(`${commit.repository.name}: the content of "${path}" is missing from the repository`);
      }
      contents.set(path, output.subarray(start, end));
      offset = end + 1;
    }
  }
  return contents;
}

/** Left alone, git would fetch what a partial clone lacks with one request for each file. */
async function fetchMissing({ repository, id }: Commit, entries: readonly Entry[]): Promise<void> {
  const config = await readConfig(repository);
  const promisors = [...config.keys()].flatMap((key) => /^remote\.(.+)\.promisor$/.exec(key)?.[1] ?? []);
  const remote = config.get("extensions.partialclone") ?? promisors[0];
  if (remote === undefined) return;
  const listed = await git(repository, ["rev-list", "--objects", "--missing=print", `${id}^{tree}`]);
  const absent = new Set(listed.match(/(?<=^\?)\w+/gm));
  const missing = entries.filter((entry) => absent.has(entry.id));
  if (missing.length === 0) return;
  // Told of the commits that are here, a server would leave their blobs out.
  const silent = { ...repository, config: [...repository.config, "fetch.negotiationAlgorithm=noop"] };
  const blobs = missing.map((entry) => entry.id);
  const what = `the content of "${missing[0]?.path}"${missing.length > 1 ? ` and ${missing.length - 1} more` : ""}`;
  await fetchObjects(silent, remote, blobs, ["--filter=blob:none"]).catch(lacking(repository, what));
}
