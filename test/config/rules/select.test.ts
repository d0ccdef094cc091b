import { expect, test } from "vitest";
import { selectRules } from "../../../src/config/rules/select.js";
import { LINT_CATALOG } from "../../../src/lint/catalog.js";
import { Failure } from "../../../src/system/failure.js";
import { lintConfig } from "../../support/lint.js";

function select(settings, catalog = LINT_CATALOG) {
  const { rules, warnings } = selectRules(catalog, lintConfig(settings));
  return { ids: rules.map(({ rule }) => rule.id), warnings };
}

test("no `use` means the default category", () => {
  expect(select({})).toEqual(select({ use: ["STANDARD"] }));
});

test("`except` wins over `use`", () => {
  expect(select({ use: ["UNARY_RPC", "IMPORT_USED"], except: ["RPC_NO_CLIENT_STREAMING", "BASIC"] })).toEqual({
    ids: ["RPC_NO_SERVER_STREAMING"],
    warnings: [],
  });
});

test("a category's rules depend on the version", () => {
  expect(select({ use: ["MINIMAL"], version: "v2" }).ids).toContain("PACKAGE_NO_IMPORT_CYCLE");
  expect(select({ use: ["MINIMAL"], version: "v1" }).ids).not.toContain("PACKAGE_NO_IMPORT_CYCLE");
});

test("a deprecated category works, with a warning", () => {
  expect(select({ use: ["DEFAULT"] })).toEqual({
    ids: select({}).ids,
    warnings: ["buf.yaml:3:7: DEFAULT is deprecated but still works; write STANDARD instead"],
  });
});

test("a deprecated rule without a successor is dropped, with a warning", () => {
  expect(select({ use: ["IMPORT_NO_WEAK", "IMPORT_USED"] })).toEqual({
    ids: ["IMPORT_USED"],
    warnings: ["buf.yaml:3:7: IMPORT_NO_WEAK is deprecated and checks nothing; remove it"],
  });
});

test("a deprecated rule stands for its successors", () => {
  const old = { id: "OLD", categories: { v2: [] }, replacedBy: ["RPC_NO_CLIENT_STREAMING"] };
  const catalog = { ...LINT_CATALOG, rules: [...LINT_CATALOG.rules, old] };
  expect(select({ use: ["OLD"] }, catalog).ids).toEqual(["RPC_NO_CLIENT_STREAMING"]);
  expect(select({ use: ["UNARY_RPC"], except: ["OLD"] }, catalog).ids).toEqual(["RPC_NO_SERVER_STREAMING"]);
});

test("disable_builtin selects nothing, as asked", () => {
  expect(select({ disableBuiltin: true })).toEqual({ ids: [], warnings: [] });
});

test("rules that cancel out get a warning", () => {
  const settings = { use: ["MINIMAL"], except: ["BASIC"] };
  expect(select(settings)).toEqual({ ids: [], warnings: ["the configuration selects no lint rules"] });
});

test.each([
  [{ use: ["STANDART"] }, '"STANDART" is not a lint rule or category; did you mean "STANDARD"?'],
  [{ except: ["import_used"] }, '"import_used" is not a lint rule or category; did you mean "IMPORT_USED"?'],
  [{ ignoreOnly: { constructor: ["a"] } }, '"constructor" is not a lint rule or category'],
  [{ use: ["SENSIBLE"] }, '"SENSIBLE" is not a lint rule or category in version v2; it exists in v1beta1'],
])("%j is refused", (settings, message) => {
  expect(() => select(settings)).toThrow(new Failure(`buf.yaml:3:7: ${message}`));
});
