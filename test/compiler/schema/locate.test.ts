import { expect, test } from "vitest";
import { leadingCommentsOf, spanOf } from "../../../src/compiler/schema/locate.js";
import { compileFiles } from "../../support/compile.js";

function compileFile(text) {
  const { schema, diagnostics } = compileFiles({ "a.proto": text });
  expect(diagnostics).toEqual([]);
  return schema.files.at(-1);
}

function textAt(file, element, part) {
  const span = spanOf(element, part);
  return span && file.tree.source.lineText(span.startLine).slice(span.startColumn - 1, span.endColumn - 1);
}

const proto2 = compileFile(`// on syntax
syntax = "proto2";
// on package
package a.b;
// on import
import public "google/protobuf/empty.proto";
// on option
option java_package = "x";
// on M
message M {
  // on f
  optional string f = 1 [default = "x", json_name = "F",
    // in brackets
    deprecated = true];
  // on group
  repeated group G = 2 {}
  // on map
  map<string, M> m = 3;
  reserved 4, 6 to 8;
  reserved "p", "q";
  extensions 10 to max;
}
extend M { optional .a.b.M e = 10; }
enum E { A = -1; }
service S { rpc R(stream M) returns (google.protobuf.Empty); }
`);
const [message] = proto2.messages;
const [plain, group, map] = message.fields;
const [method] = proto2.services[0].methods;

test.each([
  ['syntax = "proto2";', proto2, "syntax"],
  ["package a.b;", proto2, "package"],
  ['import public "google/protobuf/empty.proto";', proto2, proto2.imports[0]],
  ['option java_package = "x";', proto2, { option: ["java_package"] }],
  ["M", message, "name"],
  ["optional", plain, "label"],
  ["string", plain, "type"],
  ["1", plain, "number"],
  ['default = "x"', plain, "default"],
  ['json_name = "F"', plain, "jsonName"],
  ["deprecated = true", plain, { option: ["deprecated"] }],
  ["repeated group G = 2 {}", group, undefined],
  ["G", message.messages[0], "name"],
  ["map<string, M>", map, "type"],
  ["6 to 8", message, message.reservedRanges[1]],
  ['"q"', message, { reservedName: "q" }],
  ["10 to max", message.extensionRanges[0], undefined],
  ["M", proto2.extensions[0], "extendee"],
  [".a.b.M", proto2.extensions[0], "type"],
  ["-1", proto2.enums[0].values[0], "number"],
  ["M", method, "input"],
  ["google.protobuf.Empty", method, "output"],
])("finds %s", (text, element, part) => {
  expect(textAt(proto2, element, part)).toBe(text);
});

test("finds nothing for what is not written", () => {
  const entry = message.messages[1];
  const spans = [spanOf(map, "label"), spanOf(map, "jsonName"), spanOf(entry), spanOf(entry.fields[0], "name")];
  expect([...spans, spanOf(proto2, { option: ["go_package"] })]).toEqual(Array(5).fill(undefined));
});

test.each([
  [" on syntax\n", proto2, "syntax"],
  [" on package\n", proto2, "package"],
  [" on import\n", proto2, proto2.imports[0]],
  [" on option\n", proto2, { option: ["java_package"] }],
  [" on M\n", message, undefined],
  [" on f\n", plain, undefined],
  [" on map\n", map, undefined],
  [" on group\n", message.messages[0], undefined],
  ["", group, undefined],
  ["", proto2, undefined],
  ["", plain, "label"],
  ["", plain, { option: ["deprecated"] }],
])("reads the comment %j (%#)", (comment, element, part) => {
  expect(leadingCommentsOf(element, part)).toBe(comment);
});

test("finds features however they are written, and starts a message after its visibility", () => {
  const file = compileFile(`edition = "2024";
option features.field_presence = IMPLICIT;
// on M
export message M { int32 a = 1 [features = { field_presence: EXPLICIT }]; }`);
  const presence = { option: ["features", "field_presence"] };
  expect(textAt(file, file, presence)).toBe("option features.field_presence = IMPLICIT;");
  expect(textAt(file, file.messages[0].fields[0], presence)).toBe("field_presence: EXPLICIT");
  expect(textAt(file, file.messages[0], undefined)).toMatch(/^message M/);
  expect(leadingCommentsOf(file.messages[0])).toBe(" on M\n");
});
