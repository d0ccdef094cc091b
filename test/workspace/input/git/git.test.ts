import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../../../support/cli.js";
import { gitEnv, Repo, serve } from "../../../support/git.js";
import { read } from "./support.js";

const FILES = { "a.proto": "a" };
const FOREIGN = { GIT_TEST_ASSUME_DIFFERENT_OWNER: "1" };

test.each([[[]], [["--bare"]]])("another user's repository needs safe.directory (%j)", async (flags) => {
  const { path } = Repo.create(FILES).clone(...flags);
  const HOME = workspace({ ".gitconfig": `[safe]\ndirectory = ${path}\nbareRepository = explicit` });
  await expect(read(`${path}#format=git`, HOME, FOREIGN)).rejects.toThrow(`safe.directory ${path}`);
  expect(await read(`${path}#format=git`, HOME, { ...FOREIGN, HOME })).toEqual(FILES);
});

test("a repository that GIT_DIR names, or that is fetched, needs no safe.directory", async () => {
  const repo = Repo.create(FILES);
  expect(await read(".git", repo.path, { ...FOREIGN, GIT_DIR: ".git" })).toEqual(FILES);
  expect(await read((await serve(repo)).url, repo.path, FOREIGN)).toEqual(FILES);
});

test("a server's hook reads what is being pushed, and other repositories as ever", () => {
  const repo = Repo.create({ "a.proto": "" });
  const other = Repo.create({ "other.proto": "" });
  const server = repo.clone("--bare");
  const list = `"${process.execPath}" "${resolve("dist/strop.js")}" ls-files`;
  const log = join(workspace(), "log");
  const hook = `#!/bin/sh -e\nread old new ref\n${list} ".#format=git,ref=$new" > "${log}"\n${list} "${other.path}/.git" >> "${log}"`;
  writeFileSync(join(server.path, "hooks/pre-receive"), hook, { mode: 0o755 });
  repo.commit({ "pushed.proto": "" });
  repo.git("push", server.path, "main");
  expect(readFileSync(log, "utf8")).toBe("a.proto\npushed.proto\nother.proto\n");
});

test.each(["2.28.1", "1.99.0", "2.9.5.windows.1"])("refuses git %s", async (version) => {
  const bin = workspace({ git: `#!/bin/sh\necho git version ${version}` });
  chmodSync(join(bin, "git"), 0o755);
  await expect(read(".git", Repo.create(FILES).path, { PATH: `${bin}:${gitEnv.PATH}` })).rejects.toThrow(
    `needs git 2.29 or later, and this is git ${version}`,
  );
});
