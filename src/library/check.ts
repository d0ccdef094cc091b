import { runCheck } from "../check/check.js";
import { BOOLEAN } from "../check/custom/shapes.js";
import { FORMAT_CHECK } from "../rewrite/format/check.js";
import { runCall, type Settled } from "./call.js";
import { COMPARISON_OPTIONS, openComparison } from "./comparison.js";
import { isFileList } from "./input.js";
import { checkOptions } from "./options.js";
import type { CheckOptions, Input, Result } from "./types.js";

export async function check(input: Input, options: Settled<CheckOptions>): Promise<Result> {
  checkOptions<CheckOptions>(options, { ...COMPARISON_OPTIONS, skipFormat: BOOLEAN, skipLint: BOOLEAN });
  return runCall(options, async (call) => {
    if (isFileList(input) && input.length === 0) return [];
    const { current, reference, comparison } = await openComparison(input, options, call);
    const format = options.skipFormat ? undefined : FORMAT_CHECK;
    const request = { reference, comparison, format, lints: !options.skipLint, withSources: false };
    const { findings, failure } = await runCheck(current, request, call.session);
    if (failure) throw failure.error;
    return findings;
  });
}
