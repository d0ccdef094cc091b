import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { strop, workspace } from "../../support/cli.js";
import { filesWith, HEADER, messagesOf, REPORTS_MESSAGES, rule, runWith } from "../../support/custom-rules.js";

const RULES = `export default Object.entries({
  PLAIN: {}, OURS: { categories: ["ACME"] }, OPT_IN: { isDefault: false }, JOINED: { categories: ["UNARY_RPC"] },
}).map(([id, more]) => ({ id, purpose: "P.", ...more, message(_, c) { c.report({ message: id }); } }));`;
const MINE = rule(`rationale: "Because.", ${REPORTS_MESSAGES}`);

test.each([
  ["{}", "OURS PLAIN"],
  ["{use: [MINIMAL]}", "OURS PLAIN"],
  ["{use: [UNARY_RPC]}", "JOINED OURS PLAIN"],
  ["{use: [MINIMAL, PLAIN]}", "PLAIN"],
  ["{use: [ACME, OPT_IN]}", "OPT_IN OURS"],
  ["{except: [ACME]}", "PLAIN"],
  ["{use: [UNARY_RPC], except: [PLAIN]}", "JOINED OURS"],
  ["{disable_builtin: true}", "OURS PLAIN"],
  ["{ignore: [a.proto]}", ""],
  ["{ignore_only: {PLAIN: [a.proto]}}", "OURS"],
])("lint: %s runs %s", async (section, expected) => {
  const result = await runWith(RULES, { "buf.yaml": `version: v2\nlint: ${section}` });
  expect(result.stderr).toBe("");
  expect(
    messagesOf(result)
      .filter((each) => /^\w+$/.test(each))
      .join(" "),
  ).toBe(expected);
});

test.each([
  ["v2", "COMMENTS", true],
  ["v2", "UNARY_RPC", false],
  ["v1", "UNARY_RPC", true],
  ["v1beta1", "COMMENTS", true],
])("a rule has its categories by version, as a built-in one does: %s %s", async (version, use, runs) => {
  const module = rule(`categories: { v1: ["UNARY_RPC"], v2: ["COMMENTS"] }, fixes: "safe", ${REPORTS_MESSAGES}`);
  const result = await runWith(module, { "buf.yaml": `version: ${version}\nlint: {use: [${use}]}` });
  expect([result.stderr, result.stdout.includes("Found M")]).toEqual(["", runs]);
});

test("a v1 workspace has them in every module, and a policy does not run them again", async () => {
  const v1 = {
    "strop.yaml": "version: v1\nrules: [rule.js]",
    "rule.js": MINE,
    "buf.work.yaml": "version: v1\ndirectories: [x]",
  };
  const cwd = join(workspace({ ...v1, "x/buf.yaml": "version: v1", "x/a.proto": "message M {}" }), "x");
  expect((await strop(["lint"], { cwd })).stdout).toContain("Found M");
  expect((await strop(["config", "ls-lint-rules", "--configured-only"], { cwd })).stdout).toContain("MINE");
  const policy = "version: v2\nlint: {use: [PACKAGE_DEFINED]}";
  const result = await runWith(MINE, { "buf.yaml": `${policy}\npolicies: [{policy: p.yaml}]`, "p.yaml": policy });
  expect(messagesOf(result)).toEqual(["Found M"]);
});

test("a comment ignores a finding", async () => {
  const result = await runWith(MINE, { "a.proto": `${HEADER}// buf:lint:ignore MINE\nmessage M {}\nmessage N {}` });
  expect(messagesOf(result)).toEqual(["Found N"]);
});

test.each(["lint", "check", "check --skip-lint"])("%s takes a severity for it", async (command) => {
  const settings = "version: v1\nrules: [rule.js]\nseverity: {MINE: warning, FORMAT: warning}";
  const { exit, stdout } = await runWith(MINE, { "strop.yaml": settings }, command);
  expect([exit, stdout.includes("Found M")]).toEqual([0, !command.includes("skip")]);
});

test("a baseline accepts the old findings only", async () => {
  const cwd = workspace(filesWith(MINE));
  await strop(["lint", "--update-baseline"], { cwd });
  writeFileSync(join(cwd, "a.proto"), `${HEADER}message N {}\nmessage M {}`);
  expect(messagesOf(await strop(["lint"], { cwd }))).toEqual(["Found N"]);
});

test("listings, explain and SARIF describe it", async () => {
  const output = async (args: string, module = MINE) => (await runWith(module, {}, args)).stdout;
  expect(await output("config ls-lint-rules")).toMatch(/^MINE +\* +All is well\.$/m);
  expect(await output("config ls-breaking-rules")).not.toContain("MINE");
  expect(await output("config ls-breaking-rules", rule('kind: "breaking", file() {}'))).toContain("MINE");
  expect(await output("explain mine")).toContain("All is well.\n\nBecause.");
  expect(await output("explain acme", RULES)).toMatch(/^OURS +ACME/m);
  expect(JSON.parse(await output("lint --error-format sarif")).runs[0].tool.driver.rules).toMatchObject([
    { id: "MINE", shortDescription: { text: "All is well." }, fullDescription: { text: "Because." } },
  ]);
});

test("a workspace that is large enough to stream and cache still runs them", async () => {
  const many = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`f${index}.proto`, HEADER]));
  const options = { cwd: workspace(filesWith(MINE, many)), env: { BUF_CACHE_DIR: workspace() } };
  writeFileSync(join(options.cwd, "strop.yaml"), "version: v1");
  expect((await strop(["lint"], options)).exit).toBe(0);
  writeFileSync(join(options.cwd, "strop.yaml"), "version: v1\nrules: [rule.js]");
  expect(messagesOf(await strop(["lint"], options))).toEqual(["Found M"]);
});
