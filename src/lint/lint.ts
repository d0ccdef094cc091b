import { orderFindings, type Report, toFinding } from "../check/report.js";
import { isPathIgnored, selectRules } from "../check/select.js";
import type { LintConfig } from "../config/module-config.js";
import type { File, Schema } from "../schema/model.js";
import { fileOf } from "../schema/walk.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { LINT_CATALOG } from "./catalog.js";
import { isIgnoredByComment } from "./comment-ignores.js";
import { runRules } from "./run.js";

export interface LintModule {
  readonly lint: LintConfig;
  readonly targets: readonly File[];
}

export interface LintResult {
  /** Sorted. */
  readonly findings: Diagnostic[];
  /** About the configuration, such as deprecated IDs. */
  readonly warnings: string[];
}

/** Lints each module alone, with its own settings. */
export async function lint(schema: Schema, modules: readonly LintModule[]): Promise<LintResult> {
  for (const { lint: config, targets } of modules) {
    if (config.isDisabled || targets.length === 0) continue;
    for (const { rule } of selectRules(LINT_CATALOG, config).rules) await rule.prepare?.(targets);
  }
  return lintPrepared(schema, modules);
}

/** `lint` without the wait, for when every rule's `prepare` has seen these targets. */
export function lintPrepared(schema: Schema, modules: readonly LintModule[]): LintResult {
  const findings: Diagnostic[] = [];
  const warnings = new Set<string>();
  for (const { lint: config, targets } of modules) {
    if (config.isDisabled || targets.length === 0) continue;
    const selection = selectRules(LINT_CATALOG, config);
    for (const warning of selection.warnings) warnings.add(warning);

    const active = selection.rules.map((selected) => {
      const { rule } = selected;
      function report(reported: Report): void {
        if (isPathIgnored(selected, fileOf(reported.element).path)) return;
        if (config.allowCommentIgnores && isIgnoredByComment(rule.id, reported)) return;
        findings.push(toFinding(rule.id, reported, config.policy));
      }
      return { rule, context: { schema, config, report } };
    });
    runRules(active, targets);
  }
  return { findings: orderFindings(findings), warnings: [...warnings] };
}
