import { type FixableFinding, offeredFix } from "../compiler/findings/fix.js";
import { type Report, toFinding } from "../compiler/findings/report.js";
import { isImplied } from "../compiler/schema/fields.js";
import type { File } from "../compiler/schema/model.js";
import { fileOf, walkFile } from "../compiler/schema/walk.js";
import type { Diagnostic } from "../compiler/source/diagnostic.js";
import type { LintConfig } from "../config/module-config.js";
import type { WithExtras } from "../config/rules/select.js";
import { isPathIgnored, type SelectedRule, type Selection, selectRules } from "../config/rules/select.js";
import { LINT_CATALOG } from "./catalog.js";
import { directivesAround, namesRule } from "./comment-ignores.js";
import type { Outline, Site } from "./outline.js";
import {
  type LintContext,
  type LintRule,
  type OutlineReport,
  type Subject,
  VISITED_KINDS,
  type Visitor,
} from "./rule.js";

/** A rule with the files and folders where its findings are dropped. */
export type ActiveRule = Pick<SelectedRule<LintRule>, "rule" | "ignoredPaths">;

/** It has a site in its file's outline, and no span yet. */
export type SiteFinding = Diagnostic & { readonly site: Site };

/** Throws on an ID that the config's version lacks. */
export function lintSelection(config: WithExtras<LintConfig>): Selection<LintRule> {
  return config.isDisabled ? { rules: [], warnings: [] } : selectRules(LINT_CATALOG, config);
}

/** Runs some rules with one config's settings. */
export class Linter {
  readonly #config: LintConfig;
  readonly #rules: readonly ActiveRule[];
  readonly #withFixes: boolean;
  /** For each kind of element, the callbacks that visit it, with the indexes of their rules. */
  readonly #visitors = new Map<string, { readonly visit: Visitor<Subject>; readonly index: number }[]>();

  constructor(config: LintConfig, rules: readonly ActiveRule[], withFixes = false) {
    this.#config = config;
    this.#rules = rules;
    this.#withFixes = withFixes;
    for (const kind of VISITED_KINDS) {
      // The cast is safe because a callback only ever gets elements of its own kind.
      const visitors = rules.flatMap(({ rule }, index) =>
        rule[kind] ? { visit: rule[kind] as Visitor<Subject>, index } : [],
      );
      this.#visitors.set(kind, visitors);
    }
  }

  /** To be awaited before these files are linted. */
  async prepare(files: readonly File[]): Promise<void> {
    for (const { rule } of this.#rules) if (rule.prepare) await rule.prepare(files);
  }

  readsClock(file: File): boolean {
    return this.#rules.some(({ rule }) => rule.readsClock?.(file));
  }

  /** Calls every rule in one walk over the targets. A rule can reach other files too, where its reports are dropped. */
  lintFiles(targets: readonly File[]): FixableFinding[] {
    const [first] = targets;
    if (first === undefined || this.#rules.length === 0) return [];
    const linted = new Set(targets);
    const findings: FixableFinding[] = [];
    let visited: Subject = first;
    const contexts = this.#rules.map(
      (active): LintContext => ({
        options: this.#config,
        report: (written) => {
          const report = { ...written, element: written.element ?? visited };
          const isKept = linted.has(fileOf(report.element)) && !this.#isIgnored(active, report);
          if (isKept) findings.push(this.#findingOf(active.rule, report));
        },
      }),
    );
    for (const [index, { rule }] of this.#rules.entries()) rule.files?.(targets, contexts[index] as LintContext);
    for (const file of targets) {
      walkFile(file, (element) => {
        if (element.kind === "extensionRange" || isImplied(element)) return;
        visited = element;
        for (const { visit, index } of this.#visitors.get(element.kind) ?? [])
          visit(element, contexts[index] as LintContext);
      });
    }
    return findings;
  }

  /** The findings that come of comparing a module's targets. `outlines` holds their imports too. Their paths are import paths. */
  compareFiles(targets: readonly Outline[], outlines: ReadonlyMap<string, Outline>): SiteFinding[] {
    const config = this.#config;
    const findings: SiteFinding[] = [];
    for (const selected of this.#rules) {
      const type = selected.rule.id;
      function report({ file, element = file.path, detail, site, message, hint }: OutlineReport): void {
        if (isPathIgnored(selected, file.path)) return;
        if (config.allowCommentIgnores && namesRule(file.directives[site], type)) return;
        const key = { element, detail, file: file.path };
        findings.push({ type, message, hint, path: file.path, span: undefined, site, policy: config.policy, key });
      }
      selected.rule.outlines?.(targets, { options: config, outlines, report });
    }
    return findings;
  }

  #isIgnored(active: ActiveRule, report: Report): boolean {
    if (isPathIgnored(active, fileOf(report.element).path)) return true;
    return this.#config.allowCommentIgnores && namesRule(directivesAround(report), active.rule.id);
  }

  #findingOf({ id }: LintRule, report: Report): FixableFinding {
    const finding = toFinding(id, report, this.#config.policy);
    const fix = this.#withFixes ? report.fix?.() : undefined;
    return fix ? { ...finding, fix: offeredFix(fix, report.element) } : finding;
  }
}
