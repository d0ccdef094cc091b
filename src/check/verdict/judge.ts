// The pass over a finished list of findings. It needs the workspace, but no schema.
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import { joinPath } from "../../system/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { BASELINE_NAME, type CheckRun, extraRulesById } from "./run.js";

export interface Verdict {
  /** Those that the baseline does not accept, each with its severity. */
  readonly findings: readonly Diagnostic[];
  readonly accepted: readonly Diagnostic[];
  readonly warnings: readonly string[];
}

/** Applies the baseline and the severities. The code for either loads only in a workspace that has it. */
export async function judge(found: readonly Diagnostic[], run: CheckRun): Promise<Verdict> {
  const { findings, accepted, warnings } = hasBaseline(run.workspace)
    ? (await import("./baseline/baseline.js")).applyBaseline(found, run)
    : { findings: found, accepted: [], warnings: [] };
  return { findings: await graded(described(findings, run), run.workspace), accepted, warnings };
}

export function hasBaseline({ input, root, isBaselineIgnored }: Workspace): boolean {
  return !isBaselineIgnored && input.tree.isFile(joinPath(root, BASELINE_NAME));
}

/** A report knows the built-in rules, but must be told about the others. */
function described(findings: readonly Diagnostic[], run: CheckRun): readonly Diagnostic[] {
  const rules = extraRulesById(run.workspace, run.kind);
  return rules.size === 0 ? findings : findings.map((finding) => ({ ...finding, rule: rules.get(finding.type) }));
}

export async function graded(findings: readonly Diagnostic[], workspace: Workspace): Promise<readonly Diagnostic[]> {
  if (workspace.settings?.get("severity").value === undefined) return findings;
  return (await import("./severity.js")).withSeverities(findings, workspace);
}
