import { expect, test } from "vitest";
import { flagged } from "../../support/lint.js";

test.each([
  ["message M { required int32 a = 1; required group G = 2 {} }", ["a", "G"]],
  ['edition = "2023"; message M { int32 a = 1 [features.field_presence = LEGACY_REQUIRED]; int32 b = 2; }', ["a"]],
])("required fields in %s", (text, expected) => {
  expect(flagged("FIELD_NOT_REQUIRED", text)).toEqual(expected);
});

test("descriptor is found in any case and between underscores", () => {
  const text = "message M { optional int32 _Descriptor__ = 1; optional int32 descriptors = 2; }";
  expect(flagged("FIELD_NO_DESCRIPTOR", text, { version: "v1beta1" })).toEqual(["_Descriptor__"]);
});
