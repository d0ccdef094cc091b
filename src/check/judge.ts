// The pass over a finished list of findings. It needs the workspace, but no schema.
import type { Diagnostic } from "../source/diagnostic.js";
import { joinPath } from "../source/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import { BASELINE_NAME, type CheckRun } from "./run.js";

export interface Verdict {
  /** Those that the baseline does not accept, each with its severity. */
  readonly findings: readonly Diagnostic[];
  readonly warnings: readonly string[];
}

/** Applies the baseline and the severities. The code for either loads only in a workspace that has it. */
export async function judge(found: readonly Diagnostic[], run: CheckRun): Promise<Verdict> {
  const { input, root } = run.workspace;
  const { findings, warnings } = input.tree.isFile(joinPath(root, BASELINE_NAME))
    ? (await import("./baseline/baseline.js")).applyBaseline(found, run)
    : { findings: found, warnings: [] };
  return { findings: await graded(findings, run.workspace), warnings };
}

export async function graded(findings: readonly Diagnostic[], workspace: Workspace): Promise<readonly Diagnostic[]> {
  if (workspace.settings?.get("severity").value === undefined) return findings;
  return (await import("./severity.js")).withSeverities(findings, workspace);
}
