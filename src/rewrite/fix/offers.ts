import { pluginFindings } from "../../check/plugins/gate.js";
import { hasBaseline, judge } from "../../check/verdict/judge.js";
import type { Fix } from "../../compiler/findings/fix.js";
import type { Report } from "../../compiler/findings/report.js";
import type { Diagnostic, FindingKey } from "../../compiler/source/diagnostic.js";
import { buildAll, selectIn, withPolicies } from "../../engine/inputs.js";
import { lint } from "../../lint/lint.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Offer } from "./change.js";

export interface Offers {
  /** In the order of reports. */
  readonly offers: readonly Offer[];
  /** All that would be shown, with a fix or not. */
  readonly findings: readonly Diagnostic[];
  /** The fixes of the findings that the baseline hides. */
  acceptedFixes(): Fix[];
  /** Of the findings that the baseline hides. */
  readonly accepted: readonly FindingKey[];
}

/** Lints a workspace, and asks each finding that would be shown for its fix. Throws a CompileFailure. */
export async function collectOffers(workspace: Workspace): Promise<Offers> {
  const built = buildAll(selectIn(workspace, {}));
  const reports = new Map<Diagnostic, Report>();
  const modules = withPolicies(built);
  const own = await lint(built.schema, modules, (finding, report) => reports.set(finding, report));
  // Plugins offer no fixes, so their findings matter only for the baseline's entries.
  const findings = own.findings.concat(hasBaseline(workspace) ? await pluginFindings(modules) : []);
  // Which entries are stale does not matter here.
  const verdict = await judge(findings, { kind: "lint", workspace, comparesFiles: () => true });
  const shown = new Set(verdict.findings.map(({ key }) => key));
  const offers = findings.flatMap((finding) => {
    const report = shown.has(finding.key) ? reports.get(finding) : undefined;
    const fix = report?.fix?.();
    return report && fix ? { finding, report, fix } : [];
  });
  const hidden = findings.filter(({ key }) => !shown.has(key));
  return {
    offers,
    findings: verdict.findings,
    accepted: hidden.flatMap(({ key }) => key ?? []),
    acceptedFixes: () => hidden.flatMap((finding) => reports.get(finding)?.fix?.() ?? []),
  };
}
