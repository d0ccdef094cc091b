// The lint step of `lint` and `check`.
import { withExtraRules } from "../check/extra-rules.js";
import { extraRulesById } from "../check/run.js";
import { LINT_CATALOG } from "../lint/catalog.js";
import { lint } from "../lint/lint.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { isWorthStreaming } from "../stream/job.js";
import { type BuiltInput, type SelectedInput, skippedCheckWarnings, withPolicies } from "../workspace/build.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Checked } from "./findings.js";
import type { Context } from "./frame/context.js";
import { reportFormat } from "./frame/print-report.js";
import { streamOptions } from "./input.js";

/** Takes the fast path where it can. `format` is that of the report. */
export async function lintSelected(
  input: SelectedInput,
  format: string | undefined,
  context: Context,
): Promise<Checked> {
  const workspace = await withExtraRules(input.workspace, context);
  if (isWorthStreaming(input)) {
    const { streamLint } = await import("../stream/lint.js");
    const streamed = await streamLint(
      { ...input, workspace },
      {
        ...streamOptions(context),
        cacheFolder: context.noCache
          ? undefined
          : (await import("../cache/folder.js")).cacheFolder(context.env, context.cwd),
        withSources: ["pretty", "sarif"].includes(reportFormat(format, context.stdout)),
      },
    );
    for (const warning of streamed?.warnings ?? []) context.log.warn(warning);
    if (streamed) return { run: lintRun(workspace), findings: streamed.findings };
  }
  return runLint({ ...input.build(), workspace }, context);
}

/** The workspace has its extra rules. */
export async function runLint(built: BuiltInput, context: Context): Promise<Checked> {
  const modules = withPolicies(built);
  context.progress("Linting");
  const { findings, warnings } = await lint(built.schema, modules);
  for (const warning of [...skippedCheckWarnings(modules), ...warnings]) context.log.warn(warning);
  return { run: lintRun(built.workspace), findings };
}

export function lintRun(workspace: Workspace): Checked["run"] {
  const comparing = new Set(LINT_CATALOG.rules.filter(({ outlines }) => outlines).map(({ id }) => id));
  const extra = extraRulesById(workspace, "lint");
  return { kind: "lint", workspace, comparesFiles: (id) => comparing.has(id) || extra.has(id) };
}

/** Spells out the findings' fixes, if the report's format can carry them. */
export async function withFixesFor(
  format: string | undefined,
  findings: readonly Diagnostic[],
  results: readonly Checked[],
): Promise<readonly Diagnostic[]> {
  if (format !== "sarif") return findings;
  const { withSuggestions } = await import("../fix/suggestions.js");
  return withSuggestions(
    findings,
    results.flatMap(({ run }) => (run.kind === "lint" ? run.workspace : [])),
  );
}
