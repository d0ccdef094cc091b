import { fromBinary } from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import { expect } from "vitest";
import { encodeImage } from "../../src/image/encode.js";
import { compileFiles } from "../support/compile.js";

export function schemaOf(files) {
  const { schema, diagnostics } = compileFiles(files);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return schema;
}

export function descriptorsOf(schema, options = {}) {
  return fromBinary(FileDescriptorSetSchema, encodeImage(schema, options)).file;
}

/** The descriptor of a file compiled by itself. */
export function descriptorOf(text, options = {}) {
  return descriptorsOf(schemaOf({ "a.proto": text }), options).at(-1);
}

export const hex = (bytes) => Buffer.from(bytes).toString("hex");
