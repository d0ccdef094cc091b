import { isUtf8 } from "node:buffer";
import { FieldType } from "../compiler/schema/descriptor-enums.js";
import { isMessageTyped } from "../compiler/schema/fields.js";
import type { Field } from "../compiler/schema/model.js";
import { withName } from "./lookups.js";

/** What a field reads as when it is not set. */
export interface Default {
  /** For people; empty for the first value of an enum that is not at hand. */
  readonly text: string;
  /** Strings and bytes are one character a byte, and enums and booleans are numbers. Absent for an enum not at hand. */
  readonly value: string | bigint | number | undefined;
}

const ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|(.))/gs;
const ESCAPED: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" };

/** Absent for lists and messages, which cannot have one. */
export function defaultOf(field: Field): Default | undefined {
  if (field.label === "repeated" || isMessageTyped(field)) return undefined;
  const written = Buffer.from(field.defaultValue ?? "");
  const text = written.toString();
  switch (field.type) {
    case FieldType.String:
      return { text: isUtf8(written) ? JSON.stringify(text) : bytesText(written), value: written.toString("latin1") };
    case FieldType.Bytes:
      return { text: `"${text}"`, value: unescapeBytes(written.toString("latin1")) };
    case FieldType.Bool:
      return { text: text || "false", value: text === "true" ? 1n : 0n };
    case FieldType.Enum:
      return enumDefault(field, text);
    case FieldType.Float:
      return { text: text || "0", value: Math.fround(parseFloatText(text)) };
    case FieldType.Double:
      return { text: text || "0", value: parseFloatText(text) };
    default:
      return { text: text || "0", value: /^-?\d*$/.test(text) ? BigInt(text) : Number(text) };
  }
}

/** Compares across types, so that a change of type alone is not also a change of default. */
export function isSameDefault(before: Default, after: Default, hasFloat: boolean): boolean {
  const [a, b] = [before.value, after.value];
  if (a === undefined || b === undefined) return before.text === after.text;
  if (isZero(a) && isZero(b)) return true;
  if (typeof a === "string" || typeof b === "string") return a === b;
  if (typeof a === "number" && typeof b === "number") {
    return hasFloat ? Object.is(Math.fround(a), Math.fround(b)) : Object.is(a, b);
  }
  // These operators compare a bigint with a number exactly.
  return a <= b && a >= b;
}

function isZero(value: string | bigint | number): boolean {
  return value === "" || value === 0n || value === 0;
}

function enumDefault({ resolvedType }: Field, name: string): Default {
  const values = resolvedType?.kind === "enum" ? resolvedType.values : [];
  const value = name === "" ? values[0] : withName(values, name);
  return value ? { text: value.name, value: BigInt(value.number) } : { text: name, value: undefined };
}

/** Decoded, different bytes would all read as U+FFFD. */
function bytesText(bytes: Buffer): string {
  return JSON.stringify(bytes.toString("latin1")).replace(
    /[\x80-\xff]/g,
    (byte) => `\\x${byte.charCodeAt(0).toString(16)}`,
  );
}

function parseFloatText(text: string): number {
  return Number(text.replace("inf", "Infinity"));
}

function unescapeBytes(text: string): string {
  return text.replace(ESCAPE, (_, octal?: string, hex?: string, letter = "") => {
    if (octal) return String.fromCharCode(Number.parseInt(octal, 8));
    return hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPED[letter] ?? letter);
  });
}
