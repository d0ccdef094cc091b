import { execFileSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { gitEnv, Repo, serve } from "../support/git.js";
import { action, runAction } from "./runner.js";
import { CONFIG, DELETED, PULL_REQUEST, schema, upstream } from "./support.js";

const MISNAMED = expect.stringMatching(
  /^::error file=api\/pet\.proto,line=4,endLine=4,col=9,endColumn=12,title=FIELD_LOWER_SNAKE_CASE::/,
);
const BREAKING_ONLY = { input: "api", lint: "false" };
const PUSH = { GITHUB_EVENT_NAME: "push" };
const repository = { default_branch: "main" };

test("every input reaches the last step, and none reaches a script", () => {
  const passed = Object.keys(action.inputs).map((name) => `\${{ inputs.${name} }}`);
  expect(Object.values(action.runs.steps.at(-1).env)).toEqual(passed);
  for (const { run = "" } of action.runs.steps) expect(run).not.toContain("${{");
});

test("annotates a pull request from the repository's top, and sums it up", async () => {
  const job = { env: PULL_REQUEST, inputs: { "working-directory": "api" }, cache: workspace() };
  const { exit, log, summary } = await runAction(upstream().merged(), job);
  expect({ exit, log }).toEqual({ exit: 1, log: [DELETED, MISNAMED] });
  expect(summary).toContain("### ❌ Breaking changes: 1 problem");
  expect(summary).toContain("| api/pet.proto:4 | `FIELD_LOWER_SNAKE_CASE` |");
});

test("a break stays red on a branch's next push, and in a merge group", async () => {
  const { repo, main, merged } = upstream();
  const pushed = repo.checkoutAsInActions("refs/heads/feature", "origin/feature");
  for (const [checkout, GITHUB_EVENT_NAME, event] of [
    [pushed, "push", { ref: "refs/heads/feature", before: pushed.git("rev-parse", "HEAD"), repository }],
    [merged(), "merge_group", { merge_group: { base_sha: main } }],
  ] as const) {
    const result = await runAction(checkout, { env: { GITHUB_EVENT_NAME }, event, inputs: BREAKING_ONLY });
    expect(result).toMatchObject({ exit: 1, log: [DELETED] });
  }
});

test.each([
  ["main", "false"],
  ["release", "true"],
])("a force push to %s is compared with what it replaced", async (branch, GITHUB_REF_PROTECTED) => {
  const repo = Repo.create({ "api/buf.yaml": CONFIG, "api/pet.proto": schema("int32 age = 2;") });
  repo.git("checkout", "-B", branch);
  const before = repo.commit({ "api/pet.proto": schema("string name = 1;") });
  repo.git("reset", "--hard", "HEAD~1");
  const ref = `refs/heads/${branch}`;
  const job = { env: { ...PUSH, GITHUB_REF_PROTECTED }, event: { ref, before, repository }, inputs: BREAKING_ONLY };
  const { log } = await runAction(repo.checkoutAsInActions(ref, `origin/${branch}`), job);
  expect(log).toEqual([DELETED]);
});

test("the label skips the breaking check, unless the workflow insists", async () => {
  const checkout = upstream().merged();
  const job = { env: PULL_REQUEST, event: { pull_request: { labels: [{ name: "Buf Skip Breaking" }] } } };
  const skipped = await runAction(checkout, { ...job, inputs: BREAKING_ONLY });
  expect(skipped).toMatchObject({ exit: 0, log: [expect.stringMatching(/^::notice::The label/)] });
  const inputs = { ...BREAKING_ONLY, breaking: "true" };
  expect(await runAction(checkout, { ...job, inputs })).toMatchObject({ exit: 1, log: [DELETED] });
});

test("an error on the earlier side is no annotation, and one on this side is", async () => {
  const repo = Repo.create({
    "old/pet.proto": "message {",
    "api/buf.yaml": CONFIG,
    "api/pet.proto": schema("int32 Age = 2;"),
  });
  const earlier = await runAction(repo, { inputs: { input: "api", breaking_against: "old" } });
  expect(earlier.log).toEqual([expect.stringMatching(/^::error::The earlier version .* old.pet.proto/), MISNAMED]);
  expect(earlier.summary).toMatch(/✅ Format: passed.*❌ Breaking changes: could not run/s);
  const current = await runAction(repo, { inputs: { input: "old", breaking_against: "api" } });
  expect(current.log).toEqual([expect.stringMatching(/^::error file=old\/pet\.proto,.*COMPILE/)]);
});

test("exact fails a break that buf's rules miss, under the breaking changes", async () => {
  const repo = Repo.create({
    "old/pet.proto": 'import public "google/protobuf/any.proto";\n',
    "new/pet.proto": 'import "google/protobuf/any.proto";\n',
    "new/buf.yaml": CONFIG,
  });
  const { exit, summary } = await runAction(repo, { inputs: { input: "new", against: "old", exact: "true" } });
  expect(exit).toBe(1);
  expect(summary).toMatch(/✅ Lint: passed.*❌ Breaking changes: 1 problem.*IMPORT_PUBLIC_NO_DELETE/s);
});

test("GitHub's token goes to the GitHub server, and to no other", async () => {
  const { repo, merged } = upstream();
  const { host, url, logins } = await serve(repo, { login: "octocat:ghs_secret" });
  const against = `${url}#branch=main,subdir=api`;
  const inputs = { ...BREAKING_ONLY, breaking_against: against, github_actor: "octocat", github_token: "ghs_secret" };
  const checkout = merged();
  await runAction(checkout, { env: { GITHUB_SERVER_URL: "https://github.invalid" }, inputs });
  expect(logins).toEqual([""]);
  const result = await runAction(checkout, { env: { GITHUB_SERVER_URL: `http://${host}` }, inputs });
  expect(result).toMatchObject({ log: [DELETED], masked: ["ghs_secret"] });
});

test("passes a workspace that is new, and says so", async () => {
  const job = { env: PULL_REQUEST, inputs: { input: "new", lint: "false" } };
  const { exit, summary } = await runAction(upstream().merged(), job);
  expect(exit).toBe(0);
  expect(summary).toMatch(/had no schemas.*✅ Format: passed.*✅ Breaking changes: passed/s);
});

test("checks the format, passes on warnings, and leaves out the paths of both spellings", async () => {
  const files = { "a.proto": 'syntax="proto3";', "b.proto": "", "c.proto": "" };
  const repo = Repo.create({ ...files, "strop.yaml": "{version: v1, severity: {BASIC: warning}}" });
  const inputs = { breaking: "false", "exclude-paths": "b.proto", exclude_paths: "c.proto\n" };
  const { exit, log, summary } = await runAction(repo, { inputs });
  expect(exit).toBe(1);
  expect(log).toEqual([
    expect.stringMatching(/^::warning .*PACKAGE_DEFINED/),
    expect.stringMatching(/^::error .*FORMAT/),
  ]);
  expect(summary).toMatch(/❌ Format: 1 problem.*⚠️ Lint: 1 warning/s);
  expect((await runAction(repo, { inputs: { ...inputs, format: "false" } })).exit).toBe(0);
});

test("fails on bad inputs, which stay text", async () => {
  const checkout = upstream().merged();
  const { exit, log, summary } = await runAction(checkout, { inputs: { ...BREAKING_ONLY, base: "$HOME<b>" } });
  expect({ exit, log }).toEqual({ exit: 1, log: [expect.stringMatching(/^::error::.*"\$HOME<b>"/)] });
  expect(summary).toContain("could not run");
  expect(summary).not.toContain("<b>");
  expect(await runAction(checkout, { inputs: { lint: "yes" } })).toMatchObject({
    exit: 1,
    log: ['::error::the input "lint" must be true or false'],
  });
});

test("setup_only checks nothing, and gives later steps both commands and the token", async () => {
  const inputs = { setup_only: "true", version: "1.50.0", token: "bsr_secret" };
  const env = { PATH: workspace({ buf: "another buf" }) + delimiter + gitEnv.PATH };
  const { exit, log, masked, outputs, later } = await runAction(new Repo(workspace()), { env, inputs });
  expect({ exit, masked }).toEqual({ exit: 0, masked: ["bsr_secret"] });
  expect(log).toEqual([expect.stringMatching(/^::notice::The input "version" has no effect/)]);
  expect(later.env).toEqual({ BUF_TOKEN: "bsr_secret@buf.build" });
  expect(outputs.buf_path.replace(/\.cmd$/, "")).toBe(join(later.path, "buf"));
  const [buf, strop] = execFileSync("bash", ["-c", "./buf --version; ./strop --version"], { cwd: later.path })
    .toString()
    .split("\n");
  expect([buf, outputs.buf_version]).toEqual([`1.76.0+strop.${strop}`, buf]);
});
