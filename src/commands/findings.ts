// What the commands that report findings share: the baseline, severities, the report and the exit code.

import { resolve } from "node:path";
import type { Checked } from "../check/findings.js";
import { printable } from "../check/report/escape.js";
import { engineOptions } from "../check/session.js";
import { withSparing } from "../check/verdict/judge.js";
import { orderReport } from "../compiler/findings/report.js";
import { CompileFailure } from "../compiler/source/compile-failure.js";
import { type Diagnostic, isWarning } from "../compiler/source/diagnostic.js";
import { EXIT_FINDINGS, EXIT_OK } from "./frame/command.js";
import type { Context } from "./frame/context.js";
import { printReport, reportFormat } from "./frame/print-report.js";
import { uninterrupted } from "./frame/uninterrupted.js";

/** Writes every workspace's baseline, or none. */
export async function rewriteBaselines(
  how: "update" | "prune",
  results: readonly Checked[],
  context: Context,
): Promise<void> {
  const { updateBaseline, pruneBaseline } = await import("../check/verdict/baseline/baseline.js");
  const rewrite = how === "update" ? updateBaseline : pruneBaseline;
  const { replaceFiles } = await import("../system/output/replace.js");
  const { restoreTorn } = await import("../system/output/in-place.js");
  restoreTorn(results.map(({ run: { workspace } }) => resolve(context.cwd, workspace.input.display(workspace.root))));
  const updates = await Promise.all(
    results.map(async ({ run, findings }) => rewrite(findings, await withSparing(run))),
  );
  const changed = updates.filter(({ isChanged }) => isChanged);
  await uninterrupted(() => replaceFiles(changed, { cwd: context.cwd }));
  for (const line of updates.flatMap(({ summary }) => summary)) context.stderr.write(`${printable(line)}\n`);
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
    const { ignoreYamlReport } = await import("../check/report/ignore-yaml.js");
    context.stdout.write(ignoreYamlReport(diagnostics));
  } else {
    await printReport(diagnostics, format, context.stdout, context.env);
  }
  return diagnostics.every(isWarning) ? EXIT_OK : EXIT_FINDINGS;
}

/** Whether the report's format needs the text of the files that have findings. */
export function showsSources(format: string | undefined, context: Context): boolean {
  return ["pretty", "sarif"].includes(reportFormat(format, context.stdout));
}

/** Spells out the findings' fixes, if the report's format can carry them. */
export async function withFixesFor(
  format: string | undefined,
  findings: readonly Diagnostic[],
  results: readonly Checked[],
  context: Context,
): Promise<readonly Diagnostic[]> {
  if (format !== "sarif") return findings;
  const { withSuggestions } = await import("../rewrite/fix/suggestions.js");
  const workspaces = results.flatMap(({ run }) => (run.kind === "lint" ? run.workspace : []));
  return withSuggestions(findings, workspaces, engineOptions(context));
}

/** For a step whose compile errors join a report. Anything else is thrown on. */
export function compileErrorsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof CompileFailure) return error.diagnostics;
  throw error;
}
