// Callers in JavaScript have no type checker, and an option that is silently ignored could let a break pass.
import { didYouMean } from "../source/nearest.js";
import type { Options } from "./types.js";

interface Kind {
  readonly description: string;
  fits(value: unknown): boolean;
}

export type OptionKinds<Given> = Readonly<Record<Exclude<keyof Given, keyof Options>, Kind>>;

const isString = (value: unknown): boolean => typeof value === "string";
const isObject = (value: unknown): boolean => typeof value === "object" && value !== null && !Array.isArray(value);

export const BOOLEAN: Kind = { description: "true or false", fits: (value) => typeof value === "boolean" };
export const STRINGS: Kind = {
  description: "an array of strings",
  fits: (value) => Array.isArray(value) && value.every(isString),
};
export const STRING_OR_OBJECT: Kind = {
  description: "a string or an object",
  fits: (value) => isString(value) || isObject(value),
};
export const BRANCH: Kind = { description: "a branch or true", fits: (value) => value === true || isString(value) };
export const RULES: Kind = {
  description: "an array of rules from defineRule",
  fits: (value) => Array.isArray(value) && value.every(isObject),
};

const COMMON: Readonly<Record<keyof Options, Kind>> = {
  cwd: { description: "a string", fits: isString },
  config: STRING_OR_OBJECT,
  paths: STRINGS,
  excludePaths: STRINGS,
  disableSymlinks: BOOLEAN,
  offline: BOOLEAN,
  env: { description: "an object", fits: isObject },
  signal: { description: "an AbortSignal", fits: (value) => value instanceof AbortSignal },
};

/** `own` are the options that only this function takes. */
export function checkOptions<Given extends Options>(options: Given, own: OptionKinds<Given>): void {
  const kinds = new Map<string, Kind>(Object.entries({ ...COMMON, ...own }));
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const kind = kinds.get(name);
    if (!kind) throw new TypeError(`there is no option "${name}"${didYouMean(name, kinds.keys())}`);
    if (!kind.fits(value)) throw new TypeError(`the option "${name}" must be ${kind.description}`);
  }
}
