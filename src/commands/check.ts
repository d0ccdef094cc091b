import { runCheck } from "../check/check.js";
import { FORMAT_CHECK } from "../rewrite/format/check.js";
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
    const request = {
      reference: input,
      format: flags.skipFormat ? undefined : FORMAT_CHECK,
      lints: !flags.skipLint,
      comparison: earlierVersions === 0 ? undefined : flags,
      withSources: showsSources(errorFormat, context),
    };
    const { findings, linted, failure } = await runCheck(current, request, context);
    const exit = await reportFindings(await withFixesFor(errorFormat, findings, linted, context), errorFormat, context);
    if (failure) throw failure.error;
    return exit;
  },
});
