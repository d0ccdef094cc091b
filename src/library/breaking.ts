import { type Comparison, runBreaking } from "../check/breaking.js";
import { remainingFindings } from "../check/findings.js";
import { runCall, type Settled } from "./call.js";
import { COMPARISON_OPTIONS, NO_EARLIER_VERSION, openComparison } from "./comparison.js";
import { checkOptions } from "./options.js";
import type { BreakingOptions, Input, Result } from "./types.js";

export async function breaking(input: Input, options: Settled<BreakingOptions>): Promise<Result> {
  checkOptions<BreakingOptions>(options, COMPARISON_OPTIONS);
  if (options.against === undefined && options.base === undefined) throw new TypeError(NO_EARLIER_VERSION);
  return runCall(options, async (call) => {
    const { current, reference, comparison } = await openComparison(input, options, call);
    return remainingFindings(
      await runBreaking(reference, current, comparison as Comparison, call.session),
      call.session,
    );
  });
}
