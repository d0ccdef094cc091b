import type { Diagnostic } from "../source/diagnostic.js";
import { judge } from "../verdict/judge.js";
import type { CheckRun } from "../verdict/run.js";
import type { Session } from "./session.js";

/** All that the rules found in one workspace. */
export interface Checked {
  readonly run: CheckRun;
  readonly findings: readonly Diagnostic[];
}

/** The findings that the baselines leave, with their severities. */
export async function remainingFindings(results: readonly Checked[], { log }: Session): Promise<Diagnostic[]> {
  let remaining: Diagnostic[] = [];
  for (const { run, findings } of results) {
    const verdict = await judge(findings, run);
    for (const warning of verdict.warnings) log.warn(warning);
    remaining = remaining.concat(verdict.findings);
  }
  return remaining;
}
