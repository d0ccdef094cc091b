import { expect, test } from "vitest";
import { findingsOf, flagged, lintModules } from "../support/lint.js";

const FILES = { "a/x.proto": "package p; message x {}", "ab/y.proto": "package p; message y {} enum e { A = 0; }" };
const typesAndPaths = ({ findings }) => findings.map(({ type, path }) => `${type} ${path}`);

test("a finding has a rule, a place, a message and its source", () => {
  expect(findingsOf("MESSAGE_PASCAL_CASE", "\nmessage line_item {}")).toMatchObject([
    {
      type: "MESSAGE_PASCAL_CASE",
      path: "a.proto",
      span: { startLine: 2, startColumn: 9, endLine: 2, endColumn: 18 },
      message: 'Message "line_item" should be PascalCase: "LineItem".',
      source: { text: "\nmessage line_item {}" },
    },
  ]);
});

test("each module has its own settings, and findings are sorted across them", () => {
  const result = lintModules(FILES, [
    { targets: ["ab/y.proto"], use: ["ENUM_PASCAL_CASE"] },
    { targets: ["a/x.proto"], use: ["MESSAGE_PASCAL_CASE"] },
  ]);
  expect(typesAndPaths(result)).toEqual(["MESSAGE_PASCAL_CASE a/x.proto", "ENUM_PASCAL_CASE ab/y.proto"]);
});

test("files are compared only with the targets of their own module", () => {
  const use = ["PACKAGE_SAME_DIRECTORY"];
  expect(lintModules(FILES, [{ use }]).findings).toHaveLength(2);
  const apart = Object.keys(FILES).map((path) => ({ use, targets: [path] }));
  expect(lintModules(FILES, apart).findings).toEqual([]);
});

test("an ignored file still counts in comparisons", () => {
  expect(typesAndPaths(lintModules(FILES, [{ use: ["PACKAGE_SAME_DIRECTORY"], ignore: ["a"] }]))).toEqual([
    "PACKAGE_SAME_DIRECTORY ab/y.proto",
  ]);
});

test.each([
  [{ ignore: ["a"] }, ["y"]],
  [{ ignore: ["ab/y.proto"] }, ["x"]],
  [{ ignore: ["ab/y"] }, ["x", "y"]],
  [{ ignoreOnly: { BASIC: ["ab"] } }, ["x"]],
  [{ ignoreOnly: { MESSAGE_PASCAL_CASE: ["."] } }, []],
  [{ ignoreOnly: { ENUM_PASCAL_CASE: ["ab"] } }, ["x", "y"]],
  [{ isDisabled: true }, []],
])("%j leaves %j", (settings, expected) => {
  expect(flagged("MESSAGE_PASCAL_CASE", FILES, settings)).toEqual(expected);
});

test("modules that share a config warn once", () => {
  const modules = Object.keys(FILES).map((path) => ({ use: ["DEFAULT"], targets: [path] }));
  expect(lintModules(FILES, modules).warnings).toHaveLength(1);
});
