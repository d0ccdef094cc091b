import { expect, test } from "vitest";
import { changes, proto2 } from "../support/breaking.js";

function withDefault(declared, values = "A = 1; B = 2;") {
  const [type, value] = declared.split(" ");
  return proto2(`enum E { ${values} } message M { optional ${type} a = 1 ${value ? `[default = ${value}]` : ""}; }`);
}

test.each([
  ["int32 0", "int32"],
  ["int32", "string"],
  ["int32 1", "bool true"],
  ["int32 2", "double 2"],
  ["double 0.1", "float 0.1"],
  ["float nan", "double nan"],
  ["double -0.0", "double"],
  ['string "é\\n"', 'bytes "\\xc3\\xa9\\n"'],
  ["E B", "int32 2"],
  ["E", "E A"],
  ["int32 1", "M"],
])("%s has the default of %s", (before, after) => {
  expect(changes("FIELD_SAME_DEFAULT", withDefault(before), withDefault(after))).toEqual([]);
});

test.each([
  ["int32 1", "int32", ["1", "0"]],
  ["int32 1", 'string "1"', ["1", '"1"']],
  ["int64 9007199254740993", "int64 9007199254740992", ["9007199254740993", "9007199254740992"]],
  ["double inf", "double -inf", ["inf", "-inf"]],
  ["E", "int32", ["A (1)", "0"]],
])("%s has another default than %s", (before, after, values) => {
  expect(changes("FIELD_SAME_DEFAULT", withDefault(before), withDefault(after))).toEqual([values]);
});

test("reordering a closed enum changes the default of its fields", () => {
  expect(changes("FIELD_SAME_DEFAULT", withDefault("E"), withDefault("E", "B = 2; A = 1;"))).toEqual([
    ["A (1)", "B (2)"],
  ]);
});
