// pre-commit installs the hooks from a git URL: with `npm pack` in older versions, and as a git dependency in newer ones.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { schema } from "../action/support.js";
import { workspace } from "../support/cli.js";
import { writeFiles } from "../support/files.mjs";
import { Repo } from "../support/git.js";
import { freshCopy, run, succeed } from "./support.js";

const IDS: string[] = parse(readFileSync(".pre-commit-hooks.yaml", "utf8")).map(({ id }) => id);
const PLUGIN = ["node", resolve("node_modules/@bufbuild/protoc-gen-es/bin/protoc-gen-es")];

test("every hook passes a clean repository, and those that it concerns stop a bad commit", () => {
  const strop = freshCopy();
  const hooks = IDS.map((id) => ({ id }));
  const repo = Repo.create({
    ".pre-commit-config.yaml": JSON.stringify({
      repos: [{ repo: strop.url, rev: strop.git("rev-parse", "HEAD"), hooks }],
    }),
    "buf.yaml": "version: v1\nlint: {use: [FIELD_LOWER_SNAKE_CASE]}\n",
    "buf.gen.yaml": JSON.stringify({ version: "v2", plugins: [{ local: PLUGIN, out: "gen" }] }),
    "pet.proto": schema("string name = 1;"),
  });
  const options = { cwd: repo.path, env: { ...process.env, PRE_COMMIT_HOME: workspace(), BUF_CACHE_DIR: workspace() } };
  succeed("pre-commit", ["install", "--install-hooks"], options);
  expect(succeed("pre-commit", ["run", "--all-files"], options).match(/Passed$/gm)).toHaveLength(IDS.length);
  expect(readFileSync(join(repo.path, "gen/pet_pb.js"), "utf8")).toContain("PetSchema");
  repo.git("add", "--all");
  repo.git("commit", "--no-verify", "--message=Generate");

  function failing(files: Record<string, string | null>) {
    return IDS.filter((id) => {
      repo.git("reset", "--hard");
      writeFiles(repo.path, files);
      repo.git("add", "--all");
      return run("pre-commit", ["run", id], options).exit !== 0;
    });
  }
  expect(failing({ "pet.proto": schema("string name = 1;\n  int32 Age = 2;") })).toEqual([
    "strop-lint",
    "strop-check",
    "buf-lint",
    "buf-generate",
  ]);
  expect(failing({ "pet.proto": schema("string  name = 1;") })).toEqual(["strop-format", "strop-check", "buf-format"]);
  const deleted = { "pet.proto": null, "other.proto": 'syntax = "proto3";\n' };
  expect(failing(deleted)).toEqual(["strop-breaking", "strop-check", "buf-breaking"]);

  const commit = run(
    "git",
    ["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "x"],
    options,
  );
  expect(commit).toMatchObject({ exit: 1, output: expect.stringContaining('"pet.proto"') });
});
