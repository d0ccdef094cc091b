import { expect, test } from "vitest";
import { deserializeImage } from "../../../src/image/decode/deserialize.js";
import { encodeImage } from "../../../src/image/encode.js";
import { serializeImage } from "../../../src/image/serialize.js";
import { hex, schemaOf } from "../support.js";
import { SAMPLE } from "./support.js";

const compiled = schemaOf(SAMPLE);
const write = (schema, format, options, rest = {}) =>
  serializeImage(schema, { format, compression: "none", ...rest }, options);

test.each([["json"], ["json", { useProtoNames: true, useEnumNumbers: true }], ["txtpb"], ["yaml"]])(
  "%s %o holds all that binpb does",
  async (format, style = {}) => {
    const options = { excludeImports: true };
    const schema = await deserializeImage(await write(compiled, format, options, style), format, "x");
    expect(hex(encodeImage(schema))).toBe(hex(encodeImage(compiled, options)));
  },
);

test.each(["json", "txtpb", "yaml"])("%s drops the options that the image does not define", async (format) => {
  const files = compiled.files.map((file) => ({ ...file, isImport: file.path !== "a.proto" }));
  const schema = await deserializeImage(await write({ files }, format, { excludeImports: true }), format, "x");
  const [message] = schema.files[0].messages;
  expect(message.options).toMatchObject({ fields: [], unknown: undefined });
  expect(message.reservedNames).toEqual(["old"]);
  expect(String(await write(schema, format))).toContain(".b.D");
});

test.each([
  ["json", ""],
  ["json", "null"],
  ["json", '{"file":[{"name":"a.proto"}'],
  ["json", '{"file":[null]}'],
  ["json", '{"file":[{"name":1}]}'],
  ["yaml", "version: v2"],
  ["yaml", "file: [{"],
  ["yaml", "file: &a [*a]"],
  ["txtpb", ""],
  ["txtpb", 'file { name: "a.proto"'],
  ["txtpb", 'file { name: "a.proto" options { [x] {'],
])("bad %s fails by name: %s", async (format, text) => {
  await expect(deserializeImage(Buffer.from(text), format, "x")).rejects.toThrow(`x: not a valid ${format} image: `);
});

test.each(["json", "yaml"])(
  "%s warns once of each key or value that it drops, but not of an extension",
  async (format) => {
    const field = (name) => ({
      name,
      number: name.length,
      type: "TYPE_BOOL",
      lable: 3,
      options: { ctype: "CORDS", "[x.y]": 1 },
    });
    const image = {
      files: [],
      file: [{ name: "a.proto", message_type: [{ name: "M", field: [field("a"), field("bb")] }] }],
    };
    const warnings = [];
    await deserializeImage(Buffer.from(JSON.stringify(image)), format, "x", (text) => warnings.push(text));
    expect(warnings).toEqual([
      'x: ignored the unknown key "files" at the top; did you mean "file"?',
      'x: ignored the unknown key "lable" at file[0].message_type[0].field[0]; did you mean "label"?',
      'x: ignored the unknown value "CORDS" at file[0].message_type[0].field[0].options.ctype; did you mean "CORD"?',
    ]);
  },
);

test.each(["json", "yaml", "txtpb"])("a %s image as written causes no warning", async (format) => {
  const warnings = [];
  await deserializeImage(await write(compiled, format, {}), format, "x", (text) => warnings.push(text));
  expect(warnings).toEqual([]);
});

test("as in buf, only txtpb marks the source info of a compiled file that has no syntax or an unused import", async () => {
  const isMarked = async (text, format) =>
    String(await write(schemaOf({ "a.proto": text }), format, {})).includes(
      "[buf.descriptor.v1.buf_source_code_info_extension]: {}",
    );
  expect(await isMarked("message M {}", "txtpb")).toBe(true);
  expect(await isMarked('syntax = "proto3"; import "google/protobuf/any.proto";', "txtpb")).toBe(true);
  expect(await isMarked('syntax = "proto3";', "txtpb")).toBe(false);
  expect(await isMarked("message M {}", "yaml")).toBe(false);
});

test("a misspelt key is named even when the image is refused for it", async () => {
  const field = { name: "a", numbr: 1, type: "TYPE_INT32" };
  const image = JSON.stringify({ file: [{ name: "a.proto", messageType: [{ name: "M", field: [field] }] }] });
  const warnings: string[] = [];
  await expect(deserializeImage(Buffer.from(image), "json", "x", (each) => warnings.push(each))).rejects.toThrow(
    "number 0",
  );
  expect(warnings).toEqual([expect.stringContaining('did you mean "number"?')]);
});
