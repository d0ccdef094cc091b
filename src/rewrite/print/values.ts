// The values of options, and defaults.
import { defaultText } from "../../compiler/options/default-text.js";
import { FieldType } from "../../compiler/schema/descriptor-enums.js";
import { isExtension } from "../../compiler/schema/fields.js";
import type { Field, FieldValue, Message, MessageValue, Value } from "../../compiler/schema/model.js";
import { findValue, getString, isMessageValue } from "../../compiler/schema/values.js";
import type { OptionTypes } from "../../image/decode/option-types.js";
import { decodeMessageValue } from "../../image/decode/options.js";
import { writeMessageValue } from "../../image/option-values.js";
import { WireWriter } from "../../image/wire-writer.js";
import { Failure } from "../../system/failure.js";
import type { PrintContext } from "./context.js";

const ANY_URL = /^type\.google(?:apis|prod)\.com\/([\w.]+)$/;
const ESCAPED_BYTES = /^(?:[ !#-[\]-~]|\\[ -~])*$/;

/** `scope` is where the names of extensions are looked up from. */
export function printValue(context: PrintContext, scope: string, field: Field, value: Value): string {
  if (isMessageValue(value)) return printLiteral(context, scope, value);
  if (typeof value === "string" || value instanceof Uint8Array) return quoted(value);
  if (field.resolvedType?.kind === "enum") {
    return field.resolvedType.values.find(({ number }) => number === value)?.name ?? String(value);
  }
  return Object.is(value, -0) ? "-0.0" : String(defaultText(field.type, value));
}

function printLiteral(context: PrintContext, scope: string, message: MessageValue): string {
  if (message.unknown) context.leaveOut(message.unknown, message.type.fullName);
  const packed = unpackAny(context, message);
  if (packed) return `{\n[${getString(message, "type_url")}]: ${printLiteral(context, scope, packed)}\n}`;
  const entries = message.fields.map(({ field, values }) => {
    const name = isExtension(field) ? context.nameInBrackets(field, scope) : field.name;
    const items = values.map((value) => printValue(context, scope, field, value));
    return `${name}: ${items.length === 1 ? items[0] : `[${items.join(", ")}]`}`;
  });
  return `{${entries.join("\n")}}`;
}

/** The message in an Any, if writing it out gives the same bytes again. */
function unpackAny({ names, inSight, optionTypes }: PrintContext, any: MessageValue): MessageValue | undefined {
  if (!isAny(any)) return undefined;
  const type = names.definitions.get(ANY_URL.exec(getString(any, "type_url") ?? "")?.[1] ?? "");
  const entry = findValue(any, "value");
  const bytes = entry?.values[0] ?? new Uint8Array();
  if (type?.kind !== "message" || !inSight.has(type.file) || !(bytes instanceof Uint8Array)) return undefined;
  const content = decodedIfValid(type, bytes, optionTypes);
  if (!content || !entry) return content;
  const written = any.fields.map((each): FieldValue => (each === entry ? { ...entry, values: [content] } : each));
  return encoded({ ...any, fields: written }).equals(encoded(any)) ? content : undefined;
}

function decodedIfValid(type: Message, bytes: Uint8Array, types: OptionTypes): MessageValue | undefined {
  try {
    return decodeMessageValue(type, bytes, types);
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}

export function isAny({ type }: MessageValue): boolean {
  return type.fullName === "google.protobuf.Any";
}

function encoded(message: MessageValue): Buffer {
  const out = new WireWriter();
  writeMessageValue(out, message);
  return Buffer.from(out.finish());
}

/** A descriptor holds a default as text, in which bytes are escaped already. */
export function printDefault(type: FieldType, text: string | Uint8Array): string {
  if (typeof text !== "string" || type === FieldType.String) return quoted(text);
  if (type === FieldType.Bytes) return ESCAPED_BYTES.test(text) ? `"${text}"` : quoted(text);
  return /^[\w.+-]+$/.test(text) ? text : quoted(text);
}

/** Text stays readable, but for what cannot be seen. */
export function quoted(value: string | Uint8Array): string {
  const escaped = (bytes: Uint8Array): string => String(defaultText(FieldType.Bytes, bytes));
  if (typeof value !== "string") return `"${escaped(value)}"`;
  return `"${value.replace(/["\\\p{C}\p{Zl}\p{Zp}\ufffd]/gu, (character) => escaped(Buffer.from(character)))}"`;
}
