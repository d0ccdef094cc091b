import { orderFindings } from "../compiler/findings/report.js";
import { sourceOf } from "../compiler/schema/locate.js";
import type { File, Schema } from "../compiler/schema/model.js";
import type { Diagnostic } from "../compiler/source/diagnostic.js";
import type { LintConfig } from "../config/module-config.js";
import type { WithExtras } from "../config/rules/select.js";
import { Linter, lintSelection } from "./linter.js";
import { type Outline, outlineOf } from "./outline.js";

export interface LintModule {
  readonly lint: WithExtras<LintConfig>;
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
  for (const { lint: config, targets } of modules)
    if (targets.length > 0) await new Linter(config, lintSelection(config).rules).prepare(targets);
  return lintPrepared(schema, modules);
}

/** `lint` without the wait, for when every rule's `prepare` has seen these targets. */
export function lintPrepared(schema: Schema, modules: readonly LintModule[]): LintResult {
  const outlines = new Map(schema.files.map((file) => [file.path, outlineOf(file)]));
  const origins = new Map(schema.files.map((file) => [file.path, { path: file.displayPath, source: sourceOf(file) }]));
  const warnings = new Set<string>();
  const findings = modules.flatMap(({ lint: config, targets }) => {
    if (targets.length === 0) return [];
    const selection = lintSelection(config);
    const linter = new Linter(config, selection.rules);
    for (const warning of selection.warnings) warnings.add(warning);
    const ownOutlines = targets.map(({ path }) => outlines.get(path) as Outline);
    return [
      ...linter.lintFiles(targets),
      ...linter.compareFiles(ownOutlines, outlines).map((each) => ({ ...each, ...origins.get(each.path as string) })),
    ];
  });
  return { findings: orderFindings(findings), warnings: [...warnings] };
}
