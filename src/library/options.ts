// Callers in JavaScript have no type checker, and an option that is silently ignored could let a break pass.
import { BOOLEAN, checkShape, type Expectation, isRecord, listOf, RECORD, TEXT } from "../check/custom/shapes.js";
import type { BreakingOptions, BuildOptions, GenerateOptions, Options } from "./types.js";

export const TEXT_OR_RECORD: Expectation = {
  name: "a string or an object",
  accepts: (value) => TEXT.accepts(value) || isRecord(value),
};

const COMMON: Readonly<Record<keyof Options, Expectation>> = {
  cwd: TEXT,
  config: TEXT_OR_RECORD,
  paths: listOf(TEXT),
  excludePaths: listOf(TEXT),
  disableSymlinks: BOOLEAN,
  offline: BOOLEAN,
  cache: BOOLEAN,
  env: RECORD,
  signal: { name: "an AbortSignal", accepts: (value) => value instanceof AbortSignal },
};

const OPTIONS_BY_FLAG: Readonly<Record<string, keyof (BuildOptions & BreakingOptions & GenerateOptions)>> = {
  "--against": "against",
  "--against-config": "againstConfig",
  "--base": "base",
  "--config": "config",
  "--exclude-imports": "excludeImports",
  "--exclude-path": "excludePaths",
  "--exclude-type": "excludeTypes",
  "--include-imports": "includeImports",
  "--include-wkt": "includeWkt",
  "--offline": "offline",
  "--path": "paths",
  "--template": "template",
  "--type": "types",
};

/** Rewords a message for a caller who has no flags. Quoted text and later lines may be another's, and stay. */
export function namingOptions(message: string): string {
  return message.replace(/"[^"\n]*"|\n.*|(?<!\S)--[a-z-]+/gs, (text) => {
    const option = OPTIONS_BY_FLAG[text];
    return option ? `options.${option}` : text;
  });
}

/** `own` are the options that only this function takes. */
export function checkOptions<Given extends Options>(
  options: Given,
  own: Readonly<Record<Exclude<keyof Given, keyof Options>, Expectation>>,
): void {
  try {
    checkShape(options, { ...COMMON, ...own }, "the options argument");
  } catch (error) {
    throw new TypeError((error as Error).message);
  }
}
