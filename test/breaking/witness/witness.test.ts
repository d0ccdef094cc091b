import { expect, test } from "vitest";
import { compareTexts, proto2, proto3 } from "../../support/breaking.js";

const m = (body) => proto3(`message M { ${body} }`);
const old = (body, more = "") => proto2(`${more} message M { ${body} }`);
const e = (values) => proto3(`enum E { A = 0; ${values} }`);

// biome-ignore format: one change on a line
test.each([
  ["WIRE", m("string from = 1; string to = 2;"), m("string from = 2; string to = 1;"), 'earlier schema writes {"to":"hello"} as 12 05 68 65 6c 6c 6f', 'later schema reads {"from":"hello"}'],
  ["WIRE", m("int32 a = 1;"), m("reserved 1; int32 a = 2;"), 'writes {"a":1} as 08 01', "reads {}"],
  ["WIRE", m("int32 a = 1;"), m("sint32 a = 1;"), 'writes {"a":1} as 08 01', 'reads {"a":-1}'],
  ["WIRE", m("int32 a = 1;"), m("uint32 a = 1;"), 'writes {"a":-1}', 'reads {"a":4294967295}'],
  ["WIRE", m("repeated string a = 1;"), m("string a = 1;"), 'writes {"a":["hello","world"]}', 'reads {"a":"world"}'],
  ["WIRE", m("string a = 1;"), m("bytes a = 1;"), 'later schema writes {"a":"/w=="} as 0a 01 ff', "earlier schema refuses it"],
  ["WIRE", old("optional string a = 1;"), m("string a = 1;"), "as 0a 01 ff", "later schema refuses it"],
  ["WIRE", m("int32 a = 1; oneof k { int32 b = 2; }"), m("oneof k { int32 a = 1; int32 b = 2; }"), 'writes {"a":1,"b":1}', 'reads {"b":1}'],
  ["WIRE", old("optional int32 a = 1 [default = 1];"), old("optional int32 a = 1 [default = 2];"), 'writes {"a":1} as no bytes', 'reads {"a":2}'],
  ["WIRE", old(""), old("required int32 z = 2; required int32 a = 1;"), "writes {} as no bytes", "the required field a is missing"],
  ["WIRE", old("required E e = 1;", "enum E { A = 0; }"), old("required E e = 1;", "enum E { A = 0; B = 1; }"), 'later schema writes {"e":"B"}', "the required field e is missing"],
  ["WIRE", m("G g = 1; message G { int32 w = 1; }"), m("D g = 1; message D { sint32 w = 1; }"), 'writes {"g":{"w":1}}', 'reads {"g":{"w":-1}}'],
  ["WIRE", old("extensions 1 to 9;", "extend M { optional int32 x = 1; }"), old("extensions 1 to 9;", "extend M { optional int32 x = 2; }"), 'writes {"[p.x]":1}', "reads {}"],
  ["WIRE", e("B = 1;"), e("C = 1; B = 2;"), "writes B as 01", "reads C"],
  ["WIRE_JSON", m("int32 a = 1;"), m('int32 a = 1 [json_name = "b"];'), 'later schema writes {"a":1} as the JSON {"b":1}', "reads {}"],
  ["WIRE_JSON", m('string a = 1 [json_name = "b"];'), m('reserved 1; reserved "a"; int32 b = 2;'), 'as the JSON {"b":"hello"}', "refuses it"],
  ["WIRE_JSON", e("B = 1;"), e("option allow_alias = true; C = 1; B = 1;"), 'later schema writes the number 1 as the JSON "C"', "does not know that name"],
])("under %s, %s to %s", async (category, before, after, written, read) => {
  const { findings } = compareTexts(before, after, { use: [category], exact: true });
  expect((await findings.at(-1).witness()).split("\n")).toEqual([
    expect.stringContaining(written),
    expect.stringContaining(read),
  ]);
});

test.each([
  ["WIRE", m("int32 a = 1;"), m("")],
  ["WIRE", m("G g = 1; message G { int32 w = 1; }"), m("D g = 1; message D { int64 x = 1; string y = 2; }")],
  ["WIRE", m("int32 a = 1;"), m("E a = 1; enum E { A = 0; B = 1; }")],
  ["WIRE", m("oneof j { int32 a = 1; int32 b = 2; }"), m("oneof k { int32 a = 1; int32 b = 2; }")],
])("under %s, no value is harmed from %s to %s", async (category, before, after) => {
  const { findings } = compareTexts(before, after, { use: [category] });
  expect(await findings[0].witness()).toBeUndefined();
});
