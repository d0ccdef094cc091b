import { expect, test } from "vitest";
import { findingsOf, flagged } from "../../support/lint.js";

test.each([
  ["DIRECTORY_SAME_PACKAGE", { "a.proto": "package a;", "b.proto": "", "c/c.proto": "" }, ["package a;", "b.proto"]],
  ["PACKAGE_SAME_DIRECTORY", { "a.proto": "", "b/b.proto": "", "c.proto": "package c;" }, ["a.proto", "b/b.proto"]],
  [
    "PACKAGE_DIRECTORY_MATCH",
    { "a/b/x.proto": "package a.b;", "a/y.proto": "", "z.proto": "package z;" },
    ["package z;"],
  ],
])("%s in %j", (rule, files, expected) => {
  expect(flagged(rule, files)).toEqual(expected);
});

test("a misplaced module root is pointed out", () => {
  const [finding] = findingsOf("PACKAGE_DIRECTORY_MATCH", { "src/proto/a/v1/a.proto": "package a.v1;" });
  expect(finding.hint).toBe('The layout is right if "src/proto" is made a module in buf.yaml.');
});

test("a long list is cut short", () => {
  const files = Object.fromEntries([..."abcdef"].map((name) => [`${name}.proto`, `package ${name};`]));
  expect(findingsOf("DIRECTORY_SAME_PACKAGE", files)[0].message).toContain('"a", "b", "c", "d" and 2 more.');
});
