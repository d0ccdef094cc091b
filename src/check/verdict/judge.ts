// The pass over a finished list of findings. It needs the workspace, but no schema.
import type { Diagnostic } from "../../compiler/source/diagnostic.js";
import type { Grade } from "../../config/strop-yaml.js";
import { joinPath } from "../../system/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { noticesOf } from "./notices.js";
import { BASELINE_NAME, type CheckRun, extraRulesById } from "./run.js";

export interface Verdict {
  /** Those that the baseline does not accept, each with its severity. */
  readonly findings: readonly Diagnostic[];
  readonly accepted: readonly Diagnostic[];
  readonly warnings: readonly string[];
}

/** Applies strop.yaml and the baseline. The code for either loads only in a workspace that has it. */
export async function judge(found: readonly Diagnostic[], run: CheckRun): Promise<Verdict> {
  const { findings, accepted, warnings } = hasBaseline(run.workspace)
    ? (await import("./baseline/baseline.js")).applyBaseline(found, await withSparing(run))
    : { findings: found, accepted: [], warnings: [] };
  const remaining = await graded(described(findings, run), run.workspace);
  if (run.kind === "lint") return { findings: remaining, accepted, warnings };
  const counts = ({ standing }: Diagnostic): boolean => standing === undefined;
  return {
    findings: remaining.filter(counts),
    accepted: accepted.filter(counts),
    warnings: [...noticesOf(remaining), ...warnings],
  };
}

export function hasBaseline({ input, root, isBaselineIgnored }: Workspace): boolean {
  return !isBaselineIgnored && input.tree.isFile(joinPath(root, BASELINE_NAME));
}

/** A report knows the built-in rules, but must be told about the others. */
function described(findings: readonly Diagnostic[], run: CheckRun): readonly Diagnostic[] {
  const rules = extraRulesById(run.workspace, run.kind);
  return rules.size === 0 ? findings : findings.map((finding) => ({ ...finding, rule: rules.get(finding.type) }));
}

/** Drops the findings that strop.yaml turns off or ignores, and marks those that are only warnings. */
export async function graded(findings: readonly Diagnostic[], workspace: Workspace): Promise<readonly Diagnostic[]> {
  const gradeOf = await graderIfAny(workspace);
  if (!gradeOf) return findings;
  return findings.flatMap((finding) => {
    const grade = gradeOf(finding);
    if (grade === "off") return [];
    return grade === "warning" ? { ...finding, severity: grade } : finding;
  });
}

export async function withSparing(run: CheckRun): Promise<CheckRun> {
  const gradeOf = await graderIfAny(run.workspace);
  return gradeOf ? { ...run, isSpared: (finding) => gradeOf(finding) === "off" } : run;
}

async function graderIfAny(workspace: Workspace): Promise<((finding: Diagnostic) => Grade) | undefined> {
  const { severity, ignore } = workspace.settings?.value ?? {};
  return severity || ignore ? (await import("./grades.js")).graderOf(workspace) : undefined;
}
