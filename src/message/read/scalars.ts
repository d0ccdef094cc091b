// One scalar of JSON or YAML, checked against its field's type.
import { typeKeyword } from "../../compiler/schema/descriptor-enums.js";
import type { Slot } from "../layout.js";
import type { ScalarValue } from "../message.js";
import { JSON_NUMBER, kindOfWord, Mistake, type Node, type Scalar, unexpected, YAML_NUMBER } from "./tree.js";

export type Dialect = "json" | "yaml";

const BASE64 = /^(?:[A-Za-z0-9+/]*|[\w-]*)={0,2}$/;
const LONE_SURROGATE = /\p{Surrogate}/u;
const ZERO = 0x30;
const NOT_FINITE = { json: /^(NaN|-?Infinity)$/, yaml: /^(\.?nan|[+-]?(\.?inf|infinity))$/i };
const DECIMAL = /^([+-]?)(\d+)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const YAML_RADIX = /^([+-]?)(0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
const YAML_SIZE = /^(.*\d)(?:([kMGTPE])|([KMGTPE])i)$/;

export function scalarOf(slot: Slot, node: Node, dialect: Dialect): ScalarValue {
  const { kind, type } = slot;
  if (node.kind === "list" || node.kind === "map") throw unexpected(node, `a value of type ${typeKeyword(type)}`);
  if (kind === "string") return textOf(node, dialect);
  if (kind === "bytes") return bytesOf(node, dialect);
  if (kind === "bool") return booleanOf(node);
  if (kind === "double") return floatOf(node, dialect, Number);
  if (kind === "float") return floatOf(node, dialect, Math.fround);
  const value = fittedInteger(slot, shortInteger(node.text) ?? integerOf(node, dialect));
  if (value === undefined) throw unexpected(node, `an integer that fits ${typeKeyword(type)}`);
  return value;
}

/** A key is text, whatever its type. In JSON an integer is then digits alone, of which the first may be zeros. */
export function mapKeyOf({ kind }: Slot, key: Scalar, dialect: Dialect): Scalar {
  if (kind === "string") return key;
  if (kind === "bool" || dialect === "yaml") return { ...key, kind: kindOfWord(key.text) };
  if (!/^[+-]?\d+$/.test(key.text)) throw unexpected(key, "an integer for a key");
  return { ...key, text: key.text.replace(/^\+?(-?)0*(?=\d)/, "$1") };
}

/** Nearly every integer is plain and short, and needs no exact arithmetic. */
export function shortInteger(text: string): number | undefined {
  const first = text[0] === "-" ? 1 : 0;
  if (text.length === first || text.length > 15 || (text[first] === "0" && text.length > 1)) return undefined;
  let value = 0;
  for (let at = first; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return first === 0 ? value : -value;
}

/** As a message holds it. Nothing if it is outside the type's range. */
export function fittedInteger({ kind, holds }: Slot, value: number | bigint | undefined): number | bigint | undefined {
  if (value === undefined || !holds(value)) return undefined;
  return kind === "bigint" ? BigInt(value) : Number(value);
}

/** In YAML any scalar is a string where one is wanted. */
export function textOf(node: Node, dialect: Dialect): string {
  if (!("text" in node) || (dialect === "json" && node.kind !== "string")) throw unexpected(node, "a string");
  if (LONE_SURROGATE.test(node.text)) throw new Mistake(node, "this string has half of a surrogate pair");
  return node.text;
}

function bytesOf(node: Scalar, dialect: Dialect): Buffer {
  const text = textOf(node, dialect).replace(/[\r\n]/g, "");
  const isWhole = text.endsWith("=") ? text.length % 4 === 0 : text.length % 4 !== 1;
  if (!isWhole || !BASE64.test(text)) throw unexpected(node, "base64");
  return Buffer.from(text, "base64");
}

function booleanOf(node: Scalar): boolean {
  if (node.kind !== "boolean") throw unexpected(node, "true or false");
  return node.text === "true";
}

function floatOf(node: Scalar, dialect: Dialect, round: (value: number) => number): number {
  const { kind, text } = node;
  if (kind !== "number" && NOT_FINITE[dialect].test(text)) {
    return /nan/i.test(text) ? Number.NaN : text.startsWith("-") ? -Infinity : Infinity;
  }
  const isNumber = kind === "number" || (dialect === "json" ? JSON_NUMBER : YAML_NUMBER).test(text);
  const value = isNumber ? round(Number(text)) : Number.NaN;
  if (!Number.isFinite(value)) throw unexpected(node, `a number that fits ${round === Number ? "double" : "float"}`);
  return value;
}

export function integerOf({ text }: Scalar, dialect: Dialect): bigint | undefined {
  if (dialect === "json") return JSON_NUMBER.test(text) ? scaledInteger(text, 1n) : undefined;
  const digits = text.replaceAll("_", "");
  const [, sign, radixed] = YAML_RADIX.exec(digits) ?? [];
  if (radixed) return sign === "-" ? -BigInt(radixed) : BigInt(radixed);
  const [, amount = digits, decimal, binary] = YAML_SIZE.exec(digits) ?? [];
  const power = BigInt(" KMGTPE".indexOf((decimal ?? binary ?? " ").toUpperCase()));
  return scaledInteger(amount, (binary ? 1024n : 1000n) ** power);
}

/** A decimal number times `scale`, exactly. Nothing if that is not whole, or is far too large for any field. */
export function scaledInteger(text: string, scale: bigint): bigint | undefined {
  const [, sign, whole, fraction = "", exponent = "0"] = DECIMAL.exec(text) ?? [];
  const shift = Number(exponent) - fraction.length;
  if (whole === undefined || text.length > 400 || Math.abs(shift) > 400) return undefined;
  const digits = BigInt(`${sign}${whole}${fraction}`) * scale;
  const power = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return digits * power;
  return digits % power === 0n ? digits / power : undefined;
}
