// JSON, YAML and text format images. They are converted from the binary image a file at a time, since the whole of a
// large one fits neither in memory as objects nor in one string.
import {
  createRegistry,
  type DescMessage,
  fromBinary,
  type JsonValue,
  type Registry,
  toJson,
} from "@bufbuild/protobuf";
import { toText } from "@bufbuild/protobuf/txtpb";
import type { FileDescriptorSet } from "@bufbuild/protobuf/wkt";
import type { File, Schema } from "../compiler/schema/model.js";
import { Failure } from "../system/failure.js";
import { encodeImage, type ImageOptions } from "./encode.js";
import type { ImageEncoding } from "./formats.js";
import { createImageType, createSourceInfoMark } from "./image-type.js";
import { registryOf } from "./registry.js";

interface Printer {
  readonly opening: string;
  readonly separator: string;
  readonly closing: string;
  /** Prints the only file of an image. */
  print(image: FileDescriptorSet, file: File): string;
}

export async function imageToText(
  schema: Schema,
  encoding: ImageEncoding,
  options: ImageOptions,
): Promise<Uint8Array[]> {
  const type = createImageType();
  const { opening, separator, closing, print } = await createPrinter(type, registryOf(schema), encoding);
  const pieces = [Buffer.from(opening)];
  for (const file of schema.files) {
    const bytes = encodeImage({ files: [file] }, options);
    if (bytes.length === 0) continue;
    try {
      const image = fromBinary(type, bytes) as FileDescriptorSet;
      pieces.push(Buffer.from((pieces.length > 1 ? separator : "") + print(image, file)));
    } catch (error) {
      const cause = (error as Error).message;
      throw new Failure(`${file.displayPath}: an option has no ${encoding.format} form (${cause}); binpb can hold it`);
    }
  }
  return [...pieces, Buffer.from(closing)];
}

async function createPrinter(type: DescMessage, registry: Registry, encoding: ImageEncoding): Promise<Printer> {
  if (encoding.format === "txtpb") {
    // buf prints its mark only in this format, and only for a file that it compiled.
    const withMark = createRegistry(createSourceInfoMark(), registry);
    const print: Printer["print"] = (image, { tree }) => toText(type, image, { registry: tree ? withMark : registry });
    return { opening: "", separator: "", closing: "", print };
  }
  const options = { registry, useProtoFieldName: encoding.useProtoNames, enumAsInteger: encoding.useEnumNumbers };
  const filesOf = (image: FileDescriptorSet): JsonValue[] =>
    (toJson(type, image, options) as { file: JsonValue[] }).file;
  if (encoding.format === "json") {
    return { opening: '{"file":[', separator: ",", closing: "]}", print: (image) => JSON.stringify(filesOf(image)[0]) };
  }
  const { stringify } = await import("yaml");
  const opening = "file:\n";
  // Without block scalars and folding, the white space of comments reads the same in every YAML parser.
  const style = { lineWidth: 0, blockQuote: false, aliasDuplicateObjects: false, doubleQuotedAsJSON: true };
  return {
    opening,
    separator: "",
    closing: "",
    print: (image) => escapeControls(stringify({ file: filesOf(image) }, style).slice(opening.length)),
  };
}

/** YAML forbids these raw. The library puts their strings in double quotes but does not escape them. */
function escapeControls(yaml: string): string {
  return yaml.replace(/[\x7f-\x9f]/g, (control) => `\\x${control.charCodeAt(0).toString(16)}`);
}
