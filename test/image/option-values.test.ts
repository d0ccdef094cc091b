import { expect, test } from "vitest";
import { writeMessageValue } from "../../src/image/option-values.js";
import { WireWriter } from "../../src/image/wire-writer.js";
import { schemaOf } from "./support.js";

const TYPES = `edition = "2023";
import "google/protobuf/any.proto";
import "google/protobuf/descriptor.proto";
extend google.protobuf.FileOptions { O o = 1000; }
extend O { int32 late = 101; int32 early = 100; }
enum E { ZERO = 0; NEGATIVE = -1; }
message O {
  oneof first { int32 x = 2; }
  oneof second { int32 y = 1; }
  int32 explicit = 3;
  double implicit = 4 [features.field_presence = IMPLICIT];
  repeated sint32 packed = 5;
  repeated E expanded = 6 [features.repeated_field_encoding = EXPANDED];
  map<sint64, string> numbers = 7;
  map<string, O> names = 8;
  O delimited = 9 [features.message_encoding = DELIMITED];
  google.protobuf.Any any = 10;
  float float = 11;
  sfixed32 fixed = 12;
  uint64 big = 13;
  bytes bytes = 14;
  extensions 100 to 101;
}`;

const TYPE_URL = Buffer.from("type.googleapis.com/O").toString("hex");

// The expected bytes are buf's.
test.each([
  ["y: 1 x: 2 explicit: 3 [late]: 4 [early]: 5", "a00605 a80604 1803 1002 0801"],
  ["explicit: 0 implicit: 0", "1800"],
  ["implicit: -0.0", "21 0000000000000080"],
  ["packed: [-1, 1] packed: -2147483648", "2a07 01 02 ffffffff0f"],
  ["packed: []", ""],
  ["expanded: [NEGATIVE, ZERO]", "30 ffffffffffffffffff01 3000"],
  [
    'numbers { key: 2 value: "a" } numbers { key: -1 } numbers { key: 2 value: "b" }',
    "3a04 0801 1200 3a05 0804 120162",
  ],
  ['names { key: "b" } names { value { x: 1 } }', "4206 0a00 12021001 4205 0a0162 1200"],
  ["delimited { x: 1 }", "4b 1001 4c"],
  ["any { [type.googleapis.com/O] {} }", `5217 0a15 ${TYPE_URL}`],
  ["any { [type.googleapis.com/O] { y: 1 explicit: 0 packed: [1] } }", `521f 0a15 ${TYPE_URL} 1206 0801 1800 2802`],
  ["float: 1.5 fixed: -2", "5d 0000c03f 65 feffffff"],
  ["big: 18446744073709551615", "68 ffffffffffffffffff01"],
  ['bytes: "\\xff\\0"', "7202 ff00"],
])("%s", (literal, expected) => {
  const { options } = schemaOf({ "a.proto": `${TYPES} option (o) = { ${literal} };` }).files.at(-1);
  const out = new WireWriter();
  writeMessageValue(out, options.fields[0].values[0]);
  expect(Buffer.from(out.finish()).toString("hex")).toBe(expected.replaceAll(" ", ""));
});

test("an extension of a message set is written as an item", () => {
  const text = `syntax = "proto2";
    import "google/protobuf/descriptor.proto";
    message Set { option message_set_wire_format = true; extensions 4 to max; }
    message Item { extend Set { optional Item item = 5; } optional int32 a = 1; }
    extend google.protobuf.FileOptions { optional Set set = 1000; }
    option (set) = { [Item] { a: 7 } };`;
  const out = new WireWriter();
  writeMessageValue(out, schemaOf({ "a.proto": text }).files.at(-1).options.fields[0].values[0]);
  expect(Buffer.from(out.finish()).toString("hex")).toBe("0b10051a0208070c");
});
