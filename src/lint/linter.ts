import { type Report, toFinding } from "../compiler/findings/report.js";
import type { File } from "../compiler/schema/model.js";
import { fileOf } from "../compiler/schema/walk.js";
import type { Diagnostic } from "../compiler/source/diagnostic.js";
import type { LintConfig } from "../config/module-config.js";
import type { WithExtras } from "../config/rules/select.js";
import { isPathIgnored, type SelectedRule, selectRules } from "../config/rules/select.js";
import { LINT_CATALOG } from "./catalog.js";
import { directivesAround, namesRule } from "./comment-ignores.js";
import { type Outline, spanAt } from "./outline.js";
import type { LintContext, LintRule, OutlineReport } from "./rule.js";
import { fileVisitor } from "./run.js";

/** Where a file's findings are shown. */
export type Origin = Pick<Diagnostic, "path" | "source">;

/** Hears of each finding with the report that it came from. A finding is plain data, and cannot hold a fix. */
export type ReportListener = (finding: Diagnostic, report: Report) => void;

/** The rules that one config selects, with its ignores. */
export class Linter {
  /** About the configuration, such as deprecated IDs. */
  readonly warnings: readonly string[];
  readonly #config: LintConfig;
  readonly #rules: readonly SelectedRule<LintRule>[];
  readonly #visit: (file: File) => void;
  readonly #findings: Diagnostic[] = [];
  readonly #onReport: ReportListener | undefined;
  #targets: ReadonlySet<File> | undefined;

  constructor(config: WithExtras<LintConfig>, onReport?: ReportListener) {
    const { rules, warnings } = config.isDisabled ? { rules: [], warnings: [] } : selectRules(LINT_CATALOG, config);
    this.warnings = warnings;
    this.#config = config;
    this.#rules = rules;
    this.#onReport = onReport;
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

  /** The findings that come of comparing a module's targets. `outlines` holds their imports too. */
  compareFiles(
    targets: readonly Outline[],
    outlines: ReadonlyMap<string, Outline>,
    originOf: (path: string) => Origin,
  ): Diagnostic[] {
    const config = this.#config;
    const findings: Diagnostic[] = [];
    for (const selected of this.#rules) {
      const type = selected.rule.id;
      function report({ file, element = file.path, detail, site, message, hint }: OutlineReport): void {
        if (isPathIgnored(selected, file.path)) return;
        if (config.allowCommentIgnores && namesRule(file.directives[site], type)) return;
        const { path, source } = originOf(file.path);
        const key = { element, detail, file: file.path };
        findings.push({ type, message, hint, path, span: spanAt(file, site), policy: config.policy, source, key });
      }
      selected.rule.outlines?.(targets, { config, outlines, report });
    }
    return findings;
  }

  #contextFor(selected: SelectedRule<LintRule>): LintContext {
    return { config: this.#config, report: (report) => this.#accept(selected, report) };
  }

  #accept(selected: SelectedRule<LintRule>, report: Report): void {
    const { id, isCustom } = selected.rule;
    const file = fileOf(report.element);
    if (isPathIgnored(selected, file.path) || (isCustom && !this.#targets?.has(file))) return;
    if (this.#config.allowCommentIgnores && namesRule(directivesAround(report), id)) return;
    const finding = toFinding(id, report, this.#config.policy);
    this.#findings.push(finding);
    this.#onReport?.(finding, report);
  }
}
