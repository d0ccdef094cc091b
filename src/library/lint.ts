import { listOf, RECORD } from "../check/custom/shapes.js";
import { type Checked, remainingFindings } from "../check/findings.js";
import { lintSelected } from "../check/lint/lint.js";
import type { Workspace } from "../workspace/workspace.js";
import { runCall, type Settled } from "./call.js";
import { selectAll } from "./input.js";
import { checkOptions } from "./options.js";
import { withRules } from "./rules.js";
import type { Input, LintOptions, Result } from "./types.js";

export async function lint(input: Input, options: Settled<LintOptions>): Promise<Result> {
  checkOptions<LintOptions>(options, { rules: listOf(RECORD) });
  return runCall(options, async ({ session, loadOptions }) => {
    const inputs = await selectAll(input, loadOptions);
    const results: Checked[] = [];
    const loadRules = (workspace: Workspace): Promise<Workspace> => withRules(workspace, options.rules, session);
    for (const selected of inputs)
      results.push(await lintSelected(selected, { withSources: false, loadRules }, session));
    return remainingFindings(results, session);
  });
}
