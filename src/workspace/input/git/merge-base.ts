import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { Failure } from "../../../system/failure.js";
import { ifPresent } from "../../../system/if-present.js";
import type { Tip } from "./base-branch.js";
import type { Clone } from "./clone.js";
import { fetchObjects } from "./fetch.js";
import { git, lacking, type Repository, refused } from "./git.js";
import { findCommit } from "./revisions.js";

/** How many more commits each round fetches. */
const DEEPENINGS = [2, 16, 128, 1024, 8192, 2 ** 30];

/** The merge base of HEAD and a tip, after fetching whatever history it takes to be sure of it. */
export async function findMergeBase({ repository, remote }: Clone, tip: Tip): Promise<string> {
  const head = await findCommit(repository, "HEAD");
  if (!head) throw new Failure(`${repository.name}: --base needs a commit at HEAD, and there is none yet`);
  // While a merge is under way, the work tree already holds both sides.
  const merging = await findCommit(repository, "MERGE_HEAD");
  const ends = [tip.id, head, ...(merging ? [merging] : [])];

  if (remote !== undefined && !(await findCommit(repository, tip.id))) {
    const isShallow = (await shallowCommits(repository)).size > 0;
    await fetchObjects(repository, remote, [tip.id], isShallow ? ["--depth=1"] : []).catch(
      lacking(repository, `"${tip.name}"`),
    );
  }
  if (tip.isBase) return tip.id;
  for (const depth of [...DEEPENINGS, undefined]) {
    const base = await git(repository, ["merge-base", ...ends]).catch(refused);
    if (base && ends.includes(base) && (base === tip.id || !merging)) return base;
    // History that is cut off above the base may hide a later one.
    const open = await cutOffs(repository, base ? [...ends, `^${base}`] : ends);
    if (open.length === 0) {
      if (base) return base;
      throw new Failure(`${repository.name}: HEAD and "${tip.name}" have no commit in common`);
    }
    if (remote === undefined || depth === undefined) break;
    await fetchObjects(repository, remote, await cutOffs(repository, ends), [`--depth=${depth}`])
      // Some servers give out only the tips of their refs.
      .catch((error) => refused(error) ?? fetchObjects(repository, remote, [tip.id], [`--deepen=${depth}`]))
      .catch(lacking(repository, `the history back to where HEAD left "${tip.name}"`));
  }
  throw new Failure(`${repository.name}: the clone is too shallow to show where HEAD left "${tip.name}"`);
}

/** The commits in a range whose parents a shallow clone lacks. */
async function cutOffs(repository: Repository, range: readonly string[]): Promise<string[]> {
  const shallow = await shallowCommits(repository);
  if (shallow.size === 0) return [];
  const parentless = await git(repository, ["rev-list", "--max-parents=0", ...range]);
  return parentless.split("\n").filter((id) => shallow.has(id));
}

async function shallowCommits(repository: Repository): Promise<Set<string>> {
  const path = resolve(repository.cwd, await git(repository, ["rev-parse", "--git-path", "shallow"]));
  return new Set(ifPresent(path, (file) => readFileSync(file, "latin1"))?.match(/\w+/g));
}
