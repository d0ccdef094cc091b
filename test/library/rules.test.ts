import { expect, test } from "vitest";
import { breaking, defineRule, lint } from "../../src/library/index.js";
import { workspace } from "../support/cli.js";

const schema = (body: string) => ({ "a/v1/a.proto": `syntax = "proto3";\npackage a.v1;\n${body}` });
const files = schema("message One {}\nmessage Two {}");
const found = ({ diagnostics }) =>
  diagnostics.map(({ type, startLine, severity }) => `${type} ${startLine} ${severity}`);

const banned = defineRule({
  id: "BANNED",
  purpose: "No message has the banned name.",
  categories: ["HOUSE"],
  options: { name: "One" },
  message(message, { options, report }) {
    if (message.name === options.name) report({ message: "Banned." });
  },
});
const frozen = defineRule({
  id: "FROZEN",
  kind: "breaking",
  purpose: "No message gains a field.",
  message(previous, current, { report }) {
    if (current.fields.length > previous.fields.length) report({ message: "Grew." });
  },
});
const LISTED = {
  "strop.yaml": "version: v1\nrules: [./rule.js]",
  "rule.js": `import { defineRule } from "strop";
    export default defineRule({ id: "LISTED", purpose: "x", categories: ["HOUSE"], file: (_, { report }) => report({ message: "x" }) });`,
};

test("one list serves both functions, with options and severities", async () => {
  const rules = [{ ...banned, options: { name: "Two" } }, frozen];
  const settings = { "strop.yaml": "version: v1\nseverity: {FROZEN: warning}" };
  expect(found(await lint({ files: { ...files, ...settings } }, { rules }))).toEqual(["BANNED 4 error"]);
  const grown = { files: { ...schema("message One { int32 a = 1; }\nmessage Two {}"), ...settings } };
  expect(found(await breaking(grown, { against: { files }, rules }))).toEqual(["FROZEN 3 warning"]);
});

test("a call's rules obey the config, and reach no other call", async () => {
  const config = { version: "v2", lint: { except: ["HOUSE"] } };
  const calls = [lint({ files }, { rules: [banned] }), lint({ files }), lint({ files }, { rules: [banned], config })];
  expect((await Promise.all(calls)).map(found)).toEqual([["BANNED 3 error"], [], []]);
});

test("they run in a workspace large enough to stream", async () => {
  const many = Array.from({ length: 320 }, (_, index) => [`a/v1/f${index}.proto`, 'syntax = "proto3"; package a.v1;']);
  const result = await lint({ files: { ...files, ...Object.fromEntries(many) } }, { rules: [banned] });
  expect(found(result)).toEqual(["BANNED 3 error"]);
});

test("strop.yaml's rules run beside them on disk, but not from memory", async () => {
  const cwd = workspace({ ...files, ...LISTED });
  expect(found(await lint(".", { cwd, rules: [banned] }))).toEqual(["LISTED 1 error", "BANNED 3 error"]);
  const inMemory = await lint({ files: { ...files, ...LISTED } }, { cwd });
  expect(inMemory).toEqual({ ok: true, diagnostics: [], warnings: [expect.stringContaining("skipped these rules")] });
});

test.each([
  [{ ...banned, id: "ENUM_PASCAL_CASE" }, /cannot use the ID ENUM_PASCAL_CASE/],
  [{ ...banned, mesage() {} }, /did you mean "message"/],
  [
    { ...banned, message: () => JSON.parse("{") },
    /^the option "rules": the rule BANNED failed on the message "a.v1.One"/,
  ],
])("faulty rule %# rejects", async (rule, message) => {
  await expect(lint({ files }, { rules: [rule] })).rejects.toThrow(message);
});

test.each([
  [{ nmae: "Two" }, /"nmae" is not an option of BANNED; did you mean "name"/],
  [{ name: ["Two"] }, /the option "name" of BANNED must be a string/],
])("the options %j are refused, as in strop.yaml", async (options, message) => {
  await expect(lint({ files }, { rules: [{ ...banned, options }] })).rejects.toThrow(message);
});

test("options that a caller leaves out keep their defaults, and rules may share one object", async () => {
  const other = defineRule({ ...banned, id: "SECOND", options: { name: "One", unused: 1 } });
  const options = { unused: 2 };
  const rules = [banned, other].map((rule) => ({ ...rule, options }));
  expect(found(await lint({ files }, { rules }))).toEqual(["BANNED 3 error", "SECOND 3 error"]);
});
