import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { schema } from "./action/support.js";
import { strop } from "./support/cli.js";
import { gitEnv, Repo } from "./support/git.js";

const hooks = parse(readFileSync(".pre-commit-hooks.yaml", "utf8"));

test("the lint hook runs when anything changes that its verdict depends on", () => {
  for (const name of ["a/pet.proto", "buf.yaml", "buf.lock", "strop.yaml", "a/strop.lock", "strop.baseline.yaml"])
    expect(name).toMatch(new RegExp(hooks.find(({ id }) => id === "strop-lint").files));
});

test("the hooks catch staged mistakes, with a hook's variables set", async () => {
  const repo = Repo.create({ "pet.proto": schema("string name = 1;") });
  repo.commit({ "pet.proto": schema("") });
  repo.git("reset", "--soft", "HEAD~1");
  const env = { ...gitEnv, GIT_DIR: ".git", GIT_INDEX_FILE: ".git/index" };
  const own = hooks.filter(({ id }) => id.startsWith("strop-"));
  expect(own).toHaveLength(4);
  for (const { id, entry, args = [], pass_filenames = true } of own) {
    const files = pass_filenames ? ["pet.proto"] : [];
    const { exit } = await strop([...entry.split(" ").slice(1), ...args, ...files], { cwd: repo.path, env });
    expect(exit, entry).toBe(id === "strop-format" ? 0 : 100);
  }
  // pre-commit fails a hook that changes a file.
  expect(readFileSync(join(repo.path, "pet.proto"), "utf8")).toContain("message Pet {}");
});
