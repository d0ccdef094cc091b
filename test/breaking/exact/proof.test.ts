import { expect, test } from "vitest";
import {
  asImage,
  compareTexts,
  edition,
  proto2,
  proto3,
  sideOf,
  verdictOn,
  verdictOnTexts,
} from "../../support/breaking.js";

const gate = (body) => `message Pen { Gate g = 1; } message Gate { ${body} }`;
const door = (body) => `message Pen { Door g = 1; } message Door { ${body} }`;
const holding = (type, more = "") => `${more} message Pen { ${type} g = 1; }`;
const known = (name, file = name.toLowerCase()) =>
  holding(`google.protobuf.${name}`, `import "google/protobuf/${file}.proto";`);
const enumOf = (name, values) => holding(name, `enum ${name} { ${values} }`);
const rpc = (type, more) => `${more} service S { rpc Get(${type}) returns (${type}); }`;
const extended = (name, type) =>
  proto2(`message Pen { optional ${name} g = 1; } message ${name} { extensions 1 to 9; }
    extend ${name} { optional ${type} x = 1; }`);
const NUMBER = "int32 w = 1;";
const TIME = holding("Time", "message Time { int64 seconds = 1; int32 nanos = 2; }");

// biome-ignore format: one change on a line
test.each([
  ["harmless", "harmless", gate(NUMBER), door(NUMBER)],
  ["harmless", "harmless", gate(NUMBER), door(`${NUMBER} string more = 2;`)],
  ["harmless", "harmless", gate("Gate next = 1; Pen pen = 2;"), door("Door next = 1; Pen pen = 2;")],
  ["harmless", "harmless", gate("map<string, In> m = 1; message In {}"), door("map<string, In> m = 1; message In {}")],
  ["harmless", "harmless", gate(NUMBER), `message Pen { Gate g = 1; message Gate { ${NUMBER} } }`],
  ["harmless", "harmless", gate(NUMBER), door('reserved 1; reserved "w";')],
  ["harmless", "breaks", gate(NUMBER), door("int32 width = 1;")],
  ["harmless", "breaks", gate(NUMBER), door("int64 w = 1;")],
  ["breaks", "breaks", gate(NUMBER), door("uint32 w = 1;")],
  ["breaks", "breaks", gate(NUMBER), door("")],
  ["breaks", "breaks", gate("reserved 2;"), door("int32 x = 2;")],
  ["breaks", "breaks", gate("int32 a = 1; int32 b = 2;"), door("int32 a = 2; int32 b = 1;")],
  ["breaks", "breaks", gate("In a = 1; message In { Gate g = 1; int32 x = 2; }"), door("In a = 1; message In { Door g = 1; bytes x = 2; }")],
  ["harmless", "harmless", known("Empty"), door(NUMBER)],
  ["breaks", "breaks", known("Empty"), proto2("message Pen { optional Door g = 1; } message Door { required int32 w = 1; }")],
  ["breaks", "breaks", door(NUMBER), known("Empty")],
  ["harmless", "breaks", known("Empty"), known("Struct")],
  ["harmless", "breaks", known("Timestamp"), TIME],
  ["harmless", "breaks", TIME, known("Duration")],
  ["harmless", "breaks", known("Int32Value", "wrappers"), door("int32 value = 1;")],
  ["harmless", "breaks", known("Any"), door("string type_url = 1; bytes value = 2;")],
  ["harmless", "harmless", rpc("google.protobuf.Empty", 'import "google/protobuf/empty.proto";'), rpc("Q", `message Q { ${NUMBER} }`)],
  ["breaks", "breaks", rpc("P", `message P { ${NUMBER} }`), rpc("Q", "message Q { string w = 1; }")],
  ["harmless", "harmless", enumOf("Gate", "A = 0; B = 1;"), enumOf("Door", "A = 0; B = 1; C = 2;")],
  ["harmless", "breaks", enumOf("Gate", "GATE_A = 0; GATE_B = 1;"), enumOf("Door", "DOOR_A = 0; DOOR_B = 1;")],
  ["breaks", "breaks", enumOf("Gate", "GATE_A = 0; GATE_B = 1;"), enumOf("Door", "DOOR_B = 0; DOOR_A = 1;")],
  ["breaks", "breaks", enumOf("Gate", "A = 0; B = 1;"), enumOf("Door", "A = 0;")],
  ["harmless", "breaks", holding("int32"), enumOf("E", "A = 0;")],
  ["harmless", "breaks", enumOf("E", "A = 0;"), holding("int32")],
  ["breaks", "breaks", holding("int64"), enumOf("E", "A = 0;")],
  ["breaks", "breaks", holding("sint32"), enumOf("E", "A = 0;")],
  ["breaks", "breaks", proto2(holding("optional int32")), proto2(holding("optional E", "enum E { A = 0; }"))],
  ["harmless", "breaks", "message M { map<string, int32> a = 1; }", "message M { map<string, int32> b = 1; }"],
  ["breaks", "breaks", "message M { map<string, int32> a = 1; }", "message M { map<string, bytes> b = 1; }"],
  ["breaks", "breaks", holding("repeated In", "message In { string key = 1; int32 value = 2; }"), holding("map<string, int32>")],
  ["harmless", "harmless", "message M { optional int32 a = 1; }", "message M { oneof k { int32 a = 1; int32 b = 2; } }"],
  ["breaks", "breaks", "message M { int32 a = 1; int32 b = 2; }", "message M { oneof k { int32 a = 1; int32 b = 2; } }"],
  ["breaks", "breaks", "message M { oneof j { int32 a = 1; } oneof k { int32 b = 2; } }", "message M { oneof k { int32 a = 1; int32 b = 2; } }"],
  ["harmless", "harmless", proto2("message M { required int32 a = 1; }"), edition("message M { int32 a = 1 [features.field_presence = LEGACY_REQUIRED]; }")],
  ["harmless", "harmless", proto2("message M { optional group Gate = 1 {} }"), edition("message M { Door gate = 1 [features.message_encoding = DELIMITED]; } message Door {}")],
  ["breaks", "breaks", proto2("message M { optional group Gate = 1 {} }"), edition("message M { Door gate = 1; } message Door {}")],
  ["harmless", "harmless", extended("Gate", "int32"), extended("Door", "int32")],
  ["breaks", "breaks", extended("Gate", "int32"), extended("Door", "bytes")],
  ["harmless", "harmless", gate(NUMBER), proto3(gate(NUMBER)).replace("package p", "package q")],
  ["breaks", "breaks", gate(NUMBER), proto3(gate("string w = 1;")).replace("package p", "package q")],
  ["breaks", "breaks", rpc("Q", "message Q {}"), proto3(rpc("Q", "message Q {}")).replace("package p", "package q")],
])("%s on the wire, %s with JSON: %s to %s", (onWire, withJson, before, after) => {
  const verdicts = ["WIRE", "WIRE_JSON", "PACKAGE"].map((category) => verdictOnTexts(category, before, after));
  expect(verdicts).toEqual([onWire, withJson, "breaks"]);
});

test.each([
  [{ use: ["WIRE", "FILE"] }, NUMBER, "breaks"],
  [{ use: ["FIELD_WIRE_COMPATIBLE_TYPE"] }, NUMBER, "breaks"],
  [{ use: ["WIRE", "FIELD_SAME_NAME"] }, NUMBER, "harmless"],
  [{ use: ["WIRE", "FIELD_SAME_NAME"] }, "int32 width = 1;", "breaks"],
  [{ except: ["FIELD_NO_DELETE_UNLESS_NUMBER_RESERVED"] }, "", "breaks"],
  [{ version: "v1" }, NUMBER, "harmless"],
  [{ version: "v1beta1" }, "optional int64 w = 1;", "harmless"],
])("with %j, a renamed message that has '%s' is judged: %s", (settings, body, verdict) => {
  expect(verdictOnTexts("WIRE", gate(NUMBER), door(body), settings)).toBe(verdict);
});

test("a rename that stays says what differs inside", () => {
  const [before, after] = [gate(NUMBER), door("string w = 1;")].map(proto3);
  const [{ hint }] = compareTexts(before, after, { use: ["WIRE"], exact: true }).findings;
  expect(hint).toContain('The two differ inside: Field "Door.w" (1) changed its type from "int32" to "string".');
});

test("a type that an image lacks proves nothing", () => {
  const previous = asImage(sideOf(proto3(known("Timestamp"))), { excludeImports: true });
  expect(verdictOn(previous, sideOf(proto3(TIME)), { use: ["WIRE"] })).toBe("breaks");
});

test("a long chain of renamed messages is followed to its end", () => {
  const chain = (name, end) => {
    const links = Array.from({ length: 2000 }, (_, index) => `message ${name}${index} { ${name}${index + 1} n = 1; }`);
    return holding(`${name}0`, `${links.join("\n")} message ${name}2000 { ${end} }`);
  };
  expect(verdictOnTexts("WIRE", chain("A", NUMBER), chain("B", "bytes w = 1;"))).toBe("breaks");
});
