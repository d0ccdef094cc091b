import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { config, pluginWorkspace } from "../../support/check-plugins.js";
import { strop, workspace } from "../../support/cli.js";
import { filesWith, messagesOf, REPORTS_MESSAGES, rule, runWith } from "../../support/custom-rules.js";
import { BIN } from "../../support/process.js";

const object = (id: string) => `{ id: "${id}", purpose: "P.", message(_, c) { c.report({ message: "${id}" }); } }`;
const [A, B] = [object("A"), object("B")];
const IMPORT = 'import { defineRule } from "strop";';
const REQUIRE = 'const { defineRule } = require("strop");';

test.each([
  ["r.js", `${IMPORT} export default [defineRule(${A}), ${B}];`],
  ["r.mjs", `${IMPORT} await 0; export const a = defineRule(${A}); export default ${B}; export const list = [a, 1];`],
  ["r.js", `export default { a: ${A}, b: ${B} }; export function helper() {}`],
  ["r.js", `${REQUIRE} module.exports = [defineRule(${A}), ${B}];`],
  ["r.cjs", `${REQUIRE} exports.a = defineRule(${A}); exports.b = require("./b.cjs");`],
  ["r.ts", `${IMPORT} enum E { X } import b from "./b.js"; export const all: object[] = [defineRule(${A}), b];`],
  ["r.mts", `import { type LintRule } from "strop"; import b from "./b.cjs"; export default [${A} as LintRule, b];`],
  [
    "r.mjs",
    `import b from "./b.mjs"; import fs from "node:fs"; fs.statSync(new URL(import.meta.url)); export default [${A}, b];`,
  ],
])("loads %s: %s", async (name, module) => {
  const result = await runWith("", {
    "strop.yaml": `version: v1\nrules: [${name}]`,
    [name]: module,
    "b.cjs": `${REQUIRE} module.exports = defineRule(${B});`,
    "b.mjs": `${IMPORT} export default defineRule(${B});`,
    "b.ts": `${IMPORT} export default defineRule(${B}) as object;`,
  });
  expect([result.stderr, ...messagesOf(result)]).toEqual(["", "A", "B"]);
});

test("a CommonJS module may be the rule, whose path starts at strop.yaml wherever the command runs", async () => {
  const cwd = join(workspace(filesWith(`module.exports = ${A};`, { "x/y.proto": "package x; message Y {}" })), "x");
  expect(messagesOf(await strop(["lint", ".."], { cwd }))).toEqual(["A", "A"]);
  expect((await strop(["explain", "a"], { cwd })).stdout).toMatch(/^A \(lint rule\)\n\nP\.\n\nCategories/);
});

test("an edited rule is seen, though its translation is cached", async () => {
  const options = { cwd: workspace(filesWith(`export default ${A}`)), env: { BUF_CACHE_DIR: workspace() } };
  await strop(["lint"], options);
  writeFileSync(join(options.cwd, "rule.js"), `export default ${B}`);
  expect(messagesOf(await strop(["lint"], options))).toEqual(["B"]);
});

test.each([
  ["\nexport default {{", /^rule\.js:2: cannot load its rules: .*Unexpected token$/],
  ['\n\nthrow new Error("no");', /^rule\.js:3: cannot load its rules: no$/],
  ['import "./gone.js";', /^rule\.js.*: cannot load its rules: Cannot find module '\.\/gone\.js'$/],
  ["export const x = 1;", /^rule\.js: cannot load its rules: it exports no rule/],
  ["export const x = { message() {} };", /a rule needs "id" to be a name in UPPER_SNAKE_CASE$/],
  ['export default { id: "no-x" };', /the rule "no-x" needs "id"/],
  ['export default { id: "X", file() {} };', /the rule X needs "purpose"/],
  [rule(""), /the rule MINE needs a callback: file, /],
  [rule("fielld() {}"), /the rule MINE has the unknown key "fielld"; did you mean "field"\?$/],
  [rule("*field() {}"), /needs "field" to be a plain function$/],
  [rule("field(a, b, c) {}"), /the rule MINE compares two schemas, so it needs kind: "breaking"$/],
  [rule('kind: "breaking", oneof() {}'), /unknown key "oneof"/],
  [
    rule('id: "FILE_NO_DELETE", file() {}'),
    /^rule\.js: .* FILE_NO_DELETE, which is taken by a built-in breaking rule$/,
  ],
  [rule('categories: ["WIRE"], file() {}'), /MINE cannot use the ID WIRE, .* a built-in breaking category$/],
  [`export default [${A}, ${A}]`, /taken by a lint rule in rule\.js$/],
  [rule("message(m) {\n m.no.such; }"), /^rule\.js:2: the rule MINE failed on the message "a\.M": Cannot read/],
  [rule("file() { throw 7; }"), /^rule\.js: the rule MINE failed on the file "a\.proto": 7$/],
  [rule("async file() { throw new Error(); }"), /the rule MINE failed .*: it returned a promise/],
  [rule('file(f, c) { c.report("x"); }'), /a report must be an object$/],
  [rule('file(f, c) { c.report({ message: "x", element: {} }); }'), /"element" to be an element of the schema$/],
  [rule('files(f, c) { c.report({ message: "x" }); }'), /MINE failed: a report needs "element"/],
  [rule('file(f, c) { c.report({ message: "x", part: "nam" }); }'), /needs "part" to be one of "name"/],
  [rule("file(f) { f.messages.pop(); }"), /the rule MINE failed on the file/],
])("explains %s", async (module, message) => {
  const { exit, stdout, stderr } = await runWith(module);
  expect({ exit, stdout }).toEqual({ exit: 1, stdout: "" });
  expect(stderr.replace(/^Failure: (.*)\n$/, "$1")).toMatch(message);
  expect(stderr.split("\n")).toHaveLength(2);
});

test("a module that never finishes loading fails the command", () => {
  const cwd = workspace(filesWith("await new Promise(() => {});"));
  const args = [BIN, "lint", "--no-cache"];
  expect(spawnSync(process.execPath, args, { cwd, encoding: "utf8" })).toMatchObject({
    status: 1,
    stderr: "Failure: rule.js: cannot load its rules: it awaits something that never happens\n",
  });
});

test("--debug shows the stack of the rule's own error", async () => {
  const { stderr } = await runWith(rule('file() { throw new RangeError("no"); }'), {}, "lint --debug");
  expect(stderr).toMatch(/RangeError: no\n +at .*rule\.js:1/);
});

const CONFIGURABLE = rule(
  'options: { names: ["x"], max: 1 }, file(_, c) { c.report({ message: JSON.stringify(c.options) }); }',
);

test.each([
  ["{path: rule.js, options: {max: 2}}", '{"names":["x"],"max":2}'],
  ["{path: rule.js, options: {mix: 2}}", 'strop.yaml:2:35: "mix" is not an option of MINE; did you mean "max"?'],
  ["{path: rule.js, options: {names: x}}", 'the option "names" of MINE must be a list, each item a string'],
  ["{path: rule.js, options: {names: [1]}}", "must be a list, each item a string"],
  ["{options: {}}", '"path"'],
  ["{path: rule.js, option: {}}", '"option"'],
  ["./gone.js", 'strop.yaml:2:9: there is no file "./gone.js"'],
  [".", 'there is no file "."'],
])("the entry %s", async (entry, text) => {
  const { stdout, stderr } = await runWith(CONFIGURABLE, { "strop.yaml": `version: v1\nrules: [${entry}]` });
  expect(stdout + stderr).toContain(text);
});

test.each(["build", "format", "ls-files", "explain FILE"])("%s runs no module", async (command) => {
  expect((await runWith(`throw 1; ${rule(REPORTS_MESSAGES)}`, {}, command)).exit).toBe(0);
});

test.each([
  ['id: "THEIRS"', "THEIRS cannot use the ID THEIRS, which is taken by a plugin's breaking rule"],
  ['categories: ["GROUP"]', "MINE cannot use the ID GROUP, which is taken by a plugin's"],
])("a rule with %s clashes with a check plugin", async (member, message) => {
  const script = { rules: [{ id: "THEIRS", type: 2, categories: ["GROUP"] }], categories: [{ id: "GROUP" }] };
  const { run } = pluginWorkspace(script, filesWith(rule(`${member}, file() {}`), { "buf.yaml": config() }));
  expect(await run("lint")).toEqual({
    exit: 1,
    stdout: "",
    stderr: expect.stringContaining(`rule.js: the rule ${message}`),
  });
});
