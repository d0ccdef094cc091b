// Checks what a rule's author wrote. JavaScript has no compiler to do it, and JSON Schema knows no functions.
import type { Part } from "../../compiler/schema/locate.js";
import { Failure } from "../../system/failure.js";
import { didYouMean } from "../../system/util/nearest.js";
import type * as Public from "./elements.js";
import { bareOptionName } from "./option-values.js";

export interface Expectation {
  /** Completes "must be". */
  readonly name: string;
  readonly isRequired?: boolean;
  accepts(value: unknown): boolean;
}

export type Shape = Readonly<Record<string, Expectation>>;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const TEXT: Expectation = { name: "a string", accepts: (value) => typeof value === "string" };
export const WORDS: Expectation = {
  name: "a string that is not empty",
  accepts: (value) => typeof value === "string" && value.trim() !== "",
};
export const BOOLEAN: Expectation = { name: "true or false", accepts: (value) => typeof value === "boolean" };
export const RECORD: Expectation = { name: "an object", accepts: isRecord };
/** A generator would run none of its body, and so pass everything. */
export const FUNCTION: Expectation = {
  name: "a plain function",
  accepts: (value) => typeof value === "function" && !value.constructor.name.endsWith("GeneratorFunction"),
};

const NAMED_PART = oneOf("name", "number", "label", "type", "input", "output", "syntax", "package");

export const PART: Expectation = {
  name: `${NAMED_PART.name}, or { option: [name] }`,
  accepts: (value) => NAMED_PART.accepts(value) || (isRecord(value) && listOf(TEXT).accepts(value.option)),
};

export function required(expectation: Expectation): Expectation {
  return { ...expectation, isRequired: true };
}

export function oneOf(...values: string[]): Expectation {
  const name = `one of ${values.map((value) => `"${value}"`).join(", ")}`;
  return { name, accepts: (value) => values.includes(value as string) };
}

export function listOf({ name, accepts }: Expectation): Expectation {
  return { name: `an array, each item ${name}`, accepts: (value) => Array.isArray(value) && value.every(accepts) };
}

/** Throws a Failure that begins with `noun`, like `a report`. An unknown key is an error, as it may be a slip. */
export function checkShape(value: unknown, shape: Shape, noun: string): void {
  if (!isRecord(value)) throw new Failure(`${noun} must be an object`);
  const keys = Object.keys(shape);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown !== undefined) {
    const advice = didYouMean(unknown, keys) || `; it takes ${keys.join(", ")}`;
    throw new Failure(`${noun} has the unknown key "${unknown}"${advice}`);
  }
  for (const [key, { name, isRequired, accepts }] of Object.entries(shape)) {
    if (value[key] === undefined ? isRequired : !accepts(value[key]))
      throw new Failure(`${noun} needs "${key}" to be ${name}`);
  }
}

export function partFrom(part: Public.Part): Part {
  if (!PART.accepts(part)) throw new Failure(`a part must be ${PART.name}`);
  return typeof part === "string" ? part : { option: part.option.map(bareOptionName) };
}
