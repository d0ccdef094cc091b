import { runBreaking } from "../operations/breaking.js";
import { remainingFindings } from "../operations/findings.js";
import { COMPARISON_FLAGS, countEarlierVersions } from "./comparison-flags.js";
import { reportFindings, updateBaselines } from "./findings.js";
import { defineCommand } from "./frame/command.js";
import { booleanFlag } from "./frame/flags.js";
import { UsageFailure } from "./frame/parse.js";
import { compileForChecks, INPUT_DETAILS, INPUT_FLAGS } from "./input.js";

export const command = defineCommand({
  details: `${INPUT_DETAILS} The exit code is 100 if there are breaking changes or compile errors.`,
  arguments: ["[input]"],
  flags: {
    ...COMPARISON_FLAGS,
    updateBaseline: booleanFlag("Accept the breaking changes found, by recording them in strop.baseline.yaml"),
    ...INPUT_FLAGS,
  },
  reportsTo: "stdout",
  async run([input], flags, context): Promise<number> {
    if (countEarlierVersions(flags) !== 1) {
      throw new UsageFailure(
        "say what to compare with: one of --against INPUT, --against-registry and --base [BRANCH]",
      );
    }
    const results = await runBreaking(input, await compileForChecks(input, flags, context), flags, context);
    if (flags.updateBaseline) return updateBaselines(results, context);
    return reportFindings(await remainingFindings(results, context), flags.errorFormat, context);
  },
});
