import { expect, test } from "vitest";
import { changes, edition, flaggedBreaks, proto2, proto3 } from "../../support/breaking.js";

const ENUMS = "enum E { A = 0; } message N { enum E { A = 0; B = 1; } }";
const message = (body) => proto3(`${ENUMS} message M { ${body} }`);

test.each([
  ["string a = 1;", "bytes a = 1;", []],
  ["bytes a = 1;", "string a = 1;", ["FIELD_WIRE_COMPATIBLE_TYPE string"]],
  ["E a = 1;", "N.E a = 1;", []],
  ["N.E a = 1;", "E a = 1;", ["FIELD_WIRE_COMPATIBLE_TYPE E"]],
  ["E a = 1;", "int32 a = 1;", ["FIELD_WIRE_COMPATIBLE_TYPE int32"]],
  ["map<int32, E> a = 1;", "map<string, E> a = 1;", ["FIELD_WIRE_COMPATIBLE_TYPE map<string, E>"]],
  ["map<int32, E> a = 1;", "repeated AEntry a = 1; message AEntry { int32 k = 1; E v = 2; }", []],
  ["int32 a = 1;", "optional int32 a = 1;", []],
  ["optional int32 a = 1;", "oneof _a { int32 a = 1; }", ["FIELD_SAME_ONEOF int32 a = 1;"]],
])("on the wire, %s to %s", (before, after, expected) => {
  expect(flaggedBreaks(message(before), message(after), { use: ["WIRE"] })).toEqual(expected);
});

test("extensions are paired by number, and have no JSON name", () => {
  const extended = (field) => proto2(`message M { extensions 1; } extend M { optional ${field} = 1; }`);
  expect(flaggedBreaks(extended("int32 a"), extended("uint32 b"), { use: ["WIRE_JSON"] })).toEqual([
    "FIELD_SAME_NAME b",
  ]);
});

test("a faithful move from proto2 to an edition changes only the syntax", () => {
  const before = proto2(
    "message M { optional group G = 1 {} map<string, string> m = 2; optional int32 n = 3 [default = 4]; }",
  );
  const after = edition(`option features.utf8_validation = NONE;
    message M { message G {} G g = 1 [features.message_encoding = DELIMITED]; map<string, string> m = 2; int32 n = 3 [default = 4]; }`);
  expect(flaggedBreaks(before, after)).toEqual(['FILE_SAME_SYNTAX edition = "2023";']);
});

test("edition 2024 changes the C++ type of strings, except in maps", () => {
  const text = "message M { string a = 1; map<string, bytes> b = 2; }";
  expect(changes("FIELD_SAME_CPP_STRING_TYPE", edition(text), edition(text, 2024))).toEqual([["STRING", "VIEW"]]);
});

test("a feature's place is its value, or else the literal that omits it", () => {
  const field = (options) => edition(`message M { string a = 1 ${options}; }`);
  expect(flaggedBreaks(field(""), field("[features = { utf8_validation: NONE }]"))).toEqual([
    "FIELD_SAME_JAVA_UTF8_VALIDATION features = { utf8_validation: NONE }",
    "FIELD_SAME_UTF8_VALIDATION utf8_validation: NONE",
  ]);
});
