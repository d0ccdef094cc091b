import { Token } from "./tokens.js";

// Greedy on purpose: "1to5" and "1.2.3" are each one bad number, not several good tokens.
const NUMBER_LIKE = /0[xX][\w.]*|[\w.]+(?:(?<=[eE])[+-][\w.]*)?/y;
const INTEGER = /^(?:[1-9]\d*|0[0-7]*|0[xX][\da-fA-F]+)$/;
const FLOAT = /^(?:(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+)$/;
const ZERO = 0x30;
const NINE = 0x39;

function digitsEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length && text.charCodeAt(at) >= ZERO && text.charCodeAt(at) <= NINE) at++;
  return at;
}

export function numberEnd(text: string, start: number): number {
  // Nearly every number is a field's, followed by a space or a semicolon.
  const end = digitsEnd(text, start);
  const next = text.charCodeAt(end);
  if (next === 0x20 || next === Token.Semicolon) return end;
  NUMBER_LIKE.lastIndex = start;
  NUMBER_LIKE.test(text);
  return NUMBER_LIKE.lastIndex;
}

export function classifyNumber(text: string, start: number, end: number): Token {
  if (text.charCodeAt(start) !== ZERO && digitsEnd(text, start) === end) return Token.Integer;
  const written = text.slice(start, end);
  if (INTEGER.test(written)) return Token.Integer;
  return FLOAT.test(written) ? Token.Float : Token.Invalid;
}

export function explainBadNumber(written: string): string {
  const problem = `"${written.slice(0, 40)}" is not a valid number`;
  if (/^0\d[\d.]*$/.test(written)) return `${problem}: a leading zero means an octal integer`;
  if (/^[\d_.]+$/.test(written) && written.includes("_")) return `${problem}: digits cannot be grouped with "_"`;
  return problem;
}

function isOctal(written: string): boolean {
  return written.length > 1 && written.charCodeAt(0) === ZERO && written.charCodeAt(1) <= NINE;
}

/** An integer token's value, rounded when it is past 2^53. */
export function integerValue(written: string): number {
  return isOctal(written) ? Number.parseInt(written, 8) : Number(written);
}

export function exactIntegerValue(written: string): bigint {
  return BigInt(isOctal(written) ? `0o${written}` : written);
}
