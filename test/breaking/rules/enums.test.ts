import { expect, test } from "vitest";
import { changes, edition, flaggedBreaks, proto3 } from "../../support/breaking.js";

const aliased = (names) =>
  proto3(`enum E { option allow_alias = true; Z = 0; ${names.map((name) => `${name} = 1;`).join(" ")} }`);

test("a lost name is reported at each alias that is left", () => {
  expect(flaggedBreaks(aliased(["A", "B"]), aliased(["B", "C"]))).toEqual([
    "ENUM_VALUE_SAME_NAME 1",
    "ENUM_VALUE_SAME_NAME 1",
  ]);
  expect(flaggedBreaks(aliased(["A", "B"]), aliased(["C", "B", "A"]))).toEqual([]);
});

test.each([
  ["A = 1", "B = 1", []],
  ["A = 1", 'B = 1 [(pb.enumvalue.json).string = "A"]', []],
  ['A = 1 [(pb.enumvalue.json).string = "a"]', "A = 1", [["a", "A"]]],
])("the JSON name from %s to %s", (before, after, expected) => {
  const file = (value) =>
    edition(`import "google/protobuf/json_enumvalue_options.proto"; enum E { Z = 0; ${value}; }`, 2026);
  expect(changes("ENUM_VALUE_SAME_JSON_NAME", file(before), file(after))).toEqual(expected);
});
