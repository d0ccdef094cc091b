// JSON, YAML and text format images become binary ones. Each is read twice, since it defines its own custom options.
// As in buf, an option whose definition is not in the image is dropped: without its number it has no binary form.

import {
  createRegistry,
  type DescMessage,
  fromJson,
  type JsonObject,
  type Registry,
  toBinary,
} from "@bufbuild/protobuf";
import { fromText } from "@bufbuild/protobuf/txtpb";
import { txtpbLineEnds } from "../../compiler/source/line-ends.js";
import { decodeText } from "../../system/decode.js";
import { Failure } from "../../system/failure.js";
import type { ImageFormat } from "../../system/references/format.js";
import { createImageType } from "../image-type.js";
import { registryOf } from "../registry.js";
import { decodeImage } from "./decode.js";
import { withoutUnknownExtensions } from "./text-extensions.js";
import { unknownKeyWarnings } from "./unknown-keys.js";

/** Converts to binary, with the custom options that the registry has. */
type Converter = (registry: Registry | undefined) => Uint8Array;

export async function textToImage(
  bytes: Uint8Array,
  format: Exclude<ImageFormat, "binpb">,
  warn?: (message: string) => void,
): Promise<Uint8Array> {
  const type = createImageType();
  const parse = format === "yaml" ? (await import("./yaml.js")).parseYamlImage : JSON.parse;
  const text = reading(() => unicodeText(bytes));
  const json: unknown = format === "txtpb" ? undefined : reading(() => parse(text));
  const convert = format === "txtpb" ? textConverter(type, txtpbLineEnds(text)) : jsonConverter(type, json);
  const withoutOptions = reading(() => convert(undefined));
  let registry = createRegistry();
  try {
    registry = registryOf(decodeImage(withoutOptions));
    return reading(() => convert(registry));
  } finally {
    // A misspelt key is often why an image is refused.
    if (warn) for (const warning of unknownKeyWarnings(type, json, registry)) warn(warning);
  }
}

function unicodeText(bytes: Uint8Array): string {
  const { text, guessedOffsets } = decodeText(bytes);
  const [guessed] = guessedOffsets;
  if (guessed !== undefined) throw new Failure(`line ${text.slice(0, guessed).split("\n").length} is not UTF-8`);
  return text;
}

/** The libraries report bad input with errors of any class. */
function reading<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new Failure(String((error as Error).message).replace(/:?\n.*/s, ""));
  }
}

function textConverter(type: DescMessage, text: string): Converter {
  return (registry) => toBinary(type, fromText(type, withoutUnknownExtensions(text, registry), { registry }));
}

/** A file at a time, so that only one is held as messages. */
function jsonConverter(type: DescMessage, image: unknown): Converter {
  const files = (image as { file?: JsonObject[] } | null)?.file;
  if (!Array.isArray(files)) throw new Failure('it has no list of files under "file"');
  return (registry) =>
    Buffer.concat(
      files.map((whole) => {
        const file = registry ? whole : withoutSourceInfo(whole);
        return toBinary(
          type,
          fromJson(type, { file: [file] }, { ignoreUnknownFields: true, ...(registry && { registry }) }),
        );
      }),
    );
}

function withoutSourceInfo({ sourceCodeInfo, source_code_info, ...rest }: JsonObject): JsonObject {
  return rest;
}
