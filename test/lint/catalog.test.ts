import { readdirSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { rulePages } from "../../scripts/rule-pages.mjs";
import { entriesOf } from "../../src/config/rules/catalog.js";
import { LINT_CATALOG } from "../../src/lint/catalog.js";
import { exampleFile } from "../../src/lint/examples.js";
import { compileFiles } from "../support/compile.js";
import { findingsOf } from "../support/lint.js";
import { VALIDATE_FILES } from "../support/protovalidate.js";

const ownFilesOf = (example) =>
  typeof example === "string" ? { "acme/v1/order.proto": exampleFile("acme.v1", example) } : example;

describe.each(LINT_CATALOG.rules.filter((rule) => rule.examples))("$id", ({ id, categories, examples, prepare }) => {
  const settings = { version: Object.keys(categories).at(-1) };
  const imports = id === "PROTOVALIDATE" ? VALIDATE_FILES : {};
  const filesOf = (example) => ({ ...imports, ...ownFilesOf(example) });
  beforeAll(() => prepare?.(compileFiles(filesOf(examples.bad)).schema.files));

  test("reports its bad example", () => {
    expect(findingsOf(id, filesOf(examples.bad), settings).map(({ type }) => type)).toContain(id);
  });

  test("accepts its good example", () => {
    expect(findingsOf(id, filesOf(examples.good), settings)).toEqual([]);
  });
});

test("only rules that check nothing go without examples", () => {
  const ids = LINT_CATALOG.rules.filter((rule) => !rule.examples).map(({ id }) => id);
  expect(ids.sort()).toEqual(["IMPORT_NO_WEAK"]);
});

test.each([
  ["v1beta1", 41, 30],
  ["v1", 44, 33],
  ["v2", 46, 35],
])("%s has %i rules, %i of them on by default", (version, all, defaults) => {
  const entries = entriesOf(LINT_CATALOG, version);
  expect([entries.length, entries.filter(({ isDefault }) => isDefault).length]).toEqual([all, defaults]);
});

test("docs/rules is current (npm run docs rewrites it)", () => {
  const folder = new URL("../../docs/rules/", import.meta.url);
  const written = readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "utf8")]);
  expect(new Map(written)).toEqual(rulePages());
});
