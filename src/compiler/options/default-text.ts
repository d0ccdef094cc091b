// The text form that descriptors give default values in.
import { FieldType } from "../schema/descriptor-enums.js";
import type { Value } from "../schema/model.js";

const NAMED_ESCAPES: ReadonlyMap<number, string> = new Map([
  [9, "\\t"],
  [10, "\\n"],
  [13, "\\r"],
  [34, '\\"'],
  [39, "\\'"],
  [92, "\\\\"],
]);

export function defaultText(type: FieldType, value: Value): string | Uint8Array {
  if (value instanceof Uint8Array) return type === FieldType.Bytes ? Array.from(value, escapeByte).join("") : value;
  if (typeof value !== "number" || (type !== FieldType.Float && type !== FieldType.Double)) return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  // The short form serves if it reads back as the same number.
  const isFloat = type === FieldType.Float;
  const short = withDigits(value, isFloat ? 6 : 15);
  const readBack = isFloat ? Math.fround(Number(short)) : Number(short);
  return readBack === value ? short : withDigits(value, isFloat ? 9 : 17);
}

function escapeByte(byte: number): string {
  const isPrintable = byte >= 0x20 && byte < 0x7f;
  return (
    NAMED_ESCAPES.get(byte) ?? (isPrintable ? String.fromCharCode(byte) : `\\${byte.toString(8).padStart(3, "0")}`)
  );
}

/** What C's `%.*g` prints. */
function withDigits(value: number, digits: number): string {
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  const [mantissa = "", exponentText] = roundHalfEven(Math.abs(value), digits).split("e");
  const exponent = Number(exponentText);
  const figures = mantissa.replace(".", "").replace(/(?<=.)0+$/, "");
  const withPoint = (at: number): string =>
    figures.length > at ? `${figures.slice(0, at)}.${figures.slice(at)}` : figures.padEnd(at, "0");
  if (exponent < -4 || exponent >= digits) {
    return `${sign}${withPoint(1)}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  }
  return sign + (exponent < 0 ? `0.${"0".repeat(-exponent - 1)}${figures}` : withPoint(exponent + 1));
}

/** JavaScript rounds an exact half up, where C rounds it to the even digit. */
function roundHalfEven(magnitude: number, digits: number): string {
  const exact = magnitude.toExponential(100);
  const isTieAtEven = /^[02468]50*e/.test(exact.slice(digits));
  return isTieAtEven
    ? exact.slice(0, digits + 1) + exact.slice(exact.indexOf("e"))
    : magnitude.toExponential(digits - 1);
}
