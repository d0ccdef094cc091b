import { expect, test } from "vitest";
import { BREAKING_CATALOG } from "../../src/breaking/catalog.js";
import { explain } from "../../src/check/report/explain.js";
import { LINT_CATALOG } from "../../src/lint/catalog.js";
import { strop } from "../support/cli.js";

test.each([LINT_CATALOG, BREAKING_CATALOG])(
  "every $kind rule has its reason, and every category its rules",
  (catalog) => {
    for (const { id, rationale } of catalog.rules) expect(explain(id)).toContain(rationale);
    for (const { id } of catalog.categories) expect(explain(id)).toMatch(/PURPOSE\n[A-Z]/);
  },
);

test.each([
  ["message-pascal-case", "Reported:\n  message line_item {}\n\nAccepted:\n  message LineItem {}\n"],
  ["FIELD_SAME_TYPE", "A finding breaks generated code."],
  ["FILE_NO_DELETE", "Before:\n  // order.proto\n"],
  ["DEFAULT", "A deprecated name for STANDARD."],
])("%s", async (id, text) => {
  expect(await strop(["explain", id])).toEqual({ exit: 0, stdout: expect.stringContaining(text), stderr: "" });
});

test("a slip gets a suggestion", async () => {
  expect(await strop(["explain", "IMPORT_USE"])).toEqual({
    exit: 1,
    stdout: "",
    stderr: 'Failure: "IMPORT_USE" is not a rule or category; did you mean "IMPORT_USED"?\n',
  });
});
