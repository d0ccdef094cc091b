import { expect, test } from "vitest";
import { edition, proto2, verdictOnTexts } from "../../../support/breaking.js";

const m = (body) => `message M { ${body} }`;
const base = (text) => proto2(`message M { extensions 1 to 9; } message N { extensions 1 to 9; } ${text}`);
const extension = (extendee, field) => base(`extend ${extendee} { optional ${field}; }`);
const option = (number) =>
  `import "google/protobuf/descriptor.proto"; extend google.protobuf.FileOptions { string o = ${number}; }`;
const requiring = (values, label = "required") => proto2(`enum E { A = 0; ${values} } ${m(`${label} E e = 1;`)}`);
const requiringOpen = (values) =>
  edition(`enum E { A = 0; ${values} } ${m("E e = 1 [features.field_presence = LEGACY_REQUIRED];")}`);
const aliased = (values) => `enum E { option allow_alias = true; A = 0; ${values} }`;
const service = (name) => `message Q {} service ${name} { rpc Get(Q) returns (Q); }`;
const MANY_FILES = "option java_multiple_files = true;";
const JAVA_FEATURES = 'import "google/protobuf/java_features.proto";';
const NESTING = "option features.(pb.java).nest_in_file_class = YES;";

// biome-ignore format: one change on a line
test.each([
  ["FIELD_SAME_NUMBER", "WIRE", m("int32 a = 1;"), m("reserved 1; int32 a = 2;")],
  ["FIELD_SAME_NUMBER", "WIRE", m("oneof k { int32 a = 1; int32 b = 2; }"), m("oneof k { int32 a = 2; int32 b = 1; }")],
  ["ENUM_VALUE_SAME_NUMBER", "WIRE", m("enum E { A = 0; B = 1; }"), m("enum E { B = 0; A = 1; }")],
  ["EXTENSION_SAME_NUMBER", "WIRE", extension("M", "int32 x = 1"), extension("N", "int32 x = 1")],
  ["EXTENSION_SAME_NUMBER", "FILE", option(5000), option(5001)],
  ["EXTENSION_SAME_NUMBER", "WIRE", extension("M", "int32 x = 1"), base("message H { extend M { optional int32 x = 2; } }")],
  ["EXTENSION_SAME_NUMBER", "WIRE", extension("M", "int32 x = 1"), proto2(m("optional int32 x = 10; extensions 1 to 9;"))],
  ["quiet", "WIRE", extension("M", "int32 x = 1"), base("message H { extend M { optional int32 x = 1; } }")],
  ["quiet", "WIRE", base("extend M { optional int32 x = 1; } message H { extend M { optional int32 x = 2; } }"), base("message H { extend M { optional int32 x = 2; } }")],
  ["quiet", "WIRE", extension("M", "int32 x = 1"), proto2(m("optional int32 x = 1;"))],
  ["EXTENSION_NUMBER_NO_REUSE", "WIRE_JSON", extension("M", "int32 x = 1"), proto2(m("optional int32 x = 1;"))],
  ["EXTENSION_NUMBER_NO_REUSE", "WIRE", extension("M", "int32 x = 1"), proto2(m("optional sint32 x = 1;"))],
  ["RPC_SAME_PATH", "WIRE_JSON", service("S"), service("T")],
  ["RPC_SAME_PATH", "WIRE", { "a.proto": "", "b.proto": service("S") }, ""],
  ["quiet", "WIRE", { "a.proto": service("S") }, { "b.proto": service("S") }],
  ["quiet", "WIRE", "service S {}", ""],
  ["FIELD_SAME_VALUES", "WIRE", m("int64 a = 1;"), m("int32 a = 1;")],
  ["FIELD_SAME_VALUES", "WIRE", m("map<string, int32> a = 1;"), m("map<string, bool> a = 1;")],
  ["FIELD_SAME_VALUES", "WIRE_JSON", m("fixed32 a = 1;"), m("sfixed32 a = 1;")],
  ["FIELD_SAME_VALUES", "WIRE", m("string a = 1;"), m("bytes a = 1;")],
  ["FIELD_SAME_VALUES", "WIRE", m("repeated AEntry a = 1; message AEntry { string key = 1; string value = 2; }"), m("map<string, string> a = 1;")],
  ["quiet", "WIRE", m("uint32 a = 1; bool b = 2; sint32 c = 3;"), m("int64 a = 1; int32 b = 2; sint64 c = 3;")],
  ["quiet", "WIRE", proto2(m("optional string a = 1;")), proto2(m("optional bytes a = 1;"))],
  ["FIELD_NO_NEW_UTF8_VALIDATION", "WIRE", proto2(m("map<string, int32> a = 1;")), edition(m("map<string, int32> a = 1;"))],
  ["FIELD_NO_NEW_UTF8_VALIDATION", "WIRE", proto2(m("optional string a = 1;")), proto2(`option java_string_check_utf8 = true; ${m("optional string a = 1;")}`)],
  ["quiet", "WIRE", proto2(m("map<string, int32> a = 1;")), edition(m("map<string, int32> a = 1 [features.utf8_validation = NONE];"))],
  ["quiet", "WIRE", m("string a = 1;"), proto2(m("optional string a = 1;"))],
  ["ENUM_STAYS_OPEN", "WIRE", "enum E { A = 0; }", proto2("enum E { A = 0; }")],
  ["quiet", "WIRE", proto2("enum E { A = 0; }"), "enum E { A = 0; }"],
  ["REQUIRED_ENUM_SAME_VALUES", "WIRE", requiring("B = 1;"), requiring("reserved 1;")],
  ["quiet", "WIRE", requiringOpen(""), requiringOpen("B = 1;")],
  ["REQUIRED_ENUM_SAME_VALUES", "WIRE_JSON", requiringOpen(""), requiringOpen("B = 1;")],
  ["quiet", "FILE", requiring("", "optional"), requiring("B = 1;", "optional")],
  ["MESSAGE_SAME_REQUIRED_FIELDS", "WIRE", edition(m("")), edition(m("int32 a = 1 [features.field_presence = LEGACY_REQUIRED];"))],
  ["PACKAGE_ENUM_NO_DELETE", "PACKAGE", "enum E { A = 0; }", ""],
  ["FIELD_JSON_KEY_NO_REUSE", "WIRE_JSON", m("int32 a_b = 1;"), m('reserved 1; reserved "a_b"; int32 aB = 2;')],
  ["FIELD_JSON_KEY_NO_REUSE", "WIRE_JSON", m("int32 a = 1;"), m('reserved 1; reserved "a"; int32 b = 2 [json_name = "a"];')],
  ["FIELD_JSON_KEY_NO_REUSE", "FILE", m('reserved "a_b";'), m('reserved "a_b"; int32 c = 2 [json_name = "aB"];')],
  ["quiet", "WIRE", m("int32 a_b = 1;"), m("reserved 1; int32 aB = 2;")],
  ["ENUM_VALUE_SAME_PRINTED_NAME", "FILE", aliased("B = 1; C = 1;"), aliased("C = 1; B = 1;")],
  ["ENUM_VALUE_SAME_PRINTED_NAME", "WIRE_JSON", `enum E { A = 0; B = 1; } ${m("E e = 1;")}`, m(`E e = 1; ${aliased("C = 1; B = 1;")}`)],
  ["quiet", "WIRE", aliased("B = 1; C = 1;"), aliased("C = 1; B = 1;")],
  ["DECLARATION_SAME_GO_PACKAGE", "PACKAGE", { "x/a.proto": MANY_FILES + m("") }, { "y/a.proto": MANY_FILES + m("") }],
  ["DECLARATION_SAME_JAVA_CLASS", "PACKAGE", { "a.proto": m("") }, { "b.proto": m("") }],
  ["DECLARATION_SAME_JAVA_CLASS", "PACKAGE", { "a.proto": MANY_FILES + m("") }, { "b.proto": `option java_package = "x"; ${MANY_FILES}${m("")}` }],
  ["DECLARATION_SAME_JAVA_CLASS", "FILE", { "pen_v2x.proto": m("") }, { "pen_v2x.proto": m("enum PenV2X { A = 0; }") }],
  ["quiet", "PACKAGE", { "a.proto": MANY_FILES + m("") }, { "b.proto": MANY_FILES + m("") }],
  ["quiet", "PACKAGE", { "a.proto": m("") }, { "b.proto": `option java_outer_classname = "A"; option csharp_namespace = "P"; ${m("")}` }],
  ["quiet", "FILE", MANY_FILES + m(""), `${MANY_FILES + m("")} message A {}`],
  ["quiet", "WIRE_JSON", m(""), `${m("")} message A {}`],
  ["quiet", "FILE", edition(`option java_outer_classname = "O"; ${m("")}`), edition(`${JAVA_FEATURES} option java_outer_classname = "O"; ${m(NESTING)}`, 2024)],
  ["DECLARATION_SAME_JAVA_CLASS", "FILE", edition(m(""), 2024), edition(JAVA_FEATURES + m(NESTING), 2024)],
  ["TYPE_STAYS_EXPORTED", "PACKAGE", edition(m("export enum E { A = 0; }"), 2024), edition(m("enum E { A = 0; }"), 2024)],
  ["quiet", "FILE", edition("local message M {}", 2024), edition(m(""), 2024)],
  ["quiet", "FILE", { "a.proto": 'import public "c.proto";', "b.proto": 'import public "c.proto";', "c.proto": m("") }, { "a.proto": 'import public "b.proto";', "b.proto": 'import public "c.proto";', "c.proto": m("") }],
])("%s under %s: %j to %j", (verdict, category, before, after) => {
  expect(verdictOnTexts(category, before, after)).toBe(verdict);
});

const SWAP = [m("int32 a = 1; int32 b = 2;"), m("int32 a = 2; int32 b = 1;")];

test.each([
  [{ version: "v1" }, "FIELD_SAME_NUMBER"],
  [{ version: "v1beta1" }, "FIELD_SAME_NUMBER"],
  [{ use: ["FILE"], except: ["FIELD_SAME_NAME", "FIELD_SAME_JSON_NAME"] }, "FIELD_SAME_NUMBER"],
  [{ ignore: ["a.proto"] }, "quiet"],
  [{ ignoreOnly: { WIRE: ["a.proto"] } }, "quiet"],
  [{ use: ["FIELD_SAME_ONEOF"] }, "quiet"],
  [{ use: [], disableBuiltin: true }, "quiet"],
])("with %j, swapped numbers are judged: %s", (settings, verdict) => {
  expect(verdictOnTexts("WIRE", ...SWAP, settings)).toBe(verdict);
});

test("what buf checks only in v2 is a break that it misses in v1", () => {
  const [before, after] = [1, 2].map((value) => proto2(m(`optional int32 a = 1 [default = ${value}];`)));
  expect(verdictOnTexts("WIRE", before, after, { version: "v1" })).toBe("FIELD_SAME_DEFAULT");
});

const inPackage = (name, text) => `syntax = "proto3"; package p.${name}; ${text}`;
const tagged = (holder, tag, other = "") => ({
  "a.proto": inPackage("v1", `import "t.proto"; ${holder}`),
  "t.proto": inPackage("v1beta1", `message Tag { In in = 1; } message In { ${tag} } message Other { ${other} }`),
});
const HOLDER = m("map<string, p.v1beta1.Tag> tags = 1;");
const CALLER = "service S { rpc Get(p.v1beta1.Tag) returns (p.v1beta1.Tag); }";
const [NUMBER, TEXT] = ["int32 a = 1;", "string a = 1;"];

test.each([
  ["HELD_UNSTABLE_TYPE_COMPATIBLE", tagged(HOLDER, NUMBER), tagged(HOLDER, TEXT), {}],
  ["HELD_UNSTABLE_TYPE_COMPATIBLE", tagged(CALLER, NUMBER), tagged(CALLER, "reserved 1; int32 a = 2;"), {}],
  ["quiet", tagged(HOLDER, NUMBER, NUMBER), tagged(HOLDER, NUMBER, TEXT), {}],
  ["quiet", tagged(m(""), NUMBER), tagged(HOLDER, TEXT), {}],
  ["quiet", tagged(HOLDER, "Other o = 1;"), tagged(HOLDER, "New o = 1; message New {}"), {}],
  ["quiet", tagged(HOLDER, NUMBER), tagged(HOLDER, TEXT), { ignore: ["a.proto"] }],
  ["quiet", tagged(HOLDER, NUMBER), tagged(HOLDER, TEXT), { ignore: ["t.proto"] }],
  ["PACKAGE_STAYS_STABLE", inPackage("v1", m("")), inPackage("v1beta1", m("")), {}],
  ["quiet", inPackage("v1alpha1", m("")), inPackage("v1beta1", m("")), {}],
])("with unstable packages ignored, %s: %j to %j, %j", (verdict, before, after, settings) => {
  expect(verdictOnTexts("WIRE", before, after, { ignoreUnstablePackages: true, ...settings })).toBe(verdict);
});
