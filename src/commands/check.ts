import { runBreaking } from "../check/breaking.js";
import { remainingFindings } from "../check/findings.js";
import { finishLint, planLint } from "../check/lint/lint.js";
import { graded } from "../check/verdict/judge.js";
import { CompileFailure } from "../compiler/source/compile-failure.js";
import type { Diagnostic } from "../compiler/source/diagnostic.js";
import { errorsFirst } from "../engine/inputs.js";
import { taskOf } from "../engine/task.js";
import { FORMAT_CHECK_TASK, formatFindings } from "../rewrite/format/check.js";
import { indentOf } from "../rewrite/format/indent.js";
import { BASELINE_FLAGS, withBaselineChoice } from "./baseline-flags.js";
import { COMPARISON_FLAGS, countEarlierVersions } from "./comparison-flags.js";
import { reportFindings, showsSources, withFixesFor } from "./findings.js";
import { defineCommand } from "./frame/command.js";
import { booleanFlag } from "./frame/flags.js";
import { WATCH_FLAGS } from "./frame/global-flags.js";
import { UsageFailure } from "./frame/parse.js";
import { findInputWithRules, INPUT_DETAILS, INPUT_FLAGS } from "./input.js";

export const command = defineCommand({
  details:
    `${INPUT_DETAILS} Breaking changes are looked for only when an earlier version is named. ` +
    "The exit code is 100 if there are findings or compile errors.",
  arguments: ["[input]"],
  flags: {
    ...COMPARISON_FLAGS,
    skipFormat: booleanFlag("Do not check the format"),
    skipLint: booleanFlag("Do not lint"),
    noBaseline: BASELINE_FLAGS.noBaseline,
    ...WATCH_FLAGS,
    ...INPUT_FLAGS,
  },
  reportsTo: "stdout",
  async run([input], flags, context): Promise<number> {
    const { errorFormat } = flags;
    const earlierVersions = countEarlierVersions(flags);
    if (earlierVersions > 1) throw new UsageFailure("give only one of --against, --against-registry and --base");
    const current = withBaselineChoice(await findInputWithRules(input, flags, context), flags);
    const lintPlan = flags.skipLint ? undefined : await errorsFirst(current, async () => planLint(current));
    const formatTask = flags.skipFormat ? undefined : taskOf(FORMAT_CHECK_TASK, indentOf(current.workspace));
    const results = await current.compilation.run([lintPlan?.task ?? [], formatTask ?? []].flat());

    const withSources = showsSources(errorFormat, context);
    const unformatted = formatTask ? await formatFindings(current, results.valuesOf(formatTask), withSources) : [];
    const linted = lintPlan ? [await finishLint(lintPlan, results, withSources, context)] : [];
    let found: readonly Diagnostic[] = [
      ...(await graded(unformatted, current.workspace)),
      ...(await withFixesFor(errorFormat, await remainingFindings(linted, context), linted, context)),
    ];

    try {
      const compared = earlierVersions === 0 ? [] : await runBreaking(input, current, flags, context);
      found = found.concat(await remainingFindings(compared, context));
    } catch (error) {
      // Trouble with the earlier version must not hide what is known about this one.
      if (error instanceof CompileFailure) return reportFindings(found.concat(error.diagnostics), errorFormat, context);
      await reportFindings(found, errorFormat, context);
      throw error;
    }
    return reportFindings(found, errorFormat, context);
  },
});
