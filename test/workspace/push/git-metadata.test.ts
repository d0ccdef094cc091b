import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { gitEnv, Repo } from "../../support/git.js";
import { pushSetup } from "./support.js";

/** git is told that the address means a folder, and may use no other transport. */
async function checkout(address: string) {
  const setup = await pushSetup();
  const repo = Repo.create(setup.files);
  repo.git("branch", "-m", "trunk");
  repo.git("tag", "-am", "Release", "v1");
  repo.git("clone", "--bare", ".", "../origin.git");
  repo.git("tag", "unpushed");
  repo.git("remote", "add", "origin", address);
  repo.git("config", `url.${join(repo.path, "../origin.git")}.insteadOf`, address);
  const push = (args: string) =>
    setup.run(repo.path, `push --create ${args}`, { ...gitEnv, GIT_ALLOW_PROTOCOL: "file" });
  return { ...setup, repo, push };
}

test.each([
  ["https://me:secret@github.invalid:8443/me/a.git", "https://github.invalid/me/a/commit"],
  ["git@gitlab.invalid:me/sub/a.git", "https://gitlab.invalid/me/sub/a/commit"],
  ["ssh://git@bitbucket.invalid/me/a/", "https://bitbucket.invalid/me/a/commits"],
])("with the origin %s, commits are at %s", async (address, pages) => {
  const { repo, push, requests } = await checkout(address);
  expect(await push("base --git-metadata --label more")).toMatchObject({ exit: 0, stderr: "" });
  const scopedLabelRefs = ["more", "trunk", "v1"].map((name) => ({ name }));
  const sourceControlUrl = `${pages}/${repo.git("rev-parse", "HEAD")}`;
  expect(requests("Upload")).toMatchObject([{ contents: [{ scopedLabelRefs, sourceControlUrl }] }]);
  expect(requests("CreateModules")).toMatchObject([{ values: [{ defaultLabelName: "trunk" }] }]);
});

test("the checkout must be what a known origin has", async () => {
  const { repo, push, requests } = await checkout("https://plain.invalid/a");
  expect((await push("--git-metadata")).stderr).toContain("needs --source-control-url");
  expect((await push(".git --git-metadata")).stderr).toContain("needs a folder in a git checkout");
  writeFileSync(join(repo.path, "LICENSE"), "Changed");
  expect((await push("--git-metadata")).stderr).toContain("but found LICENSE");
  repo.git("commit", "-am", "Change");
  expect((await push("--git-metadata")).stderr).toContain("push the commit there first");
  expect(requests("CreateModules")).toEqual([]);
});

test("a git input is pushed with its documents", async () => {
  const { push, latest } = await checkout("https://plain.invalid/a");
  expect(await push(".git")).toMatchObject({ exit: 0 });
  expect([...latest("app").files.keys()]).toEqual(["app.proto", "README.md", "LICENSE"]);
});
