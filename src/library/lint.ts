import { type Checked, remainingFindings } from "../operations/findings.js";
import { lintSelected } from "../operations/lint.js";
import { selectInput, selectInputs } from "../workspace/build.js";
import { runCall, type Settled } from "./call.js";
import { sourceOf } from "./input.js";
import { checkOptions, RULES } from "./options.js";
import type { Input, LintOptions, Result } from "./types.js";

export async function lint(input: Input, options: Settled<LintOptions>): Promise<Result> {
  checkOptions<LintOptions>(options, { rules: RULES });
  return runCall(options, async ({ session, loadOptions }) => {
    const source = await sourceOf(input);
    const inputs =
      typeof source === "string" ? await selectInputs([source], loadOptions) : [await selectInput(source, loadOptions)];
    const results: Checked[] = [];
    for (const selected of inputs) results.push(await lintSelected(selected, { withSources: false }, session));
    return remainingFindings(results, session);
  });
}
