import { expect, test } from "vitest";
import { asImage, compareSides, compareTexts, flaggedBreaks, proto2, proto3, sideOf } from "../support/breaking.js";

const types = ({ findings }) => findings.map(({ type }) => type);
const [NUMBER, TEXT] = ["int32", "string"].map((type) => proto3(`message M { ${type} a = 1; }`));

test("a finding has both values in its message and as data", () => {
  expect(compareTexts(NUMBER, TEXT, { use: [] }).findings).toMatchObject([
    {
      type: "FIELD_SAME_TYPE",
      message: 'Field "M.a" (1) changed its type from "int32" to "string".',
      hint: "Breaks the wire format, JSON and generated code. Add a field with a new number, and deprecate this one.",
      key: { element: "p.M.a", detail: "number 1", before: "int32", after: "string" },
    },
  ]);
});

test.each([
  ["int32", "uint32", "generated code"],
  ["int32", "int64", "JSON and generated code"],
  ["string", "bytes", "JSON and generated code"],
  ["bytes", "string", "the wire format, JSON and generated code"],
  ["string", "optional string", "generated code"],
  ["string", "repeated string", "the wire format, JSON and generated code"],
])("under the default rules, %s becoming %s is said to break %s", (before, after, victims) => {
  const [previous, current] = [before, after].map((type) => proto3(`message M { ${type} a = 1; }`));
  const { findings } = compareTexts(previous, current, { use: [] });
  expect(findings.map(({ hint }) => hint.split(".")[0])).toEqual([`Breaks ${victims}`]);
});

test.each([
  [{ use: ["WIRE"] }, ["FIELD_WIRE_COMPATIBLE_TYPE"]],
  [{ use: ["WIRE"], version: "v1beta1" }, ["FIELD_SAME_TYPE"]],
  [{ use: ["CSR"], except: ["FIELD_SAME_TYPE"] }, ["FIELD_WIRE_JSON_COMPATIBLE_TYPE"]],
  [{ use: ["FILE", "WIRE"], ignoreOnly: { WIRE: ["a.proto"] } }, ["FIELD_SAME_TYPE"]],
  [{ ignore: ["a.proto"] }, []],
  [{ isDisabled: true }, []],
])("%j selects %j", (settings, expected) => {
  expect(types(compareTexts(NUMBER, TEXT, settings))).toEqual(expected);
});

test("a deprecated ID runs its successors, with a warning", () => {
  const result = compareTexts(TEXT, TEXT.replace("1;", "1 [ctype = CORD];"), {
    version: "v1",
    use: ["FIELD_SAME_CTYPE"],
  });
  expect(types(result)).toEqual(["FIELD_SAME_CPP_STRING_TYPE"]);
  expect(result.warnings).toEqual([expect.stringContaining("FIELD_SAME_CTYPE is deprecated")]);
});

test.each(["a.proto", "b.proto"])("ignoring %s hides a change to a message that moved between the two", (path) => {
  const sides = [
    { "a.proto": NUMBER, "b.proto": proto3("") },
    { "a.proto": proto3(""), "b.proto": TEXT },
  ];
  expect(flaggedBreaks(...sides, { use: ["PACKAGE"] })).toEqual(["FIELD_SAME_TYPE string"]);
  expect(flaggedBreaks(...sides, { use: ["PACKAGE"], ignore: [path] })).toEqual([]);
});

test("a file that leaves an unstable package answers only for what it did not state before", () => {
  const before = 'package p.v1beta1; option go_package = "a";';
  const after = 'package p.v1; option go_package = "b"; option java_package = "c";';
  expect(types(compareTexts(before, after, { ignoreUnstablePackages: true }))).toEqual(["FILE_SAME_JAVA_PACKAGE"]);
});

test("imports are compared unless they are excluded", () => {
  const [previous, current] = [NUMBER, TEXT].map((text) =>
    sideOf({ "a.proto": text, "b.proto": 'import "a.proto";' }, ["b.proto"]),
  );
  expect(types(compareSides(previous, current, { use: ["FILE"] }))).toEqual(["FIELD_SAME_TYPE"]);
  expect(types(compareSides(previous, current, { excludeImports: true }))).toEqual([]);
});

test("files that the targets do not import belong to another module", () => {
  const both = sideOf({ "a.proto": NUMBER, "b.proto": "package q;" });
  const first = { ...both, targets: both.targets.slice(0, 1) };
  expect(types(compareSides(both, first))).toEqual(["FILE_NO_DELETE", "PACKAGE_NO_DELETE"]);
  expect(types(compareSides(first, both))).toEqual([]);
});

test.each([
  ["E a = 1", "E a = 1", []],
  ["E a = 1 [default = B]", "E a = 1 [default = B]", []],
  ["E a = 1 [default = B]", "E a = 1", ["FIELD_SAME_DEFAULT"]],
  ["E a = 1", "N.E a = 1", ["FIELD_WIRE_COMPATIBLE_TYPE"]],
])("against an image that lacks the enums, %s to %s", (before, after, expected) => {
  const enums = proto2("enum E { A = 1; B = 2; } message N { enum E { A = 1; B = 2; } }");
  const [previous, current] = [before, after].map((field) =>
    sideOf({ "e.proto": enums, "a.proto": proto2(`import "e.proto"; message M { optional ${field}; }`) }, ["a.proto"]),
  );
  expect(types(compareSides(asImage(previous, { excludeImports: true }), current, { use: ["WIRE"] }))).toEqual(
    expected,
  );
});

test("ignoring the file that a message left hides nothing when the earlier image has no source info", () => {
  const previous = asImage(sideOf(NUMBER), { excludeSourceInfo: true });
  const current = sideOf({ "a.proto": proto3(""), "b.proto": TEXT });
  expect(types(compareSides(previous, current, { use: ["PACKAGE"], ignore: ["a.proto"] }))).toEqual([
    "FIELD_SAME_TYPE",
  ]);
});
