import type { Input } from "../../../../src/workspace/input/input.js";
import { openInput } from "../../../../src/workspace/open/input.js";
import { gitEnv, Repo } from "../../../support/git.js";

/** Every file below the input's folder, by the path that users see. */
export function filesOf({ tree, folder, display }: Input) {
  const paths = tree.walk(folder, { keepsFile: () => true, entersFolder: () => true });
  return Object.fromEntries(paths.map((path) => [display(path), Buffer.from(tree.read(path) ?? []).toString()]));
}

export async function read(reference: string, cwd: string, env: Record<string, string> = {}) {
  return filesOf(await openInput(reference, { cwd, env: { ...gitEnv, ...env } }));
}

/** a.proto reads "one" at the tag v1, "two" on main, and "three" on feature, which is checked out. */
export function history() {
  const repo = Repo.create({ "a.proto": "one" });
  const first = repo.git("rev-parse", "HEAD");
  repo.git("tag", "--annotate", "--message=v1", "v1");
  repo.commit({ "a.proto": "two" });
  repo.git("checkout", "-b", "feature");
  repo.commit({ "a.proto": "three" });
  const revisions = [
    ["", "three"],
    ["#branch=main", "two"],
    ["#branch=v1", "one"],
    ["#tag=v1", "one"],
    [`#commit=${first}`, "one"],
    [`#ref=${first.slice(0, 8)}`, "one"],
    ["#ref=HEAD~1", "two"],
    ["#ref=main~1", "one"],
    ["#ref=refs/heads/main", "two"],
    ["#branch=main,ref=HEAD~1", "one"],
    [`#branch=main,ref=${first.slice(0, 8)}`, "one"],
    ["#branch=main,filter=blob:none", "two"],
    ["#branch=main,filter=tree:0", "two"],
  ];
  return { repo, revisions };
}
