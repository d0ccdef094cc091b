// The part of `lint` and `breaking` that only --statistics loads.

import { type Checked, remainingFindings } from "../check/findings.js";
import { statisticsReport } from "../check/report/statistics.js";
import { judge } from "../check/verdict/judge.js";
import { isOfImage } from "../check/verdict/run.js";
import type { FixableFinding } from "../compiler/findings/fix.js";
import { orderReport } from "../compiler/findings/report.js";
import { type Diagnostic, isWarning } from "../compiler/source/diagnostic.js";
import { EXIT_FINDINGS, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";

/** Prints counts in place of the findings. The exit code is that of the report. */
export async function reportStatistics(
  results: readonly Checked[],
  format: string | undefined,
  context: Context,
): Promise<number> {
  const shown = orderReport(await remainingFindings(results, context));
  let accepted: Diagnostic[] = [];
  let fixable: Diagnostic[] = [];
  for (const { findings, run } of results) {
    const verdict = await judge(findings, run);
    accepted = accepted.concat(verdict.accepted);
    const judged: readonly FixableFinding[] = verdict.findings.concat(verdict.accepted);
    if (!isOfImage(run.workspace)) fixable = fixable.concat(judged.filter(({ fix }) => fix));
  }
  const tally = { shown, accepted: orderReport(accepted), fixable: orderReport(fixable) };
  context.stdout.write(statisticsReport(tally, format === "json"));
  return shown.every(isWarning) ? EXIT_OK : EXIT_FINDINGS;
}
