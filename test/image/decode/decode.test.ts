import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { describe, expect, test } from "vitest";
import { leadingCommentsOf, spanOf } from "../../../src/compiler/schema/locate.js";
import { findValue, getMessage } from "../../../src/compiler/schema/values.js";
import { walkFile } from "../../../src/compiler/schema/walk.js";
import { decodeImage } from "../../../src/image/decode/decode.js";
import { encodeImage } from "../../../src/image/encode.js";
import { Failure } from "../../../src/system/failure.js";
import { lintConfig } from "../../support/lint.js";
import { lint } from "../../support/lint-schema.js";
import { seededPicker } from "../../support/seeded.js";
import { hex, schemaOf } from "../support.js";
import { SAMPLE, setOf } from "./support.js";

const compiled = schemaOf(SAMPLE);
const image = encodeImage(compiled);
const targetsOf = ({ files }) => files.filter(({ isImport }) => !isImport);
const messageOf = (schema) => schema.files.find(({ path }) => path === "a.proto").messages[0];

function factsOf(schema) {
  const facts = [];
  for (const file of targetsOf(schema)) {
    walkFile(file, (element) => {
      const options = (element.options?.fields ?? []).map(({ field }) =>
        field.extendee ? field.fullName : field.name,
      );
      const parts = [
        undefined,
        ...(element.kind === "file"
          ? ["syntax", "package", ...element.imports]
          : ["name", "number", "label", "type", "extend", "extendee", "default", "jsonName", "input", "output"]),
        ...options.sort().map((name) => ({ option: [name] })),
        { option: ["features", "enum_type"] },
        { option: ["features", "utf8_validation"] },
        { option: ["o.tags"], index: 1 },
        ...(element.reservedRanges ?? []),
        ...(element.reservedNames ?? []).map((reservedName) => ({ reservedName })),
      ];
      const { fullName, features, isMapEntry, isSynthetic, resolvedType, end } = element;
      const places = parts.map((part) => [spanOf(element, part), leadingCommentsOf(element, part)]);
      facts.push({ fullName, features, isMapEntry, isSynthetic, type: resolvedType?.fullName, end, places });
    });
  }
  return facts;
}

test("a decoded image has the names, features, spans and comments of its sources", () => {
  expect(factsOf(decodeImage(image))).toEqual(factsOf(compiled));
});

test.each([{}, { excludeSourceRetentionOptions: true }, { excludeSourceInfo: true }, { asFileDescriptorSet: true }])(
  "encoding it again with %o gives the bytes that the sources give",
  (options) => expect(hex(encodeImage(decodeImage(image), options))).toBe(hex(encodeImage(compiled, options))),
);

test("option values have the compiler's types", () => {
  const valuesOf = (schema) =>
    [..."dfiustxy", "packed"].map((name) => findValue(getMessage(messageOf(schema).options, "o.rule"), name).values);
  expect(valuesOf(decodeImage(image))).toEqual(valuesOf(compiled));
});

test("fields of a later descriptor.proto are kept", () => {
  const $unknown = [{ no: 99, wireType: 0, data: Uint8Array.of(7) }];
  const field = [{ name: "f", number: 1, label: 1, type: 5, jsonName: "f" }];
  const set = fromBinary(FileDescriptorSetSchema, setOf({ messageType: [{ name: "M", field }] }));
  const [file] = set.file;
  for (const each of [file, file.messageType[0], file.messageType[0].field[0]]) Object.assign(each, { $unknown });
  const bytes = toBinary(FileDescriptorSetSchema, set);
  expect(hex(encodeImage(decodeImage(bytes), { asFileDescriptorSet: true }))).toBe(hex(bytes));
});

test("files may come in any order", () => {
  const reversed = encodeImage({ files: compiled.files.toReversed() });
  expect(hex(encodeImage(decodeImage(reversed)))).toBe(hex(image));
});

test("without its imports, a file keeps its type names, built-in options and unknown options", () => {
  const alone = encodeImage({ files: [messageOf(compiled).file] });
  const schema = decodeImage(alone);
  const message = messageOf(schema);
  expect(message.messages[0].isMapEntry).toBe(true);
  expect(message.messages[0].fields[1]).toMatchObject({ typeName: "b.D", resolvedType: undefined });
  expect(message.options.fields).toEqual([]);
  expect(hex(encodeImage(schema))).toBe(hex(alone));
});

test("a relative type name is resolved, and gives the field its type", () => {
  const field = [{ name: "e", number: 1, typeName: "E" }];
  const enumType = [{ name: "E", value: [{ name: "A", number: 0 }] }];
  const schema = decodeImage(setOf({ package: "p", enumType, messageType: [{ name: "M", field }] }));
  expect(messageOf(schema).fields[0]).toMatchObject({ typeName: "p.E", type: 14, jsonName: "e" });
});

describe("bad images", () => {
  const int = { name: "f", number: 1, type: 5 };
  const message = (rest) => ({ messageType: [{ name: "M", ...rest }] });
  const nested = (depth) => ({ name: "M", nestedType: depth > 0 ? [nested(depth - 1)] : [] });

  test.each([
    [[], "holds no files"],
    [[{}, {}], "is in it twice"],
    [[{ name: "../a.proto" }], "not a plain relative path"],
    [[{ name: "/a.proto" }], "not a plain relative path"],
    [[{ name: "a\\..\\..\\a.proto" }], "not a plain relative path"],
    [[{ dependency: ["b.proto"] }, { name: "b.proto", dependency: ["a.proto"] }], "leads back to it"],
    [[{ publicDependency: [0] }], "has no such import"],
    [[{ syntax: "proto4" }], "unknown syntax"],
    [[{ syntax: "editions" }], "unknown edition"],
    [[{ package: "a..b" }], "invalid package"],
    [[message({ name: "a.b" })], "invalid name"],
    [[message({}), { name: "b.proto", ...message({}) }], "already defined"],
    [[message({ field: [int, { ...int, name: "g" }] })], "two fields with the number 1"],
    [[message({ field: [{ ...int, number: 0 }] })], "invalid number"],
    [[message({ field: [{ ...int, oneofIndex: 2 }] })], "oneof 2"],
    [[message({ field: [{ ...int, type: 11, typeName: ".Gone" }] })], '"Gone", which is not defined'],
    [[message({ field: [{ ...int, type: 14, typeName: ".M" }] })], "do not agree"],
    [[message({ field: [int], options: { mapEntry: true } })], "not a valid map entry"],
    [[{ extension: [int] }], "extends nothing"],
    [[{ enumType: [{ name: "E" }] }], "has no values"],
    [[{ messageType: [nested(300)] }], "nest more than"],
  ])("case %#", (files, cause) => expect(() => decodeImage(setOf(...files))).toThrow(cause));

  const small = encodeImage(compiled, { excludeImports: true });

  test("a file that is cut off anywhere fails", () => {
    const bytes = encodeImage({ files: [messageOf(compiled).file] });
    for (let end = 0; end < bytes.length; end++) expect(() => decodeImage(bytes.subarray(0, end))).toThrow(Failure);
  });

  test("random damage gives a Failure, or a schema that can be linted and written", async () => {
    const below = seededPicker(1);
    const config = lintConfig({ use: ["STANDARD", "COMMENTS"] });
    let failures = 0;
    for (let round = 0; round < 400; round++) {
      const bytes = Buffer.from(small);
      for (let edits = 1 + below(2); edits > 0; edits--) bytes[below(bytes.length)] = below(round % 2 ? 20 : 256);
      try {
        const schema = decodeImage(bytes);
        await lint(schema, [{ lint: config, targets: schema.files }]);
        encodeImage(schema, { excludeSourceRetentionOptions: true });
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        failures++;
      }
    }
    expect(failures).toBeGreaterThan(100);
  });
});

test("buf's metadata is read from an image, and a plain descriptor set has none", () => {
  const module = { registry: "example.com", owner: "o", name: "n", commit: "c" };
  const [imported, own] = schemaOf({ "a.proto": 'import "google/protobuf/empty.proto";' }).files;
  const factsIn = (options) => {
    const [first, second] = decodeImage(encodeImage({ files: [imported, { ...own, module }] }, options)).files;
    return [first.isImport, second.module, second.isSyntaxSpecified, second.imports[0].isUnused];
  };
  expect(factsIn({})).toEqual([true, module, false, true]);
  expect(factsIn({ asFileDescriptorSet: true })).toEqual([false, undefined, true, false]);
});

test("an option that comes in pieces is merged, and message set items are read", () => {
  const { files } = schemaOf({
    "a.proto": `import "google/protobuf/descriptor.proto";
      message Set { option message_set_wire_format = true; extensions 4 to max; }
      message Item { extend Set { optional Item item = 4; } optional int32 a = 1; optional int32 b = 2; }
      extend google.protobuf.FileOptions { optional Set set = 1000; }`,
  });
  const set = fromBinary(FileDescriptorSetSchema, encodeImage({ files }));
  const pieces = ["080b10041a0208010c", "080b10041a0210020c"];
  const $unknown = pieces.map((piece) => ({ no: 1000, wireType: 2, data: Buffer.from(piece, "hex") }));
  set.file[1].options = { $typeName: "google.protobuf.FileOptions", uninterpretedOption: [], $unknown };
  const { options } = decodeImage(toBinary(FileDescriptorSetSchema, set)).files[1];
  const item = getMessage(getMessage(options, "set"), "Item.item");
  expect(item.fields.map(({ values }) => values)).toEqual([[1], [2]]);
});
