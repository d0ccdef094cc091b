import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { strop, workspace } from "./support/cli.js";
import { gitEnv, Repo } from "./support/git.js";

const root = resolve(import.meta.dirname, "..");
const action = parse(readFileSync(join(root, "action.yml"), "utf8"));

/** Runs the action's steps as a runner would. */
function runAction(checkout: Repo, variables: Record<string, string>, event: object, inputs = {}) {
  const temp = workspace({ event: JSON.stringify(event), summary: "" });
  const values: Record<string, string> = inputs;
  const expand = (text: string) =>
    text.replace(/\$\{\{ inputs\.([\w-]+) \}\}/g, (_, name) => values[name] ?? action.inputs[name].default);
  const runner = {
    GITHUB_ACTIONS: "true",
    GITHUB_ACTION_PATH: root,
    GITHUB_WORKSPACE: checkout.path,
    GITHUB_EVENT_PATH: join(temp, "event"),
    GITHUB_STEP_SUMMARY: join(temp, "summary"),
  };
  let log = "";
  let exit: number | null = 0;
  for (const step of action.runs.steps) {
    const own = Object.entries<string>(step.env ?? {}).map(([key, value]) => [key, expand(value)]);
    const env = { ...gitEnv, ...runner, ...variables, ...Object.fromEntries(own) };
    const result = spawnSync(step.shell, ["--noprofile", "--norc", "-eo", "pipefail", "-c", step.run], {
      cwd: checkout.path,
      env,
    });
    log += `${result.stdout}${result.stderr}`;
    exit = result.status;
    if (exit !== 0) break;
  }
  return { exit, log: log.split("\n").filter(Boolean), summary: readFileSync(runner.GITHUB_STEP_SUMMARY, "utf8") };
}

const schema = (fields: string) => `syntax = "proto3";\n\nmessage Pet {\n${fields.replace(/^(?=.)/, "  ")}\n}\n`;
const PULL_REQUEST = { GITHUB_EVENT_NAME: "pull_request", GITHUB_BASE_REF: "main", GITHUB_REF: "refs/pull/1/merge" };
const DELETED = expect.stringMatching(/^::error file=api\/pet\.proto,line=3,endLine=5,title=FIELD_NO_DELETE::/);
const MISNAMED = expect.stringMatching(
  /^::error file=api\/pet\.proto,line=4,endLine=4,col=9,endColumn=12,title=FIELD_LOWER_SNAKE_CASE::/,
);

/** `feature` deletes a field and misnames another; `main` has since gained a file; refs/pull/1/merge joins them. */
function upstream() {
  const repo = Repo.create({
    "api/buf.yaml": "{version: v2, lint: {use: [FIELD_LOWER_SNAKE_CASE]}}",
    "api/pet.proto": schema("string name = 1;"),
  });
  repo.git("checkout", "-b", "feature");
  repo.commit({ "api/pet.proto": schema("int32 Age = 2;"), "new/new.proto": 'syntax = "proto3";\n' });
  repo.git("checkout", "main");
  const main = repo.commit({ "api/later.proto": 'syntax = "proto3";\n\nmessage Later {}\n' });
  repo.git("checkout", "--detach");
  repo.git("merge", "feature", "--message=merge");
  repo.git("update-ref", "refs/pull/1/merge", "HEAD");
  repo.git("checkout", "main");
  return { repo, main, merged: () => repo.checkoutAsInActions("refs/pull/1/merge", "pull/1/merge") };
}

test("no step has an expression in its script", () => {
  for (const { run } of action.runs.steps) expect(run).not.toContain("${{");
});

test("annotates a pull request from the repository's top, and sums it up", () => {
  const { exit, log, summary } = runAction(upstream().merged(), PULL_REQUEST, {}, { "working-directory": "api" });
  expect({ exit, log }).toEqual({ exit: 1, log: [DELETED, MISNAMED] });
  expect(summary).toContain("### ❌ Breaking changes: 1 problem");
  expect(summary).toContain("| api/pet.proto:4 | `FIELD_LOWER_SNAKE_CASE` |");
});

test("finds the base of pushes and merge groups", () => {
  const { repo, main, merged } = upstream();
  const repository = { default_branch: "main" };
  const pushed = repo.checkoutAsInActions("refs/heads/feature", "origin/feature");
  for (const [checkout, GITHUB_EVENT_NAME, event] of [
    [pushed, "push", { ref: "refs/heads/feature", before: "0".repeat(40), repository }],
    [merged(), "push", { ref: "refs/heads/main", before: main, repository }],
    [merged(), "merge_group", { merge_group: { base_sha: main } }],
  ] as const) {
    const { exit, log } = runAction(checkout, { GITHUB_EVENT_NAME }, event, { input: "api", lint: "false" });
    expect({ exit, log }).toEqual({ exit: 1, log: [DELETED] });
  }
});

test("passes a workspace that is new, and says so", () => {
  const { exit, summary } = runAction(upstream().merged(), PULL_REQUEST, {}, { input: "new", lint: "false" });
  expect(exit).toBe(0);
  expect(summary).toMatch(/had no schemas.*✅ Format: passed.*✅ Breaking changes: passed/s);
});

test("checks the format unless told not to, and passes on warnings", () => {
  const repo = Repo.create({
    "a.proto": 'syntax="proto3";',
    "strop.yaml": "{version: v1, severity: {BASIC: warning}}",
  });
  const { exit, log, summary } = runAction(repo, {}, {}, { breaking: "false" });
  expect(exit).toBe(1);
  expect(log).toEqual([
    expect.stringMatching(/^::warning .*PACKAGE_DEFINED/),
    expect.stringMatching(/^::error .*FORMAT/),
  ]);
  expect(summary).toMatch(/❌ Format: 1 problem.*⚠️ Lint: 1 warning/s);
  expect(runAction(repo, {}, {}, { breaking: "false", format: "false" }).exit).toBe(0);
});

test("fails on bad inputs, which stay text", () => {
  const checkout = upstream().merged();
  const { exit, log, summary } = runAction(
    checkout,
    PULL_REQUEST,
    {},
    { input: "api", base: "$HOME<b>", lint: "false" },
  );
  expect({ exit, log }).toEqual({ exit: 1, log: [expect.stringMatching(/^::error::.*"\$HOME<b>"/)] });
  expect(summary).toContain("could not run");
  expect(summary).not.toContain("<b>");
  expect(runAction(checkout, PULL_REQUEST, {}, { lint: "yes" })).toMatchObject({
    exit: 1,
    log: ['::error::the input "lint" must be true or false'],
  });
});

test("the pre-commit hooks catch staged mistakes, with a hook's variables set", async () => {
  const repo = Repo.create({ "pet.proto": schema("string name = 1;") });
  repo.commit({ "pet.proto": schema("") });
  repo.git("reset", "--soft", "HEAD~1");
  const env = { ...gitEnv, GIT_DIR: ".git", GIT_INDEX_FILE: ".git/index" };
  const hooks = parse(readFileSync(join(root, ".pre-commit-hooks.yaml"), "utf8"));
  expect(hooks).toHaveLength(4);
  for (const name of ["a/pet.proto", "buf.yaml", "buf.lock", "strop.yaml", "a/strop.lock", "strop.baseline.yaml"])
    expect(name).toMatch(new RegExp(hooks.find(({ id }) => id === "strop-lint").files));
  for (const { id, entry, args = [], pass_filenames = true } of hooks) {
    const files = pass_filenames ? ["pet.proto"] : [];
    const { exit } = await strop([...entry.split(" ").slice(1), ...args, ...files], { cwd: repo.path, env });
    expect(exit, entry).toBe(id === "strop-format" ? 0 : 100);
  }
  // pre-commit fails a hook that changes a file.
  expect(readFileSync(join(repo.path, "pet.proto"), "utf8")).toContain("message Pet {}");
});
