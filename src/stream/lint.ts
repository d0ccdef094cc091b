import { orderFindings } from "../check/report.js";
import type { LintConfig } from "../config/module-config.js";
import type { LintResult } from "../lint/lint.js";
import { Linter, type Origin } from "../lint/linter.js";
import type { Outline } from "../lint/outline.js";
import type { SelectedInput } from "../load/build.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { Failure } from "../source/failure.js";
import { groupBy } from "../util/group-by.js";
import { readFile } from "../workspace/module-files.js";
import { hasPlugins, readPolicies } from "../workspace/policies.js";
import type { Module } from "../workspace/workspace.js";
import { decodeRecord } from "./lint-record.js";
import { type StreamOptions, streamTargets } from "./stream.js";

export interface LintStreamOptions extends StreamOptions {
  /** Whether findings need their files' text, to be shown with their lines. */
  readonly withSources?: boolean | undefined;
}

/** What `lint` gives for the compiled input, or nothing if there is an error to tell or the whole schema is needed. */
export async function streamLint(input: SelectedInput, options: LintStreamOptions): Promise<LintResult | undefined> {
  const plan = planOf(input);
  const configsByModule = plan?.map(({ configs }) => configs);
  const results = configsByModule && (await streamTargets(input, { kind: "lint", configsByModule }, options));
  if (!plan || !results) return undefined;

  const targets = new Map(input.targets.map((target) => [target.path, target]));
  const origins = new Map<string, Origin>();
  const outlines = new Map<string, Outline>();
  let findings: Diagnostic[] = [];
  for (const result of results) {
    const { path } = result;
    const target = targets.get(path);
    const origin = { path: target?.displayPath, source: target && options.withSources ? readFile(target) : undefined };
    const record = decodeRecord(result, origin);
    origins.set(path, origin);
    outlines.set(path, record.outline);
    for (const finding of record.findings) findings.push(finding);
  }
  const outlinesByModule = groupBy(outlines.values(), ({ path }) => [targets.get(path)?.module]);
  for (const { module, linters } of plan) {
    for (const linter of linters) {
      const own = outlinesByModule.get(module) ?? [];
      findings = findings.concat(linter.compareFiles(own, outlines, (path) => origins.get(path) as Origin));
    }
  }
  const warnings = plan.flatMap(({ linters }) => linters.flatMap((linter) => linter.warnings));
  return { findings: orderFindings(findings), warnings: [...new Set(warnings)] };
}

interface ModulePlan {
  readonly module: Module;
  readonly configs: readonly LintConfig[];
  readonly linters: readonly Linter[];
}

/** A fault in the config is told only after compile errors, so it is left to a whole compilation too. */
function planOf({ workspace, targets }: SelectedInput): ModulePlan[] | undefined {
  // Extra rules may look at any file, and no cached result depends on their code.
  if (workspace.extraRules?.some(({ kind, rules }) => kind === "lint" && rules.length > 0)) return undefined;
  const targeted = new Set(targets.map(({ module }) => module));
  try {
    const policies = readPolicies(workspace);
    // Check plugins are given the whole schema.
    if (hasPlugins(workspace)) return undefined;
    return workspace.modules.map((module) => {
      const configs = targeted.has(module) ? [module.config.lint, ...policies.map(({ lint }) => lint)] : [];
      return { module, configs, linters: configs.map((config) => new Linter(config)) };
    });
  } catch (error) {
    if (error instanceof Failure) return undefined;
    throw error;
  }
}
