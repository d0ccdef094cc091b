import { runBreaking } from "../check/breaking.js";
import { remainingFindings } from "../check/findings.js";
import { BASELINE_FLAGS, checkBaselineFlags, withBaselineChoice } from "./baseline-flags.js";
import { COMPARISON_FLAGS, countEarlierVersions } from "./comparison-flags.js";
import { reportFindings, rewriteBaselines } from "./findings.js";
import { defineCommand, EXIT_OK } from "./frame/command.js";
import { booleanFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { findInputWithRules, INPUT_DETAILS, INPUT_FLAGS } from "./input.js";

export const command = defineCommand({
  details: `${INPUT_DETAILS} The exit code is 100 if there are breaking changes or compile errors.`,
  arguments: ["[input]"],
  flags: {
    ...COMPARISON_FLAGS,
    updateBaseline: booleanFlag("Accept the breaking changes found, by recording them in strop.baseline.yaml"),
    ...BASELINE_FLAGS,
    ...INPUT_FLAGS,
  },
  reportsTo: "stdout",
  async run([input], flags, context): Promise<number> {
    if (countEarlierVersions(flags) !== 1) {
      throw new UsageFailure(
        "say what to compare with: one of --against INPUT, --against-registry and --base [BRANCH]",
      );
    }
    checkBaselineFlags(flags);
    const current = withBaselineChoice(await findInputWithRules(input, flags, context), flags);
    const results = await runBreaking(input, current, flags, context);
    if (flags.pruneBaseline) await rewriteBaselines("prune", results, context);
    if (flags.updateBaseline) {
      await rewriteBaselines("update", results, context);
      return EXIT_OK;
    }
    if (flags.statistics)
      return (await import("./statistics.js")).reportStatistics(results, flags.errorFormat, context);
    return reportFindings(await remainingFindings(results, context), flags.errorFormat, context);
  },
});
