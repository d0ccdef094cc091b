import { expect, test } from "vitest";
import { parse } from "yaml";
import { AGAINST, CLEAN, NAME, proto, sides } from "../check/verdict/baseline/support.js";
import { strop } from "../support/cli.js";

const WIRE = { "buf.yaml": "{version: v2, breaking: {use: [WIRE]}}" };
const MOVED = ["message M { int32 a = 1; }", "message M { reserved 1; int32 a = 2; }"];
const RENAMED = ["G", "D"].map((name) => `message N { ${name} g = 1; } message ${name} {}`);
const changed = ([before, after], files = {}) => sides(before, { ...WIRE, "a.proto": after, ...files });
const settings = (text) => ({ "strop.yaml": `version: v1\n${text}` });

test("a break that buf misses is a warning with its place, its victim and the flag", async () => {
  expect(await changed(MOVED).run(...AGAINST)).toEqual({
    ...CLEAN,
    stderr:
      'WARN\ta.proto:3:35: Field "M.a" (2) changed its number from 1 to 2. Breaks the wire format. ' +
      "Give it the number 1 again. buf passes this; --exact fails it as FIELD_SAME_NUMBER.\n",
  });
});

test.each([
  [100, false, [...AGAINST, "--exact"], ""],
  [100, false, ["check", AGAINST[1], "--skip-format", "--skip-lint", "--exact"], ""],
  [100, false, AGAINST, "breaking: {exact: true}"],
  [0, true, [...AGAINST, "--exact=false"], "breaking: {exact: true}"],
  [0, false, AGAINST, "severity: {FIELD_SAME_NUMBER: 'off'}"],
  [0, false, [...AGAINST, "--exact"], "severity: {WIRE: warning}"],
  [0, false, [...AGAINST, "--exact"], "ignore: {FIELD_SAME_NUMBER: [a.proto]}"],
])("exit %i, and warns is %s, for %j with %s", async (exit, warns, args, text) => {
  const result = await changed(MOVED, settings(text)).run(...args);
  expect([result.exit, result.stderr !== ""]).toEqual([exit, warns]);
});

test("buf.yaml cannot name an exact rule, and is told where to", async () => {
  const files = { "buf.yaml": "{version: v2, breaking: {except: [FIELD_SAME_NUMBER]}}" };
  expect(await changed(MOVED, files).run(...AGAINST)).toMatchObject({
    exit: 1,
    stderr: expect.stringMatching(/buf\.yaml:1:35: .*strop\.yaml/),
  });
});

test("a custom rule with the same ID wins", async () => {
  const rule = 'export default { kind: "breaking", id: "FIELD_SAME_NUMBER", purpose: "Our own.", field() {} };';
  const { run } = changed(MOVED, { ...settings("rules: [./rule.mjs]"), "rule.mjs": rule });
  expect(await run(...AGAINST, "--exact")).toEqual(CLEAN);
  expect((await run("explain", "FIELD_SAME_NUMBER")).stdout).toContain("Our own.");
});

test("only --exact lists the exact rules, and only those of the config", async () => {
  const { run } = changed(MOVED);
  const listing = async (...flags) => (await run("config", "ls-breaking-rules", ...flags)).stdout;
  expect(await listing()).not.toContain("FIELD_SAME_NUMBER");
  expect(await listing("--exact")).toContain("RPC_SAME_HTTP_BINDINGS");
  expect(await listing("--exact", "--configured-only")).toContain("FIELD_SAME_NUMBER");
  expect(await listing("--exact", "--configured-only")).not.toContain("RPC_SAME_HTTP_BINDINGS");
});

test("the terminal shows the harm, and SARIF describes the rule", async () => {
  const { cwd, run } = changed(MOVED);
  const { stdout } = await strop([...AGAINST, "--exact"], { cwd, terminal: true, env: { NO_COLOR: "1" } });
  expect(stdout).toContain('  harm: The earlier schema writes {"a":1} as 08 01\n        The later schema reads {}\n');
  const log = JSON.parse((await run(...AGAINST, "--exact", "--error-format=sarif")).stdout);
  expect(log.runs[0].tool.driver.rules[0].shortDescription.text).toBe("A field's name stays with its number.");
});

test("one baseline serves both verdicts", async () => {
  const { run, elements } = changed([0, 1].map((side) => `${MOVED[side]} ${RENAMED[side]}`));
  expect((await run(...AGAINST, "--update-baseline")).stderr).toContain("--exact fails it");
  expect(elements("breaking")).toEqual(["p.N.g"]);
  await run(...AGAINST, "--exact", "--update-baseline");
  for (const flags of [["--exact"], []]) expect(await run(...AGAINST, ...flags)).toEqual(CLEAN);
  await run(...AGAINST, "--prune-baseline");
  expect(elements("breaking")).toEqual(["p.M.a", "p.N.g"]);
});

const MODULES = {
  "buf.yaml": "{version: v2, modules: [{path: a}, {path: b}], breaking: {use: [WIRE]}}",
  "a/keep.proto": "",
  "b/stay.proto": "",
};
const SERVICE = (name) => `message Q {} service S { rpc ${name}(Q) returns (Q); }`;

test.each([
  [0, SERVICE("Get"), SERVICE("Get"), []],
  [100, SERVICE("Get"), SERVICE("Fetch"), []],
  [100, ...MOVED, ["--exclude-imports"]],
  [0, ...RENAMED, []],
])("exit %i when %s moves to another module as %s", async (exit, before, after, flags) => {
  const { run } = sides({ ...MODULES, "a/x.proto": before }, { ...MODULES, "b/y.proto": after });
  expect(await run(...AGAINST, "--exact", ...flags)).toMatchObject({ exit, stderr: "" });
});

test.each([
  [0, SERVICE("Get"), "--path=a"],
  [0, SERVICE("Get"), "--exclude-path=b"],
  [100, SERVICE("Fetch"), "--path=a"],
  [100, "// S and Q are gone.", "--path=a"],
])("exit %i when a service leaves the selection as %s, with %s", async (exit, after, flag) => {
  const common = { ...WIRE, "a/keep.proto": "", "b/broken.proto": "message S Q" };
  const { run } = sides(
    { ...WIRE, "a/keep.proto": "", "a/x.proto": SERVICE("Get") },
    { ...common, "b/y.proto": after },
  );
  expect(await run(...AGAINST, "--exact", flag)).toMatchObject({ exit, stderr: "" });
});

/** A project whose earlier version already lacks what the baseline accepts the deletion of. */
async function afterDeletion(before, deleted, now) {
  const first = sides(before, deleted);
  await first.run(...AGAINST, "--update-baseline");
  const next = sides(deleted, now);
  next.write(NAME, first.text());
  return next;
}
const m = (body) => `message M { ${body} }`;

test.each([
  [true, m("string a = 1;"), m(""), m("string b = 1;")],
  [true, m("string a = 1;"), m(""), m("int64 a = 1;")],
  [false, m("string a = 1;"), m(""), m("string a = 1;")],
  [false, m("string a = 1;"), m(""), m("string b = 2;")],
  [true, ...["B = 1;", "", "C = 1;"].map((value) => m(`enum E { A = 0; ${value} }`))],
])("a number is reused is %s: %s, then %s, then %s", async (isReused, ...versions) => {
  const { run, text } = await afterDeletion(...versions);
  const [plain, exact] = [await run(...AGAINST), await run(...AGAINST, "--exact")];
  expect([plain.exit, plain.stderr.includes("DELETED_NUMBER_NO_REUSE"), exact.exit]).toEqual([
    0,
    isReused,
    isReused ? 100 : 0,
  ]);
  await run(...AGAINST, "--update-baseline");
  expect(parse(text()).breaking).toHaveLength(1);
});

test("a deleted number is remembered through an accepted rename, and its reuse can be accepted", async () => {
  const { run, write } = await afterDeletion(
    m("string a = 1; int32 z = 9;"),
    m("int32 z = 9;"),
    "message N { int32 z = 9; }",
  );
  await run(...AGAINST, "--update-baseline");
  write("a.proto", proto("message N { bool b = 1; int32 z = 9; }"));
  expect(await run(...AGAINST, "--exact")).toMatchObject({ exit: 100, stdout: expect.stringContaining('"p.M.a"') });
  await run(...AGAINST, "--exact", "--update-baseline");
  expect(await run(...AGAINST, "--exact")).toEqual(CLEAN);
});
