import { expect, test } from "vitest";
import { flagged } from "../../support/lint.js";

test("only the last part of a path must be lower_snake_case", () => {
  const files = { "Folder/a_1.proto": "", "a-b.proto": "", "a.b.proto": "", "aB.proto": "" };
  expect(flagged("FILE_LOWER_SNAKE_CASE", files)).toEqual(["a-b.proto", "a.b.proto", "aB.proto"]);
});

test.each([
  ["SYNTAX_SPECIFIED", "package a;", ["a.proto"]],
  ["SYNTAX_SPECIFIED", 'edition = "2023";', []],
  ["PACKAGE_DEFINED", "message M {}", ["a.proto"]],
  ["PACKAGE_LOWER_SNAKE_CASE", "package a._b;", ["package a._b;"]],
  ["PACKAGE_LOWER_SNAKE_CASE", "message M {}", []],
  ["PACKAGE_VERSION_SUFFIX", "package v1;", ["package v1;"]],
  ["PACKAGE_VERSION_SUFFIX", "message M {}", []],
])("%s in %s", (rule, text, expected) => {
  expect(flagged(rule, text)).toEqual(expected);
});
