import { join } from "node:path";
import { expect, test } from "vitest";
import { openBase } from "../../../../src/workspace/input/git/base.js";
import { openInput } from "../../../../src/workspace/open/input.js";
import { workspace } from "../../../support/cli.js";
import { gitEnv, Repo } from "../../../support/git.js";
import { filesOf } from "./support.js";

const AT_FORK = { "api/a.proto": "fork" };

async function base(cwd: string, branch?: string, env = {}, reference = ".") {
  const { input } = await openBase(reference, branch, { cwd, env: { ...gitEnv, ...env } });
  const files = filesOf(input);
  return Object.keys(files).length > 0 ? files : undefined;
}

/** main and feature have each moved on from a fork that has `older` commits below it. */
function forked(older = 0) {
  const repo = Repo.create({ "api/a.proto": "old" });
  repo.git("branch", "release");
  for (let n = 0; n < older; n++) repo.git("commit", "--allow-empty", "--message=older");
  repo.commit(AT_FORK);
  repo.git("checkout", "-b", "feature");
  for (const n of [1, 2, 3]) repo.commit({ "api/a.proto": `feature ${n}`, "new/b.proto": "" });
  repo.git("checkout", "main");
  for (const n of [1, 2, 3]) repo.commit({ "api/c.proto": `main ${n}` });
  return repo;
}

test("reads the same subfolder at the merge base, or finds that it was not there", async () => {
  const repo = forked();
  repo.git("checkout", "feature");
  expect(await base(repo.path)).toEqual(AT_FORK);
  expect(await base(join(repo.path, "api"), "main", { GIT_DIR: ".git" })).toEqual({ "a.proto": "fork" });
  expect(await base(repo.path, "HEAD~3", {}, "api/a.proto")).toEqual(AT_FORK);
  expect(await base(repo.path, "main", {}, "new")).toBeUndefined();
  expect(await base(repo.path, "main", {}, "new/b.proto")).toBeUndefined();
  const outside = workspace({ link: `->${repo.path}/api` });
  expect(Object.values((await base(outside, "main", {}, "link")) ?? {})).toEqual(["fork"]);
});

test("prefers the named branch, then the pull request's, then the remote's default", async () => {
  const repo = forked();
  repo.git("branch", "--move", "main", "trunk");
  repo.git("branch", "main", "release");
  const old = { "api/a.proto": "old" };
  const queue = { GITHUB_REF: "refs/heads/gh-readonly-queue/release/pr-7-0a1b" };
  for (const { path } of [repo.clone("--branch=feature"), repo.clone("--branch=feature", "--single-branch")]) {
    expect(await base(path)).toEqual(AT_FORK);
    expect(await base(path, undefined, { GITHUB_BASE_REF: "release" })).toEqual(old);
    expect(await base(path, undefined, queue)).toEqual(old);
    expect(await base(path, "origin/trunk", { GITHUB_BASE_REF: "release" })).toEqual(AT_FORK);
  }
});

test.each(["2", "0"])("deepens a shallow clone only so far, and moves no ref (protocol %s)", async (version) => {
  const clone = forked(30).clone("--depth=1", "--branch=feature");
  clone.git("config", "protocol.version", version);
  clone.commit({ "api/a.proto": "not pushed" });
  const before = clone.state();
  expect(await base(clone.path)).toEqual(AT_FORK);
  expect(clone.state()).toEqual(before);
  expect(clone.git("rev-parse", "--is-shallow-repository")).toBe("true");
});

test("does not settle for an older common commit that a shallow history shows first", async () => {
  const repo = forked();
  for (const branch of ["feature", "main"]) {
    repo.git("checkout", branch);
    const shortcut = repo.git("commit-tree", "-p", "HEAD", "-p", "release", "-m", "merge", "HEAD^{tree}");
    repo.git("reset", "--hard", shortcut);
  }
  expect(await base(repo.clone("--depth=2", "--branch=feature").path)).toEqual(AT_FORK);
});

test("counts a merge that is under way", async () => {
  const repo = forked();
  repo.git("checkout", "feature");
  repo.git("merge", "--no-commit", "main");
  expect(await base(repo.path)).toEqual({ ...AT_FORK, "api/c.proto": "main 3" });
});

test("sees links and submodules as the work tree does", async () => {
  const repo = Repo.create({
    "api/a.proto": "a",
    "api/again.proto": "->a.proto",
    "api/dangling.proto": "->nope",
    "api/dep": "->../vendor/dep",
    "api/loop": "->.",
    "api/text.proto": "->../shared/link",
    "shared/link": "->schema.txt",
    "shared/schema.txt": "text",
  });
  repo.git("submodule", "add", Repo.create({ "dep.proto": "dep" }).path, "vendor/dep");
  repo.commit({});
  const expected = { "api/a.proto": "a", "api/dep/dep.proto": "dep", "api/text.proto": "text" };
  expect(await base(repo.path, "main", {}, "api")).toEqual(expected);
  expect(filesOf(await openInput("api", { cwd: repo.path }))).toMatchObject(expected);
});

test("fails rather than guess", async () => {
  const repo = forked();
  await expect(base(repo.clone().path, "nope")).rejects.toThrow('"nope" for --base, here or on "origin"');
  await expect(base(repo.path, "--all")).rejects.toThrow("not a valid git ref");
  await expect(base(repo.path, "main", {}, ".git")).rejects.toThrow("--base needs a folder");
  await expect(base(workspace())).rejects.toThrow("inside a git repository");
  repo.git("checkout", "--orphan", "unrelated");
  repo.commit({});
  await expect(base(repo.path)).rejects.toThrow('HEAD and "main" have no commit in common');
  repo.git("branch", "--move", "main", "trunk");
  await expect(base(repo.path)).rejects.toThrow("no default branch");
});
