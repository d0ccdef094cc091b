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
