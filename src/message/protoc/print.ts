// The text format as protoc prints it.
import { ScalarType } from "@bufbuild/protobuf";
import { BinaryReader, WireType } from "@bufbuild/protobuf/wire";
import { defaultText } from "../../compiler/options/default-text.js";
import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { type AnyField, textNameOf } from "../fields.js";
import { splitRecords, type WireRecord } from "../records.js";
import type { ParsedMessage } from "./parse.js";

/** How deep unknown bytes are tried as messages. */
const GUESS_DEPTH = 10;

type NumberReader = "bool" | "float" | "double" | `${"" | "u" | "s"}int${32 | 64}` | `${"" | "s"}fixed${32 | 64}`;

export function printMessage({ fields, unknown }: ParsedMessage, indent = ""): string {
  const known = fields.flatMap(({ field, values }) =>
    values.map((value) =>
      value instanceof Uint8Array
        ? `${indent}${textNameOf(field)}: ${scalarText(field, value)}\n`
        : block(indent, textNameOf(field), printMessage(value, `${indent}  `)),
    ),
  );
  return known.join("") + printUnknown(unknown, indent, GUESS_DEPTH);
}

function printUnknown(records: readonly WireRecord[], indent: string, guesses: number): string {
  const lines = records.map(({ number, wireType, body }) => {
    const line = (text: string): string => `${indent}${number}: ${text}\n`;
    if (wireType === WireType.Varint) return line(String(new BinaryReader(body).uint64()));
    if (wireType === WireType.Bit32 || wireType === WireType.Bit64)
      return line(`0x${Buffer.from(body).reverse().toString("hex")}`);
    const inner = wireType === WireType.StartGroup ? splitRecords(body) : guesses > 0 && guessRecords(body);
    return inner ? block(indent, String(number), printUnknown(inner, `${indent}  `, guesses - 1)) : line(quoted(body));
  });
  return lines.join("");
}

function guessRecords(bytes: Uint8Array): WireRecord[] | undefined {
  try {
    return bytes.length > 0 ? checkedRecords(bytes) : undefined;
  } catch {
    return undefined;
  }
}

/** Throws an Error if the bytes are no message. */
export function checkedRecords(bytes: Uint8Array): WireRecord[] {
  const records = splitRecords(bytes);
  for (const { wireType, body } of records) {
    if (wireType === WireType.Varint) new BinaryReader(body).uint64();
    if (wireType === WireType.StartGroup) checkedRecords(body);
  }
  return records;
}

function scalarText({ scalar = ScalarType.INT32, enum: enumeration }: AnyField, body: Uint8Array): string {
  if (scalar === ScalarType.STRING || scalar === ScalarType.BYTES) return quoted(body);
  const value = new BinaryReader(body)[ScalarType[scalar].toLowerCase() as NumberReader]();
  const name = enumeration?.values.find(({ number }) => number === value)?.name;
  return name ?? String(defaultText(scalar as number as FieldType, value));
}

function quoted(bytes: Uint8Array): string {
  return `"${defaultText(FieldType.Bytes, bytes)}"`;
}

function block(indent: string, name: string, content: string): string {
  return `${indent}${name} {\n${content}${indent}}\n`;
}
