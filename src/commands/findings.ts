// What the commands that report findings share: the baseline, severities, the report and the exit code.
import { graded, judge } from "../check/judge.js";
import { orderReport } from "../check/report.js";
import type { CheckRun } from "../check/run.js";
import { printable } from "../report/escape.js";
import { type Diagnostic, isWarning } from "../source/diagnostic.js";
import { CompileFailure } from "../source/failure.js";
import { EXIT_FINDINGS, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { printReport } from "./frame/print-report.js";

/** All that the rules found in one workspace. */
export interface Checked {
  readonly run: CheckRun;
  readonly findings: readonly Diagnostic[];
}

/** The findings that the baselines leave, with their severities. */
export async function remainingFindings(results: readonly Checked[], { log }: Context): Promise<Diagnostic[]> {
  const remaining: (readonly Diagnostic[])[] = [];
  for (const { run, findings } of results) {
    const verdict = await judge(findings, run);
    for (const warning of verdict.warnings) log.warn(warning);
    remaining.push(verdict.findings);
  }
  return remaining.flat();
}

/** Writes every workspace's baseline, or none. */
export async function updateBaselines(results: readonly Checked[], context: Context): Promise<number> {
  const { updateBaseline } = await import("../check/baseline/baseline.js");
  const { replaceFiles } = await import("../output/replace.js");
  // A mistake in the severities is told by every run.
  for (const { run } of results) await graded([], run.workspace);
  const updates = results.map(({ run, findings }) => updateBaseline(findings, run));
  replaceFiles(
    updates.filter(({ isChanged }) => isChanged),
    { cwd: context.cwd },
  );
  for (const { summary } of updates) context.stderr.write(`${printable(summary)}\n`);
  return EXIT_OK;
}

/** Prints one report, and resolves to the exit code. `format` is the value of --error-format. */
export async function reportFindings(
  found: readonly Diagnostic[],
  format: string | undefined,
  context: Context,
): Promise<number> {
  const diagnostics = orderReport(found);
  if (diagnostics.length === 0) return EXIT_OK;
  if (format === "config-ignore-yaml" && diagnostics.every(({ key }) => key)) {
    const { ignoreYamlReport } = await import("../report/ignore-yaml.js");
    context.stdout.write(ignoreYamlReport(diagnostics));
  } else {
    await printReport(diagnostics, format, context.stdout, context.env);
  }
  return diagnostics.every(isWarning) ? EXIT_OK : EXIT_FINDINGS;
}

/** For a step whose compile errors join a report. Anything else is thrown on. */
export function compileErrorsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof CompileFailure) return error.diagnostics;
  throw error;
}
