import { expect, test } from "vitest";
import { leadingCommentsOf } from "../../../src/compiler/schema/locate.js";
import { walkFile } from "../../../src/compiler/schema/walk.js";
import { decodeImage } from "../../../src/image/decode/decode.js";
import { encodeImage } from "../../../src/image/encode.js";
import { filterSchema } from "../../../src/image/filter/filter.js";
import { descriptorsOf, schemaOf } from "../support.js";

const schema = schemaOf({
  "a.proto": `syntax = "proto3"; package p; import "public.proto"; import "options.proto";
    message X {}
    // Holds things.
    message M { oneof one { X x = 1; } oneof two { int32 i = 2; } map<string, X> m = 3; }
    // Encloses.
    message Outer {
      int32 i = 1;
      // Enclosed.
      message Inner {}
    }
    message Uses { p.b.B b = 1; }
    message Tagged { option (o.any) = { [type.googleapis.com/p.X]: {} }; }
    service S { rpc A(X) returns (X); rpc B(Outer.Inner) returns (Outer.Inner); }`,
  "b.proto": `syntax = "proto2"; package p.b; message B { extensions 1; } extend B { optional int32 e = 1; }`,
  "public.proto": `syntax = "proto2"; import public "b.proto";`,
  "options.proto": `syntax = "proto2"; package o;
    import "google/protobuf/any.proto"; import "google/protobuf/descriptor.proto";
    extend google.protobuf.MessageOptions { optional google.protobuf.Any any = 5000; optional int32 other = 5001; }`,
});

function namesLeft(types, excludeTypes) {
  const names = [];
  for (const file of filterSchema(schema, { types, excludeTypes }).files) {
    if (!file.path.startsWith("google/")) walkFile(file, ({ fullName }) => fullName && names.push(fullName));
  }
  return names.sort().join(" ");
}

test.each([
  [["p.Outer.Inner"], [], "p.Outer p.Outer.Inner"],
  [["p.Outer"], [], "p.Outer p.Outer.i"],
  [["p.Outer.**"], [], "p.Outer p.Outer.Inner p.Outer.i"],
  [["p.S.A"], [], "p.S p.S.A p.X"],
  [["p.Uses"], [], "p.Uses p.Uses.b p.b.B p.b.e"],
  [["p.Tagged"], [], "o.any p.Tagged p.X"],
  [["p.Tagged"], ["o.any"], "p.Tagged"],
  [["p.M"], ["p.X"], "p.M p.M.i p.M.two"],
  [["p.S"], ["p.Outer"], "p.S p.S.A p.X"],
  [["p.Uses"], ["p.b"], "p.Uses"],
  [[], ["p", "o"], "p.b.B p.b.e"],
])("%j without %j leaves %s", (types, excludeTypes, left) => {
  expect(namesLeft(types, excludeTypes)).toBe(left);
});

test.each([
  [["p.Outr"], [], 'did you mean "p.Outer"?'],
  [[], ["nothing.**"], "no type or package"],
  [["google.protobuf.Any"], [], "only in imported files"],
  [["p.S.A"], ["p.X"], "needs a type"],
])("%j without %j fails", (types, excludeTypes, message) => {
  expect(() => filterSchema(schema, { types, excludeTypes })).toThrow(message);
});

test("imports a publicly imported file directly, and makes it no target", () => {
  const [b, a] = filterSchema(schema, { types: ["p.Uses"] }).files;
  expect(a.imports.map(({ path }) => path)).toEqual(["b.proto"]);
  expect(a.messages[0].fields[0].resolvedType).toBe(b.messages[0]);
  expect([a.isImport, b.isImport]).toEqual([false, true]);
});

test("renumbers oneofs and removes excluded options", () => {
  const [file] = descriptorsOf(filterSchema(schema, { types: ["p.M", "p.Tagged"], excludeTypes: ["p.X", "o"] }));
  expect(file.messageType[0].field.map(({ oneofIndex }) => oneofIndex)).toEqual([0]);
  expect(file.messageType[1].options).toBeUndefined();
});

test("comments follow their elements, and a namespace loses its own", () => {
  const [outer] = filterSchema(schema, { types: ["p.Outer.Inner"] }).files[0].messages;
  expect([outer, outer.messages[0]].map((message) => leadingCommentsOf(message))).toEqual(["", " Enclosed.\n"]);
});

test("filters a decoded image alike, and changes neither input", () => {
  const image = encodeImage(schema);
  const decoded = decodeImage(image);
  const filter = { types: ["p.M", "p.Tagged", "p.Uses"], excludeTypes: ["p.X"] };
  const hex = (input) => Buffer.from(encodeImage(input)).toString("hex");
  expect(hex(filterSchema(decoded, filter))).toBe(hex(filterSchema(schema, filter)));
  for (const input of [schema, decoded]) expect(hex(input)).toBe(Buffer.from(image).toString("hex"));
});
