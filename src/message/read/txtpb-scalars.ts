// One scalar of the text format, checked against its field's type.
import { isUtf8 } from "node:buffer";
import { typeKeyword } from "../../compiler/schema/descriptor-enums.js";
import { exactIntegerValue } from "../../compiler/syntax/numbers.js";
import { unescapeString } from "../../compiler/syntax/strings.js";
import type { Tokens } from "../../image/decode/text-tokens.js";
import type { Slot } from "../layout.js";
import type { ScalarValue } from "../message.js";
import { fittedInteger, shortInteger } from "./scalars.js";
import { Mistake } from "./tree.js";

const INTEGER = /^(-?)(0[0-7]*|[1-9]\d{0,20}|0x[\da-f]+)$/i;
const DECIMAL = /^-?(?:(?:0|[1-9]\d*)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?f?$/i;
const BOOLEANS: ReadonlyMap<string, boolean> = new Map([
  ...["true", "True", "t"].map((word) => [word, true] as const),
  ...["false", "False", "f"].map((word) => [word, false] as const),
]);

export function expected({ start, current }: Pick<Tokens, "start" | "current">, what: string): Mistake {
  const found = current ? JSON.stringify(current.slice(0, 60)) : "the end";
  return new Mistake({ at: start }, `expected ${what}, found ${found}`);
}

export function takeScalar(tokens: Tokens, slot: Slot): ScalarValue {
  if (slot.kind === "string" || slot.kind === "bytes") return takeString(tokens, slot);
  const { start } = tokens;
  const word = tokens.current === "-" ? tokens.take() + tokens.take() : tokens.take();
  const value = scalarOfWord(slot, word);
  if (value === undefined) throw expected({ start, current: word }, describe(slot));
  return value;
}

function scalarOfWord(slot: Slot, word: string): ScalarValue | undefined {
  switch (slot.kind) {
    case "double":
    case "float":
      return floatOf(word, slot.kind === "float" ? Math.fround : Number);
    case "bool":
      return BOOLEANS.get(word) ?? [false, true][Number(integerOf(slot, word))];
    default:
      return slot.field.enum?.values.find(({ name }) => name === word)?.number ?? integerOf(slot, word);
  }
}

function describe({ kind, type, field }: Slot): string {
  if (field.enum) return `a value of ${field.enum.typeName}`;
  if (kind === "bool") return "true or false";
  const isFloat = kind === "float" || kind === "double";
  return isFloat ? "a decimal number, inf or nan" : `an integer that fits ${typeKeyword(type)}`;
}

function integerOf(slot: Slot, word: string): number | bigint | undefined {
  const short = shortInteger(word);
  if (short !== undefined) return fittedInteger(slot, short);
  const [, sign, digits] = INTEGER.exec(word) ?? [];
  return digits ? fittedInteger(slot, (sign ? -1n : 1n) * exactIntegerValue(digits)) : undefined;
}

function floatOf(word: string, round: (value: number) => number): number | undefined {
  if (DECIMAL.test(word)) return round(Number.parseFloat(word));
  if (/^-?inf(?:inity)?$/i.test(word)) return word.startsWith("-") ? -Infinity : Infinity;
  return /^-?nan$/i.test(word) ? Number.NaN : undefined;
}

/** Strings that follow one another are one. */
function takeString(tokens: Tokens, { kind, field }: Slot): string | Buffer {
  const at = tokens.start;
  const pieces: (string | Buffer)[] = [];
  for (let { current, start } = tokens; current[0] === '"' || current[0] === "'"; { current, start } = tokens) {
    if (current.length === 1) throw new Mistake({ at: start }, "this string is not closed on its line");
    const written = tokens.take().slice(1, -1);
    pieces.push(written.includes("\\") ? unescapeString(written, start + 1, { add: refuse }) : written);
  }
  const [first] = pieces;
  if (first === undefined) throw expected(tokens, "a string in quotes");
  if (kind === "string" && pieces.length === 1 && typeof first === "string") return first;
  const bytes = Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
  if (kind === "bytes") return bytes;
  if (isUtf8(bytes)) return bytes.toString();
  if (field.utf8Validation) throw new Mistake({ at }, `${field} is not UTF-8`);
  return bytes;
}

function refuse(at: number, _end: number, message: string): never {
  throw new Mistake({ at }, message);
}
