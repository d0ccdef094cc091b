// One scalar of JSON or YAML, checked against its field's type and written to the wire.
import { ScalarType } from "@bufbuild/protobuf";
import type { BinaryWriter } from "@bufbuild/protobuf/wire";
import { JSON_NUMBER, Mistake, type Node, type Scalar, unexpected, YAML_NUMBER } from "./tree.js";

export type Dialect = "json" | "yaml";

const BASE64 = /^(?:[A-Za-z0-9+/]*|[\w-]*)={0,2}$/;
const LONE_SURROGATE = /\p{Surrogate}/u;
const DECIMAL = /^([+-]?)(\d+)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const YAML_RADIX = /^([+-]?)(0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
const YAML_SIZE = /^(.*\d)(?:([kMGTPE])|([KMGTPE])i)$/;

export function writeScalar(writer: BinaryWriter, type: ScalarType, node: Node, dialect: Dialect): void {
  const name = ScalarType[type].toLowerCase();
  if (node.kind === "list" || node.kind === "map") throw unexpected(node, `a value of type ${name}`);
  if (type === ScalarType.STRING) writer.string(textOf(node, dialect));
  else if (type === ScalarType.BYTES) writer.bytes(bytesOf(node, dialect));
  else if (type === ScalarType.BOOL) writer.bool(booleanOf(node));
  else if (type === ScalarType.DOUBLE) writer.double(floatOf(node, dialect, Number));
  else if (type === ScalarType.FLOAT) writer.float(floatOf(node, dialect, Math.fround));
  else {
    const bits = name.endsWith("64") ? 64 : 32;
    const value = integerOf(node, dialect);
    const wrap = /^[uf]/.test(name) ? BigInt.asUintN : BigInt.asIntN;
    if (value === undefined || wrap(bits, value) !== value) throw unexpected(node, `an integer that fits ${name}`);
    // The writer's methods have the names of the types.
    if (bits === 64) writer[name as "int64"](value);
    else writer[name as "int32"](Number(value));
  }
}

/** In YAML any scalar is a string where one is wanted. */
export function textOf(node: Node, dialect: Dialect): string {
  if (!("text" in node) || (dialect === "json" && node.kind !== "string")) throw unexpected(node, "a string");
  if (LONE_SURROGATE.test(node.text)) throw new Mistake(node, "this string has half of a surrogate pair");
  return node.text;
}

function bytesOf(node: Scalar, dialect: Dialect): Uint8Array {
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
  const { text } = node;
  const special = dialect === "json" ? /^(NaN|-?Infinity)$/ : /^(\.?nan|[+-]?(\.?inf|infinity))$/i;
  if (special.test(text)) return /nan/i.test(text) ? Number.NaN : text.startsWith("-") ? -Infinity : Infinity;
  const value = (dialect === "json" ? JSON_NUMBER : YAML_NUMBER).test(text) ? round(Number(text)) : Number.NaN;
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
