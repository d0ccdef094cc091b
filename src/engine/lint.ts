import { orderFindings } from "../compiler/findings/report.js";
import type { Diagnostic } from "../compiler/source/diagnostic.js";
import type { LintConfig } from "../config/module-config.js";
import type { LintResult } from "../lint/lint.js";
import { Linter, type Origin } from "../lint/linter.js";
import { Failure } from "../system/failure.js";
import { groupBy } from "../system/util/group-by.js";
import { readFile } from "../workspace/module-files.js";
import { hasPlugins, readPolicies } from "../workspace/policies.js";
import type { Module } from "../workspace/workspace.js";
import { cachePlace } from "./cache-place.js";
import { cachedComparison } from "./comparison-cache.js";
import type { SelectedInput } from "./inputs.js";
import { ownersOf } from "./job.js";
import { decodeFindings, decodeOutline, findingsText } from "./lint-record.js";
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
  const findings: Diagnostic[] = [];
  for (const result of results) {
    const target = targets.get(result.path);
    const origin = { path: target?.displayPath, source: target && options.withSources ? readFile(target) : undefined };
    origins.set(result.path, origin);
    for (const finding of decodeFindings(findingsText(result), result.path, origin)) findings.push(finding);
  }

  const originOf = (path: string): Origin => origins.get(path) as Origin;
  const compare = (): Diagnostic[] => {
    const outlines = new Map(results.map((result) => [result.path, decodeOutline(result)]));
    const byModule = groupBy(outlines.values(), ({ path }) => [targets.get(path)?.module]);
    return plan.flatMap(({ module, linters }) =>
      linters.flatMap((linter) => linter.compareFiles(byModule.get(module) ?? [], outlines, originOf)),
    );
  };
  const owners = ownersOf({ modules: input.workspace.modules, targets: input.targets });
  const comparison = { results, settings: [configsByModule, [...owners]], originOf, compare };
  const place = options.cacheFolder === undefined ? undefined : cachePlace(options.cacheFolder, input.workspace);
  const compared = place ? cachedComparison(place.store, `${place.key} compared`, comparison) : compare();
  const warnings = plan.flatMap(({ linters }) => linters.flatMap((linter) => linter.warnings));
  return { findings: orderFindings(findings.concat(compared)), warnings: [...new Set(warnings)] };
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
