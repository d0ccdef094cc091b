import { runBreaking } from "../check/breaking.js";
import { BOOLEAN, listOf, RECORD, TEXT } from "../check/custom/shapes.js";
import { remainingFindings } from "../check/findings.js";
import { errorsFirst, selectInput } from "../engine/inputs.js";
import { configText, runCall, type Settled } from "./call.js";
import { sourceOf } from "./input.js";
import { checkOptions, TEXT_OR_RECORD } from "./options.js";
import { withRules } from "./rules.js";
import type { BreakingOptions, Input, Result } from "./types.js";

export async function breaking(input: Input, options: Settled<BreakingOptions>): Promise<Result> {
  checkOptions<BreakingOptions>(options, {
    against: TEXT_OR_RECORD,
    base: { name: "a branch or true", accepts: (value) => value === true || TEXT.accepts(value) },
    againstConfig: TEXT_OR_RECORD,
    exact: BOOLEAN,
    excludeImports: BOOLEAN,
    limitToInputFiles: BOOLEAN,
    rules: listOf(RECORD),
  });
  const { against, base, excludeImports = false, limitToInputFiles = false } = options;
  // An empty string is most likely a variable that was not set, and would compare the folder with itself.
  if (against === "" || (against === undefined) === (base === undefined)) {
    throw new TypeError('say what to compare with: one of the options "against" and "base"');
  }
  if (base !== undefined && typeof input !== "string") throw new TypeError('"base" needs a path as the input');

  return runCall(options, async ({ session, loadOptions }) => {
    const comparison = {
      against: against === undefined ? undefined : await sourceOf(against),
      base: base === true ? "" : base,
      againstConfig: configText(options.againstConfig),
      exact: options.exact,
      excludeImports,
      limitToInputFiles,
      disableSymlinks: loadOptions.disableSymlinks,
    };
    const found = await selectInput(await sourceOf(input), { ...loadOptions, mayHaveEmptyModules: base !== undefined });
    const current = {
      ...found,
      workspace: await errorsFirst(found, () => withRules(found.workspace, options.rules, session)),
    };
    const reference = typeof input === "string" ? input : undefined;
    return remainingFindings(await runBreaking(reference, current, comparison, session), session);
  });
}
