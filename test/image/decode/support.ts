import { create, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";

/** The bytes of a descriptor set. A file is named a.proto unless it says otherwise. */
export function setOf(...files) {
  const file = files.map((each) => ({ name: "a.proto", ...each }));
  return toBinary(FileDescriptorSetSchema, create(FileDescriptorSetSchema, { file }));
}

/** Files that use every kind of declaration and of option value. */
export const SAMPLE = {
  "options.proto": `syntax = "proto2";
    package o;
    import "google/protobuf/descriptor.proto";
    message Rule {
      optional double d = 1; optional float f = 2; optional int64 i = 3; optional uint64 u = 4; optional sint32 s = 5;
      optional sint64 t = 6; optional fixed32 x = 7; optional sfixed64 y = 8; optional bytes b = 9;
      repeated int32 packed = 10 [packed = true]; map<string, Rule> named = 11;
      optional group Inner = 12 { optional bool on = 1; }
      oneof choice { uint32 one = 13; string other = 14 [default = "é"]; }
      extensions 100 to 199 [verification = UNVERIFIED];
    }
    // First block.
    extend google.protobuf.MessageOptions { optional Rule rule = 5000; }
    // Second block.
    extend google.protobuf.FieldOptions {
      repeated string tags = 5001;
      optional int32 draft = 5002 [retention = RETENTION_SOURCE];
    }`,
  "b.proto": `edition = "2023";
    // The package.
    package b;
    import public "options.proto";
    option features.enum_type = CLOSED;
    enum E { A = -1; B = 2 [deprecated = true]; reserved 5 to 7; reserved C; }
    message D { D next = 1 [features.message_encoding = DELIMITED]; map<string, string> m = 2 [features.utf8_validation = NONE]; }`,
  "a.proto": `syntax = "proto3";
    package a;
    import "b.proto";
    // A message.
    message m {
      option (o.rule) = {
        d: -1.5 f: 0.25 i: -9007199254740993 u: 18446744073709551615 s: -3 t: -4 x: 4294967295 y: -5 b: "\\xff]"
        packed: [1, -2] named { key: "[k]" value { one: 1 } } Inner { on: true } other: "}"
      };
      // A field.
      optional string Name = 1 [json_name = "n", (o.tags) = "x", (o.tags) = "y", (o.draft) = 1];
      map<int32, b.D> items = 2 [(o.draft) = 2];
      reserved 8 to 10, 20 to max;
      reserved "old";
    }
    service S { rpc Call(stream m) returns (b.D) { option idempotency_level = IDEMPOTENT; } }`,
};
