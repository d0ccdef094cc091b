import type { Diagnostic } from "../compiler/source/diagnostic.js";
import { joinPath } from "../system/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Session } from "./session.js";
import { judge } from "./verdict/judge.js";
import { type CheckRun, placeFinder } from "./verdict/run.js";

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
    for (const { warnings } of run.workspace.extraRules ?? []) for (const each of warnings?.() ?? []) log.warn(each);
    remaining = remaining.concat(verdict.findings.map((finding) => withNearestPath(finding, run.workspace)));
  }
  return remaining;
}

/** A deleted file is placed in today's workspace, since the earlier one may be an image or lie anywhere. */
function withNearestPath(finding: Diagnostic, workspace: Workspace): Diagnostic {
  const { input, root, modules } = workspace;
  const { path, key } = finding;
  if (path !== undefined) return finding;
  const module = key?.module === undefined ? (modules[0]?.folder ?? root) : joinPath(root, key.module);
  const configs = [joinPath(module, "buf.yaml"), joinPath(root, "buf.yaml")];
  // A check plugin may report on no file at all.
  const nearest = key?.file.endsWith(".proto")
    ? placeFinder(workspace)(key)
    : (configs.find((each) => input.tree.isFile(each)) ?? root);
  return { ...finding, nearestPath: input.display(nearest) };
}
