// The lint step of `lint` and `check`.
import { LINT_CATALOG } from "../lint/catalog.js";
import { lint } from "../lint/lint.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { type BuiltInput, skippedCheckWarnings, withPolicies } from "../workspace/build.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Checked } from "./findings.js";
import type { Context } from "./frame/context.js";

export async function runLint(built: BuiltInput, context: Context): Promise<Checked> {
  const modules = withPolicies(built);
  context.progress("Linting");
  const { findings, warnings } = await lint(built.schema, modules);
  for (const warning of [...skippedCheckWarnings(modules), ...warnings]) context.log.warn(warning);
  return { run: lintRun(built.workspace), findings };
}

export function lintRun(workspace: Workspace): Checked["run"] {
  const comparing = new Set(LINT_CATALOG.rules.filter(({ outlines }) => outlines).map(({ id }) => id));
  return { kind: "lint", workspace, comparesFiles: (id) => comparing.has(id) };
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
