import { readMessage } from "../../src/message/read/read.js";
import { combineTypes, findMessageType, typesOf } from "../../src/message/types.js";
import { writeMessage } from "../../src/message/write/write.js";
import { compileFiles } from "../support/compile.js";

export const SAMPLE = `syntax = "proto2";
package t;
import "google/protobuf/any.proto";
import "google/protobuf/duration.proto";
import "google/protobuf/field_mask.proto";
import "google/protobuf/struct.proto";
import "google/protobuf/timestamp.proto";
import "google/protobuf/wrappers.proto";
enum E { A = 0; B = 1; }
message M {
  optional string some_name = 3;
  optional int64 i = 1;
  optional uint64 u = 2;
  optional float f = 4;
  repeated double d = 5;
  optional bytes b = 6;
  optional E e = 7;
  map<string, int32> m = 8;
  map<int64, M> im = 9;
  optional M sub = 10;
  oneof choice { int32 one = 11; string two = 19; }
  optional group G = 12 { optional int32 x = 1; }
  optional google.protobuf.Any any = 13;
  optional google.protobuf.Timestamp time = 14;
  optional google.protobuf.Duration duration = 15;
  optional google.protobuf.Struct struct = 16;
  optional google.protobuf.Int64Value wrapped = 17;
  optional google.protobuf.FieldMask mask = 18;
  repeated string list = 20;
  optional int32 small = 21;
  extensions 100 to 200;
}
extend M { optional int64 big = 100; repeated M more = 101; }
message Strict { required int32 r = 1; }
`;

const registry = combineTypes([typesOf(compileFiles({ "t.proto": SAMPLE }).schema)]);

/** Binary messages go in and out as hex. */
export async function convert(text: string, from, to, { type = "t.M", onUnknown = undefined, ...options } = {}) {
  const content = from === "binpb" ? Buffer.from(text, "hex") : text;
  const message = await readMessage(findMessageType(registry, type), content, from, {
    name: "in",
    onUnknown,
    defers: true,
  });
  return Buffer.from(await writeMessage(message, { format: to, ...options })).toString(to === "binpb" ? "hex" : "utf8");
}
