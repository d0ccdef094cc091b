import { expect, test } from "vitest";
import { flagged } from "../../support/lint.js";

test.each([
  ['import "b.proto";', ['import "b.proto";']],
  ['import weak "b.proto";', ['import weak "b.proto";']],
  ['import public "b.proto";', []],
  ['import "b.proto"; message A { optional B b = 1; }', []],
])("unused imports in %s", (text, expected) => {
  expect(flagged("IMPORT_USED", { "a.proto": text, "b.proto": "message B {}" })).toEqual(expected);
});

test.each([
  ["a.v1", "b.v1alpha1", {}, 1],
  ["a.v1", "b.v1test", {}, 1],
  ["a.v1", "b", {}, 0],
  ["a", "b.v1alpha1", {}, 0],
  ["a.v1beta1", "b.v1alpha1", {}, 0],
  ["a.v1", "b.v1alpha1", { targets: ["a.proto"] }, 0],
])("%s importing %s with %j has %i findings", (a, b, settings, count) => {
  const files = { "a.proto": `package ${a}; import "b.proto";`, "b.proto": `package ${b};` };
  expect(flagged("STABLE_PACKAGE_NO_IMPORT_UNSTABLE", files, settings)).toHaveLength(count);
});
