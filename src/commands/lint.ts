import { type Checked, remainingFindings } from "../check/findings.js";
import { lintSelected } from "../check/lint/lint.js";
import { REPORT_FORMATS } from "../check/report/formats.js";
import type { Diagnostic } from "../compiler/source/diagnostic.js";
import { BASELINE_FLAGS, checkBaselineFlags, withBaselineChoice } from "./baseline-flags.js";
import { compileErrorsOf, reportFindings, rewriteBaselines, showsSources, withFixesFor } from "./findings.js";
import { defineCommand } from "./frame/command.js";
import { booleanFlag, choiceFlag } from "./frame/flags.js";
import { WATCH_FLAGS } from "./frame/global-flags.js";
import { findInputs, INPUT_DETAILS, INPUT_FLAGS } from "./input.js";

export const command = defineCommand({
  details:
    `${INPUT_DETAILS} Several .proto files may take its place. ` +
    "The exit code is 100 if there are findings or compile errors.",
  arguments: ["[input...]"],
  flags: {
    fix: booleanFlag("Apply the fixes that cannot break a client"),
    unsafeFixes: booleanFlag("With --fix or --diff, also rename things and update the references to them"),
    diff: booleanFlag("Print the fixes as a unified diff, and write nothing"),
    updateBaseline: booleanFlag("Record the findings in strop.baseline.yaml, so that only new ones fail"),
    ...BASELINE_FLAGS,
    ...WATCH_FLAGS,
    ...INPUT_FLAGS,
    errorFormat: choiceFlag(
      "format",
      [...REPORT_FORMATS, "config-ignore-yaml"],
      "How to print findings and errors (pretty on a terminal, else text)",
    ),
  },
  reportsTo: "stdout",
  async run(references, flags, context): Promise<number> {
    checkBaselineFlags(flags);
    const results: Checked[] = [];
    let errors: readonly Diagnostic[] = [];
    const wantsFixes = flags.fix || flags.diff || flags.unsafeFixes;
    const inputs = wantsFixes
      ? await (await import("./lint-fix.js")).fixInputs(references, flags, context)
      : await findInputs(references, flags, context);
    const withSources = showsSources(flags.errorFormat, context);
    // The fixes' own lint has done the files already.
    const withFixes = wantsFixes || flags.statistics;
    for (const input of inputs) {
      try {
        results.push(await lintSelected(withBaselineChoice(input, flags), { withSources, withFixes }, context));
      } catch (error) {
        errors = errors.concat(compileErrorsOf(error));
      }
    }
    if (errors.length === 0) {
      if (flags.pruneBaseline) await rewriteBaselines("prune", results, context);
      if (flags.updateBaseline) await rewriteBaselines("update", results, context);
      if (flags.statistics)
        return (await import("./statistics.js")).reportStatistics(results, flags.errorFormat, context);
    }
    const remaining = flags.updateBaseline ? [] : await remainingFindings(results, context);
    const findings = await withFixesFor(flags.errorFormat, remaining, results, context);
    // Standard output holds only the patch.
    const streams = flags.diff ? { ...context, stdout: context.stderr } : context;
    return reportFindings([...errors, ...findings], flags.errorFormat, streams);
  },
});
