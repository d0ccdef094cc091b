import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { protocScript } from "../support/protoc.js";
import { descriptorOf, descriptorsOf, schemaOf } from "./support.js";

const FILES = {
  "two.proto": `syntax = "proto2";
    package p;
    message M {
      required string a_b = 1 [default = "x", json_name = "y", deprecated = true];
      repeated group G = 2 { optional E e = 1; }
      oneof o { int32 c = 3; }
      map<string, M> m = 4;
      reserved 5, 7 to 9;
      reserved "z";
      extensions 100 to max;
      extend M { optional M inner = 100; }
    }
    enum E { option allow_alias = true; A = -1; B = -1 [deprecated = true]; reserved 1 to max; reserved "C"; }
    extend M { optional E outer = 101; }`,
  "three.proto": `syntax = "proto3";
    import public "two.proto";
    option java_package = "j";
    message T { optional p.M m = 1; oneof o { bool b = 2; } }
    service S { rpc A(stream T) returns (T); rpc B(T) returns (stream T) {} }`,
  "year.proto": `edition = "2024";
    import "three.proto";
    import option "two.proto";
    option features.enum_type = CLOSED;
    export message Y { T t = 1 [features.message_encoding = DELIMITED]; local enum L { ONE = 1; } }`,
};

function descriptorsFromProtoc(files) {
  const folder = workspace(files);
  execFileSync(process.execPath, [protocScript, "-I.", "-oset", ...Object.keys(files)], { cwd: folder, stdio: "pipe" });
  return fromBinary(FileDescriptorSetSchema, readFileSync(join(folder, "set"))).file;
}

test("writes the descriptors that protoc writes", () => {
  const options = { asFileDescriptorSet: true, excludeSourceInfo: true, excludeImports: true };
  expect(descriptorsOf(schemaOf(FILES), options)).toEqual(descriptorsFromProtoc(FILES));
});

test("adds buf's metadata to each file", () => {
  const files = descriptorsOf(schemaOf({ "a.proto": 'import "google/protobuf/empty.proto";' }));
  expect(files.map(({ name, $unknown: [{ no, data }] }) => [name, no, Buffer.from(data).toString("hex")])).toEqual([
    ["google/protobuf/empty.proto", 8042, "0408011800"],
    ["a.proto", 8042, "06080018012000"],
  ]);
});

test("leaves out source-retention options, and an options message that holds no other", () => {
  const text = "message M { extensions 1 [verification = UNVERIFIED]; }";
  const optionsOf = (options) => descriptorOf(text, options).messageType[0].extensionRange[0].options;
  expect(optionsOf({})).toMatchObject({ verification: 1 });
  expect(optionsOf({ excludeSourceRetentionOptions: true })).toBeUndefined();
});
