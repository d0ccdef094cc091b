import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { Failure } from "../../system/failure.js";
import { listAt } from "../../system/util/group-by.js";
import type { GeneratedFile, PluginResponse, Support } from "../plugin.js";
import { Feature, ResponseFileTag, ResponseTag } from "./tags.js";

const BYTES_QUOTED = 60;

/** Reads a CodeGeneratorResponse. Content is declared as text, but plugins put any bytes there, so it stays bytes. */
export function decodeResponse(bytes: Buffer): Omit<PluginResponse, "stderr"> {
  let response: Fields;
  let files: GeneratedFile[];
  try {
    response = readFields(bytes);
    files = (response.delimited.get(ResponseTag.File) ?? []).map(decodeFile);
  } catch (cause) {
    const start = JSON.stringify(bytes.toString("utf8", 0, BYTES_QUOTED));
    throw new Failure(`its output is not a CodeGeneratorResponse; it begins ${start}`, { cause });
  }
  const error = bytesOf(response, ResponseTag.Error).toString();
  if (error !== "") throw new Failure(error.trimEnd());
  return { files, support: supportOf(response) };
}

function decodeFile(bytes: Buffer): GeneratedFile {
  const fields = readFields(bytes);
  return {
    name: bytesOf(fields, ResponseFileTag.Name).toString(),
    insertionPoint: bytesOf(fields, ResponseFileTag.InsertionPoint).toString(),
    content: bytesOf(fields, ResponseFileTag.Content),
  };
}

function supportOf({ numbers }: Fields): Support {
  const features = numbers.get(ResponseTag.Features) ?? 0;
  const proto3Optional = (features & Feature.Proto3Optional) !== 0;
  if ((features & Feature.Editions) === 0) return { proto3Optional, editions: undefined };
  const minimum = numbers.get(ResponseTag.MinimumEdition);
  const maximum = numbers.get(ResponseTag.MaximumEdition);
  if (!minimum || !maximum || minimum > maximum) {
    throw new Failure("it declares support for editions without a valid minimum_edition and maximum_edition");
  }
  return { proto3Optional, editions: { minimum, maximum } };
}

interface Fields {
  readonly numbers: Map<number, number>;
  readonly delimited: Map<number, Buffer[]>;
}

function readFields(bytes: Buffer): Fields {
  const fields: Fields = { numbers: new Map(), delimited: new Map() };
  const reader = new BinaryReader(bytes);
  while (reader.pos < reader.len) {
    const [number, type] = reader.tag();
    if (type === WireType.Varint) {
      fields.numbers.set(number, reader.int32());
    } else if (type === WireType.LengthDelimited) {
      const { length } = reader.bytes();
      listAt(fields.delimited, number).push(bytes.subarray(reader.pos - length, reader.pos));
    } else {
      reader.skip(type, number);
    }
  }
  return fields;
}

function bytesOf({ delimited }: Fields, number: number): Buffer {
  return delimited.get(number)?.at(-1) ?? Buffer.alloc(0);
}
