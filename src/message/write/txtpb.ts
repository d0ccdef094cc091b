import { isUtf8 } from "node:buffer";
import { WireWriter } from "../../image/wire-writer.js";
import { isStackOverflow } from "../../system/failure.js";
import type { Slot } from "../layout.js";
import { type DecodedMessage, type Message, messageOf, type ScalarValue, type Value } from "../message.js";
import { readBinary } from "../read/binary.js";
import { enumValueOf, floatText, shortestFloat } from "./scalars.js";

const NEEDS_ESCAPE = /["\\\p{Cc}]/gu;
const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
/** What a reader takes between brackets. */
const PLAIN_URL = /^[\w.~%!$&()*+,;=/-]*\/[\w.]+$/;

export function writeTxtpb({ value: root, unknownFields }: DecodedMessage): Uint8Array {
  const out = new WireWriter();
  const write = (text: string): void => out.append(text, 0, text.length);

  function writeFields(message: Message, indent: string): void {
    const { layout, values } = message;
    const content = layout.desc.typeName === "google.protobuf.Any" ? unpacked(message, unknownFields) : undefined;
    if (content) {
      write(`${indent}[${values[0]}]: `);
      writeBlock(content, indent);
      return;
    }
    for (const slot of layout.textOrder) {
      const value = values[slot.index];
      if (value === undefined) continue;
      if (slot.isList) for (const item of value as Value[]) writeField(slot, item, indent);
      else writeField(slot, value as Value, indent);
    }
  }

  function writeField(slot: Slot, value: Value, indent: string): void {
    write(indent);
    write(slot.textName);
    write(": ");
    if (slot.kind === "message") {
      writeBlock(messageOf(value), indent);
    } else {
      write(scalarText(slot, value as ScalarValue));
      write("\n");
    }
  }

  function writeBlock(message: Message, indent: string): void {
    const isEmpty = message.values.every((value) => value === undefined);
    write(isEmpty ? "{" : "{\n");
    writeFields(message, `${indent}  `);
    if (!isEmpty) write(indent);
    write("}\n");
  }

  writeFields(root, "");
  return out.finish();
}

/** Nothing for an Any that must be written as its two fields. */
function unpacked({ layout, values }: Message, unknownFields: Set<string>): Message | undefined {
  const [url = "", bytes = new Uint8Array()] = values as [string?, Uint8Array?];
  const type = PLAIN_URL.test(url) ? layout.named(url) : undefined;
  try {
    return type && readBinary(type, bytes, unknownFields);
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    return undefined;
  }
}

function scalarText({ kind, field }: Slot, value: ScalarValue): string {
  if (typeof value === "string") return `"${escapeText(value)}"`;
  if (typeof value === "object") return `"${escapeBytes(value)}"`;
  if (field.enum) return enumValueOf(field.enum, value as number)?.name ?? String(value);
  if (typeof value !== "number" || (kind !== "float" && kind !== "double")) return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  return floatText(kind === "float" ? shortestFloat(value) : value);
}

function escapeText(text: string): string {
  if (text.search(NEEDS_ESCAPE) < 0) return text;
  return text.replace(NEEDS_ESCAPE, (character) => {
    const code = character.charCodeAt(0);
    return ESCAPES[character] ?? `${code < 0x80 ? "\\x" : "\\u00"}${code.toString(16).padStart(2, "0")}`;
  });
}

/** As in buf, the parts that are UTF-8 stay readable. */
function escapeBytes(bytes: Buffer): string {
  if (isUtf8(bytes)) return escapeText(bytes.toString());
  let text = "";
  for (let at = 0; at < bytes.length; ) {
    const first = bytes[at] as number;
    const end = at + (first < 0xc0 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4);
    const isWhole = first < 0x80 || (first >= 0xc0 && isUtf8(bytes.subarray(at, end)));
    text += isWhole ? escapeText(bytes.toString("utf8", at, end)) : `\\x${first.toString(16)}`;
    at = isWhole ? end : at + 1;
  }
  return text;
}
