import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../../../support/cli.js";
import { gitEnv, Repo, serve } from "../../../support/git.js";
import { history, read } from "./support.js";

test("reads each kind of revision, and leaves the repository as it was", async () => {
  const { repo, revisions } = history();
  writeFileSync(join(repo.path, "a.proto"), "not committed");
  const before = repo.state();
  for (const [options, content] of revisions) {
    expect(await read(`.git${options}`, repo.path), options).toEqual({ "a.proto": content });
  }
  expect(repo.state()).toEqual(before);
});

test("reads work trees, bare repositories, detached heads and file URLs", async () => {
  const { repo } = history();
  const other = workspace();
  repo.git("worktree", "add", "--detach", join(other, "tree"), "v1");
  repo.git("clone", "--bare", ".", join(other, "bare.git"));
  expect(await read("tree/.git", other)).toEqual({ "a.proto": "one" });
  expect(await read("tree#format=git,branch=main", other)).toEqual({ "a.proto": "two" });
  expect(await read("bare.git", other)).toEqual({ "a.proto": "three" });
  expect(await read(`${repo.url}/.git#tag=v1`, other)).toEqual({ "a.proto": "one" });
});

test("ignores the repository that a hook's variables name, and keeps the user's settings", async () => {
  const [repo, other] = [Repo.create({ "a.proto": "mine" }), Repo.create({ "a.proto": "other" })];
  const env = {
    GIT_DIR: join(other.path, ".git"),
    GIT_INDEX_FILE: ".git/index",
    GIT_CONFIG_PARAMETERS: "'user.name'='x'",
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: "url.https://example.com/.insteadOf",
    GIT_CONFIG_VALUE_0: "example:",
    GIT_EDITOR: ":",
    GIT_EXEC_PATH: repo.git("--exec-path"),
    PAGER: "less",
  };
  expect(await read(".git", repo.path, env)).toEqual({ "a.proto": "mine" });
});

test("takes only the files that a workspace can use, and like buf no links", async () => {
  const wanted = { "a b/é\t.proto": "", "buf.yaml": "policies: [{policy: p.yaml}]", "p.yaml": "p", LICENSE: "l" };
  const repo = Repo.create({ ...wanted, "main.go": "", "deploy.yaml": "", "link.proto": "->LICENSE" });
  expect(await read(".git", repo.path)).toEqual(wanted);
});

test("shows paths from the repository's top, and takes --path from the subdir", async () => {
  const schema = 'syntax = "proto3";\nmessage bad {}';
  const repo = Repo.create({
    "buf.yaml": "{version: v2, modules: [{path: proto}], lint: {use: [MESSAGE_PASCAL_CASE]}}",
    "proto/a/a.proto": schema,
    "proto/b/b.proto": schema,
  });
  const { stdout } = await strop(["lint", ".git#subdir=proto", "--path", "a"], { cwd: repo.path, env: gitEnv });
  expect(stdout).toMatch(/^proto\/a\/a\.proto:2:9:.*\n$/);
});

test("names what is wrong", async () => {
  const { repo } = history();
  const { path } = repo.clone();
  for (const [reference = "", message] of [
    [".git#branch=nope", '.git: there is no branch, tag or commit "nope"'],
    [".git#branch=nope,ref=v1", '"nope"'],
    [".git#branch=main", 'did you mean "origin/main"?'],
    [".git#ref=HEAD~9", '"HEAD~9"'],
    [".git#subdir=nope", 'has no folder "nope"'],
    [".git#subdir=a.proto", 'has no folder "a.proto"'],
    [".git#ref=--all", '"--all" is not a valid git ref'],
    [".git#branch=main:other", '"main:other" is not a valid git ref'],
    ["nope.git", "nope.git: there is no git repository here"],
    ["--version.git", "--version.git: there is no git repository here"],
  ]) {
    await expect(read(reference, path)).rejects.toThrow(message);
  }
  await expect(read(".git", path, { PATH: path })).rejects.toThrow("git cannot be started");
});

test("fetches what a partial clone lacks all at once, and only what is needed", async () => {
  const files = Object.fromEntries(Array.from({ length: 20 }, (_, n) => [`${n}.proto`, `${n}`]));
  const repo = Repo.create({ ...files, "large.bin": "large" });
  const clone = repo.clone("--filter=blob:none", "--no-checkout");
  const { url, logins: requests } = await serve(repo);
  clone.git("remote", "set-url", "origin", url);
  expect(await read(".git", clone.path)).toEqual(files);
  expect(requests.length).toBeLessThan(5);
  expect(clone.git("rev-list", "--objects", "--missing=print", "HEAD").match(/^\?/gm)).toHaveLength(1);
});

test("reads submodules when asked, from their checkout or else their URL", async () => {
  const inner = Repo.create({ "dep.proto": "pinned" });
  const repo = Repo.create({ "a.proto": "a" });
  repo.git("submodule", "add", inner.path, "vendor/dep");
  repo.commit({});
  inner.commit({ "dep.proto": "later" });
  const whole = { "a.proto": "a", "vendor/dep/dep.proto": "pinned" };
  expect(await read(".git", repo.path)).toEqual({ "a.proto": "a" });
  expect(await read(".git#recurse_submodules=true", repo.path)).toEqual(whole);
  expect(await read(".git#recurse_submodules=true", repo.clone().path)).toEqual(whole);

  const remote = `${(await serve(repo)).url}#recurse_submodules=true`;
  await expect(read(remote, repo.path)).rejects.toThrow("must have an http(s), ssh or git URL");
  repo.git("config", "--file=.gitmodules", "submodule.vendor/dep.url", (await serve(inner)).url);
  repo.commit({});
  expect(await read(remote, repo.path)).toEqual(whole);
});

test("a large commit is read as committed, whatever has become of its files in the work tree", async () => {
  const files = Object.fromEntries(Array.from({ length: 320 }, (_, index) => [`${index}.proto`, `text ${index}`]));
  const repo = Repo.create(files);
  writeFileSync(join(repo.path, "1.proto"), "text 2");
  writeFileSync(join(repo.path, "2.proto"), "text 2\r\n");
  for (const name of ["3.proto", "4.proto"]) rmSync(join(repo.path, name));
  mkdirSync(join(repo.path, "4.proto"));
  expect(await read(".git", repo.path)).toEqual(files);
});
