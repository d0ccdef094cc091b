import { expect, test } from "vitest";
import { unifiedDiff } from "../../../src/check/report/diff.js";

test.each([
  ["a\n", "a\n", ""],
  ["a\nb\n", "a\nc\n", "--- f\n+++ f\n@@ -1,2 +1,2 @@\n a\n-b\n+c\n"],
  [undefined, "a\n", "--- /dev/null\n+++ f\n@@ -0,0 +1 @@\n+a\n"],
  ["a", undefined, "--- f\n+++ /dev/null\n@@ -1 +0,0 @@\n-a\n\\ No newline at end of file\n"],
])("%j to %j", (before, after, expected) => {
  expect(unifiedDiff({ path: "f", before, after })).toBe(expected);
});

test("a file whose every line changes is one hunk", () => {
  const lines = Array.from({ length: 20_000 }, (_, index) => `line ${index}`);
  const diff = unifiedDiff({ path: "a", before: `${lines.join("\r\n")}\r\n`, after: `${lines.join("\n")}\n` });
  expect(diff.match(/^@@.*/gm)).toEqual(["@@ -1,20000 +1,20000 @@"]);
});
