import { fromBinary, toJson } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { describe, expect, test } from "vitest";
import { SourceFile } from "../../src/compiler/source/source-file.js";
import { readBufGenYaml } from "../../src/config/gen/buf-gen-yaml.js";
import { withManagedOptions } from "../../src/generate/managed/managed.js";
import { decodeImage } from "../../src/image/decode/decode.js";
import { encodeImage } from "../../src/image/encode.js";
import { strop, workspace } from "../support/cli.js";
import { compileFiles } from "../support/compile.js";
import { outputsIn, recorder } from "./support.js";

const PETS = "package acme.pet_store.v1;";
const set = (file_option, value, scope = {}) => ({ file_option, value, ...scope });
const jstype = (value, field?) => ({ field_option: "jstype", value, field });

function manage(text, rules = {}, { path = "pets/my-pet.proto", decoded = false } = {}) {
  const compiled = compileFiles({ [path]: text }).schema;
  const schema = decoded ? decodeImage(encodeImage(compiled)) : compiled;
  const template = JSON.stringify({ version: "v2", managed: rules });
  const before = encodeImage(schema);
  const managed = withManagedOptions(schema, readBufGenYaml(new SourceFile("template", template)).managed);
  expect(encodeImage(schema), "the linked files").toEqual(before);
  return toJson(FileDescriptorSetSchema, fromBinary(FileDescriptorSetSchema, encodeImage(managed))).file.at(-1);
}

test("the defaults follow from the package and the path", () => {
  expect(manage(PETS).options).toEqual({
    javaPackage: "com.acme.pet_store.v1",
    javaOuterClassname: "MyPetProto",
    javaMultipleFiles: true,
    objcClassPrefix: "APX",
    csharpNamespace: "Acme.PetStore.V1",
    phpNamespace: "Acme\\PetStore\\V1",
    phpMetadataNamespace: "Acme\\PetStore\\V1\\GPBMetadata",
    rubyPackage: "Acme::PetStore::V1",
  });
  expect(manage("").options).toEqual({ javaOuterClassname: "MyPetProto", javaMultipleFiles: true });
  expect(manage(PETS, {}, { path: "google/protobuf/any.proto" }).options).toBeUndefined();
});

test.each([
  ["package g.p.b;", "objcClassPrefix", "GPX"],
  ["package a.b.c.v0;", "objcClassPrefix", "ABCV"],
  ["package a.List.self;", "phpNamespace", "A\\List_\\Self"],
  ['edition = "2024";', "javaMultipleFiles", undefined],
  ["option optimize_for = CODE_SIZE;", "optimizeFor", "SPEED"],
  ["option cc_enable_arenas = false;", "ccEnableArenas", true],
  ['option go_package = "own";', "goPackage", "own"],
])("%s gets %s %j", (text, option, expected) => {
  expect(manage(text).options[option]).toBe(expected);
});

test.each([
  [[set("java_package_suffix", "s")], [], "javaPackage", "com.acme.pet_store.v1.s"],
  [[set("java_package", "v"), set("java_package_suffix", "s")], [], "javaPackage", "acme.pet_store.v1.s"],
  [[set("java_package_prefix", "p"), set("java_package", "v")], [], "javaPackage", "v"],
  [[set("java_package", "v"), set("java_package_prefix", "p")], ["java_package_prefix"], "javaPackage", "v"],
  [[set("java_package_prefix", "p")], ["java_package"], "javaPackage", undefined],
  [[], ["java_package_prefix"], "javaPackage", undefined],
  [[set("go_package_prefix", "example.com/")], [], "goPackage", "example.com/pets;pet_storev1"],
  [[set("csharp_namespace_prefix", "P")], [], "csharpNamespace", "P.Acme.PetStore.V1"],
  [[set("php_metadata_namespace_suffix", "S")], [], "phpMetadataNamespace", "Acme\\PetStore\\V1\\S"],
  [[set("ruby_package_suffix", "S")], [], "rubyPackage", "Acme::PetStore::V1::S"],
  [[set("objc_class_prefix", "")], [], "objcClassPrefix", undefined],
  [[set("swift_prefix", "A", { path: "pets" }), set("swift_prefix", "B", { path: "pet" })], [], "swiftPrefix", "A"],
  [[set("swift_prefix", "A", { module: "example.com/a/b" })], [], "swiftPrefix", undefined],
  [[set("java_multiple_files", false)], [], "javaMultipleFiles", undefined],
  [[set("optimize_for", "CODE_SIZE"), set("optimize_for", "LITE_RUNTIME")], [], "optimizeFor", "LITE_RUNTIME"],
])("overriding %j and disabling %j gives %s %j", (override, disabled, option, expected) => {
  const disable = disabled.map((name) => ({ file_option: name }));
  expect(manage(PETS, { override, disable }).options[option]).toBe(expected);
});

test.each([
  [{ override: [jstype("JS_NORMAL")] }, ["JS_NORMAL", "JS_NORMAL", undefined]],
  [{ override: [jstype("JS_NORMAL"), jstype("JS_STRING", "M.a")] }, ["JS_STRING", "JS_NORMAL", undefined]],
  [{ override: [jstype("JS_STRING")], disable: [{ field: "M.b" }] }, ["JS_STRING", "JS_NUMBER", undefined]],
  [{ override: [jstype("JS_STRING")], disable: [{ path: "pets" }] }, [undefined, "JS_NUMBER", undefined]],
])("%j sets jstype to %j", (rules, expected) => {
  const text = 'syntax = "proto3"; message M { int64 a = 1; fixed64 b = 2 [jstype = JS_NUMBER]; int32 c = 3; }';
  expect(manage(text, rules).messageType[0].field.map(({ options }) => options?.jstype)).toEqual(expected);
});

describe.each([false, true])("in a file that is decoded (%j)", (decoded) => {
  test("only the options that changed lose their locations", () => {
    const text = `package p; option java_package = "own"; option ruby_package = "P";
      message M {
        optional int64 a = 1 [jstype = JS_NUMBER];
        optional int64 b = 2 [jstype = JS_NUMBER, deprecated = true];
        optional int64 c = 3 [jstype = JS_STRING];
        optional int64 d = 4 [default = 1];
      }`;
    const { location } = manage(text, { override: [jstype("JS_STRING")] }, { decoded }).sourceCodeInfo;
    const paths = location.filter(({ path }) => path?.includes(8)).map(({ path }) => path.join());
    expect(paths).toEqual(["8", "8,45", "4,0,2,1,8", "4,0,2,1,8,3", "4,0,2,2,8", "4,0,2,2,8,6"]);
  });
});

describe("the command", () => {
  const FILES = {
    "buf.yaml": "version: v2\nmodules: [{path: a, name: example.com/acme/a}, {path: b, name: example.com/acme/b}]",
    "a/a.proto": 'syntax = "proto3"; package a; import "b.proto"; message A { b.B b = 1; } message Other {}',
    "b/b.proto": 'syntax = "proto3"; package b; message B {}',
  };
  async function javaPackages(managed, ...args) {
    const cwd = workspace({
      ...FILES,
      "buf.gen.yaml": JSON.stringify({ version: "v2", managed, plugins: [recorder] }),
    });
    const { stderr } = await strop(["generate", "a", ...args], { cwd });
    return [stderr, ...JSON.parse(outputsIn(cwd)["a.proto.json"]).protoFile.map(({ options }) => options?.javaPackage)];
  }

  test("manages imports and filtered files, except in a disabled module", async () => {
    expect(await javaPackages({ enabled: true }, "--type=a.A")).toEqual(["", "com.b", "com.a"]);
    const disable = [{ module: "example.com/acme/b" }];
    expect(await javaPackages({ enabled: true, disable })).toEqual(["", undefined, "com.a"]);
  });

  test("warns of rules that are not enabled", async () => {
    const result = await javaPackages({ override: [set("java_package", "v")] });
    expect(result).toEqual([expect.stringContaining("not enabled"), undefined, undefined]);
  });
});
