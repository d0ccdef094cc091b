// What `breaking` and `check` share.
import type { Comparison } from "../check/breaking.js";
import { BOOLEAN, type Expectation, listOf, RECORD, TEXT } from "../check/custom/shapes.js";
import { errorsFirst, type SelectedInput } from "../engine/inputs.js";
import { type Call, configText } from "./call.js";
import { isFileList, selectOne, sourceOf } from "./input.js";
import { TEXT_OR_RECORD } from "./options.js";
import { withRules } from "./rules.js";
import type { BreakingOptions, Input, Options } from "./types.js";

export const COMPARISON_OPTIONS: Readonly<Record<Exclude<keyof BreakingOptions, keyof Options>, Expectation>> = {
  against: TEXT_OR_RECORD,
  base: { name: "a branch or true", accepts: (value) => value === true || TEXT.accepts(value) },
  againstConfig: TEXT_OR_RECORD,
  exact: BOOLEAN,
  excludeImports: BOOLEAN,
  limitToInputFiles: BOOLEAN,
  rules: listOf(RECORD),
};

export const NO_EARLIER_VERSION = 'say what to compare with: one of the options "against" and "base"';

interface Opened {
  /** With its extra rules. */
  readonly current: SelectedInput;
  readonly reference: string | undefined;
  /** Absent when no earlier version is named. */
  readonly comparison: Comparison | undefined;
}

export async function openComparison(input: Input, options: BreakingOptions, call: Call): Promise<Opened> {
  const { session, loadOptions } = call;
  const { against, base, exact, excludeImports = false, limitToInputFiles = isFileList(input) } = options;
  // An empty string is most likely a variable that was not set, and would compare the folder with itself.
  if (against === "" || (against !== undefined && base !== undefined)) throw new TypeError(NO_EARLIER_VERSION);
  if (base !== undefined && typeof input !== "string") throw new TypeError('"base" needs a path as the input');
  const comparison = {
    against: against === undefined ? undefined : await sourceOf(against),
    base: base === true ? "" : base,
    againstConfig: configText(options.againstConfig),
    exact,
    excludeImports,
    limitToInputFiles,
    disableSymlinks: loadOptions.disableSymlinks,
  };
  const found = await selectOne(input, { ...loadOptions, mayHaveEmptyModules: base !== undefined });
  const workspace = await errorsFirst(found, () => withRules(found.workspace, options.rules, session));
  return {
    current: { ...found, workspace },
    reference: typeof input === "string" ? input : undefined,
    comparison: against === undefined && base === undefined ? undefined : comparison,
  };
}
