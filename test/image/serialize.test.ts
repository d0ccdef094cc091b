import { gunzipSync } from "node:zlib";
import { Zstd } from "@hpcc-js/wasm-zstd";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { walkFile } from "../../src/compiler/schema/walk.js";
import { imageEncodingOf } from "../../src/image/formats.js";
import { createImageType } from "../../src/image/image-type.js";
import { serializeImage } from "../../src/image/serialize.js";
import { schemaOf } from "./support.js";

const OPTIONS = `syntax = "proto3";
package p;
import "google/protobuf/any.proto";
import "google/protobuf/descriptor.proto";
message O { int64 big_one = 1; google.protobuf.Any any = 2; }
extend google.protobuf.MessageOptions { O o = 1000; }`;

const schema = schemaOf({
  "o.proto": OPTIONS,
  "a.proto": `import "o.proto";
    //\tyes: "no" # é\x7f
    //
    message M { option (p.o) = { big_one: 1 any { [type.googleapis.com/p.O] { big_one: 2 } } }; }`,
});

async function serialize(path, options = {}, from = schema) {
  const encoding = imageEncodingOf(path, new Map(Object.entries(options)));
  return Buffer.from(await serializeImage(from, encoding, { excludeImports: true }));
}

test("names custom options and buf's metadata in JSON", async () => {
  const { file } = JSON.parse(await serialize("a.json"));
  expect(file.map(({ name }) => name)).toEqual(["o.proto", "a.proto"]);
  expect(file[1].bufExtension).toEqual({ isImport: false, isSyntaxUnspecified: true });
  expect(file[1].messageType[0].options).toEqual({
    "[p.o]": { bigOne: "1", any: { "@type": "type.googleapis.com/p.O", bigOne: "2" } },
  });
});

test("writes proto names and enum numbers on request", async () => {
  const { file } = JSON.parse(await serialize("a.json", { use_proto_names: "true", use_enum_numbers: "true" }));
  expect(file[0].message_type[0].field[0]).toMatchObject({ json_name: "bigOne", label: 1 });
});

test("writes the same values in YAML as in JSON", async () => {
  const yaml = String(await serialize("a.yaml"));
  expect(yaml).not.toContain("\x7f");
  expect(parseYaml(yaml)).toEqual(JSON.parse(await serialize("a.json")));
});

test("names custom options in the text format", async () => {
  const text = String(await serialize("a.txtpb")).replace(/\s+/g, " ");
  expect(text).toContain("[p.o]: { big_one: 1 any: { [type.googleapis.com/p.O]: { big_one: 2 } } }");
  expect(text).toContain("buf_extension: { is_import: false is_syntax_unspecified: true }");
});

test("compresses", async () => {
  const plain = await serialize("a.binpb");
  expect(gunzipSync(await serialize("a.binpb.gz"))).toEqual(plain);
  expect(Buffer.from((await Zstd.load()).decompress(await serialize("a.binpb.zst")))).toEqual(plain);
});

test("names the file whose option JSON cannot express", async () => {
  const unknownAny = schemaOf({ "o.proto": `${OPTIONS} message M { option (o).any = { type_url: "x/Gone" }; }` });
  await expect(serialize("a.json", {}, unknownAny)).rejects.toThrow(/^o\.proto: an option has no json form/);
});

// The text formats would silently lose a field that only the built-in descriptor.proto has.
test("the image type knows every field and enum value of descriptor.proto", () => {
  const known = new Set();
  const learn = (scope) => {
    for (const field of scope.fields ?? []) known.add(`${scope.typeName}.${field.name}`);
    for (const { typeName, values } of scope.enums ?? scope.nestedEnums) {
      for (const { name } of values) known.add(`${typeName}.${name}`);
    }
    for (const nested of scope.messages ?? scope.nestedMessages) learn(nested);
  };
  learn(createImageType().file);
  const names = [];
  walkFile(
    schema.files.find(({ path }) => path === "google/protobuf/descriptor.proto"),
    (element) => {
      if (element.kind === "field" || element.kind === "enumValue")
        names.push(`${element.parent.fullName}.${element.name}`);
    },
  );
  expect(names).toContain("google.protobuf.FileOptions.go_package");
  expect(names.filter((name) => !known.has(name))).toEqual([]);
});
