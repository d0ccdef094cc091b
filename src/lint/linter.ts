import { type FixableFinding, offeredFix } from "../compiler/findings/fix.js";
import { type Report, toFinding } from "../compiler/findings/report.js";
import type { File } from "../compiler/schema/model.js";
import { fileOf } from "../compiler/schema/walk.js";
import type { Diagnostic } from "../compiler/source/diagnostic.js";
import type { LintConfig } from "../config/module-config.js";
import type { WithExtras } from "../config/rules/select.js";
import { isPathIgnored, type SelectedRule, type Selection, selectRules } from "../config/rules/select.js";
import { LINT_CATALOG } from "./catalog.js";
import { directivesAround, namesRule } from "./comment-ignores.js";
import { type Outline, spanAt } from "./outline.js";
import type { LintContext, LintRule, OutlineReport } from "./rule.js";
import { fileVisitor } from "./run.js";

/** A rule with the files and folders where its findings are dropped. */
export type ActiveRule = Pick<SelectedRule<LintRule>, "rule" | "ignoredPaths">;

/** Throws on an ID that the config's version lacks. */
export function lintSelection(config: WithExtras<LintConfig>): Selection<LintRule> {
  return config.isDisabled ? { rules: [], warnings: [] } : selectRules(LINT_CATALOG, config);
}

/** Runs some rules with one config's settings. */
export class Linter {
  readonly #config: LintConfig;
  readonly #rules: readonly ActiveRule[];
  readonly #visit: (file: File) => void;
  readonly #findings: FixableFinding[] = [];
  readonly #withFixes: boolean;
  #targets: ReadonlySet<File> | undefined;

  constructor(config: LintConfig, rules: readonly ActiveRule[], withFixes = false) {
    this.#config = config;
    this.#rules = rules;
    this.#withFixes = withFixes;
    this.#visit = fileVisitor(rules.map((selected) => ({ rule: selected.rule, context: this.#contextFor(selected) })));
  }

  /** To be awaited before these files are linted. */
  async prepare(files: readonly File[]): Promise<void> {
    for (const { rule } of this.#rules) if (rule.prepare) await rule.prepare(files);
  }

  readsClock(file: File): boolean {
    return this.#rules.some(({ rule }) => rule.readsClock?.(file));
  }

  /** The findings that need no other file than this one and its imports. */
  lintFile(file: File): Diagnostic[] {
    if (this.#rules.length > 0) this.#visit(file);
    return this.#findings.splice(0);
  }

  /** `lintFile` for all of a module's targets. A custom rule can reach other files too, where its reports are dropped. */
  lintFiles(targets: readonly File[]): Diagnostic[] {
    this.#targets = new Set(targets);
    for (const selected of this.#rules) selected.rule.files?.(targets, this.#contextFor(selected));
    return targets.flatMap((file) => this.lintFile(file));
  }

  /** The findings that come of comparing a module's targets. `outlines` holds their imports too. Their paths are import paths. */
  compareFiles(targets: readonly Outline[], outlines: ReadonlyMap<string, Outline>): Diagnostic[] {
    const config = this.#config;
    const findings: Diagnostic[] = [];
    for (const selected of this.#rules) {
      const type = selected.rule.id;
      function report({ file, element = file.path, detail, site, message, hint }: OutlineReport): void {
        if (isPathIgnored(selected, file.path)) return;
        if (config.allowCommentIgnores && namesRule(file.directives[site], type)) return;
        const key = { element, detail, file: file.path };
        findings.push({ type, message, hint, path: file.path, span: spanAt(file, site), policy: config.policy, key });
      }
      selected.rule.outlines?.(targets, { config, outlines, report });
    }
    return findings;
  }

  #contextFor(selected: ActiveRule): LintContext {
    return { config: this.#config, report: (report) => this.#accept(selected, report) };
  }

  #accept(selected: ActiveRule, report: Report): void {
    const { id, isCustom } = selected.rule;
    const file = fileOf(report.element);
    if (isPathIgnored(selected, file.path) || (isCustom && !this.#targets?.has(file))) return;
    if (this.#config.allowCommentIgnores && namesRule(directivesAround(report), id)) return;
    const finding = toFinding(id, report, this.#config.policy);
    const fix = this.#withFixes ? report.fix?.() : undefined;
    this.#findings.push(fix ? { ...finding, fix: offeredFix(fix, report.element) } : finding);
  }
}
