// Lints a linked schema without a workspace, which is quicker to set up than the engine.
import { orderFindings } from "../../src/compiler/findings/report.js";
import { sourceOf } from "../../src/compiler/schema/locate.js";
import { Linter, lintSelection } from "../../src/lint/linter.js";
import { outlineOf, spanAt } from "../../src/lint/outline.js";

/** Each of `modules` has its `lint` settings and its `targets`. */
export async function lint(schema, modules) {
  for (const { lint: config, targets } of modules)
    if (targets.length > 0) await new Linter(config, lintSelection(config).rules).prepare(targets);
  return lintPrepared(schema, modules);
}

/** `lint` without the wait, for rules that need no `prepare`. */
export function lintPrepared(schema, modules) {
  const outlines = new Map(schema.files.map((file) => [file.path, outlineOf(file)]));
  const origins = new Map(schema.files.map((file) => [file.path, { path: file.displayPath, source: sourceOf(file) }]));
  const warnings = new Set();
  const findings = modules.flatMap(({ lint: config, targets }) => {
    if (targets.length === 0) return [];
    const selection = lintSelection(config);
    const linter = new Linter(config, selection.rules);
    for (const warning of selection.warnings) warnings.add(warning);
    const ownOutlines = targets.map(({ path }) => outlines.get(path));
    return [
      ...linter.lintFiles(targets),
      ...linter.compareFiles(ownOutlines, outlines).map(({ site, ...each }) => ({
        ...each,
        span: spanAt(outlines.get(each.path).spans, site),
        ...origins.get(each.path),
      })),
    ];
  });
  return { findings: orderFindings(findings), warnings: [...warnings] };
}
