// A user's lint rule, as the linter calls it.

import type { Fix } from "../../compiler/findings/fix.js";
import type { Report } from "../../compiler/findings/report.js";
import { spanOf } from "../../compiler/schema/locate.js";
import type { RuleInfo } from "../../config/rules/catalog.js";
import { type LintContext, type LintRule, VISITED_KINDS } from "../../lint/rule.js";
import type * as Custom from "./define-rule.js";
import { ELEMENT, type Guard } from "./guard.js";
import {
  BOOLEAN,
  checkShape,
  type Expectation,
  FUNCTION,
  isRecord,
  listOf,
  oneOf,
  PART,
  partFrom,
  required,
  type Shape,
  TEXT,
  WORDS,
} from "./shapes.js";
import { modelOf, type Viewable, Views } from "./views.js";

export const LINT_CALLBACKS: readonly string[] = [...VISITED_KINDS, "files"];

const REPORT: Shape = {
  message: required(WORDS),
  element: ELEMENT,
  part: PART,
  hint: TEXT,
  detail: TEXT,
  fix: FUNCTION,
};
const EDIT: Expectation = {
  name: "like { start, end, text }",
  accepts: (edit) =>
    isRecord(edit) && Number.isInteger(edit.start) && Number.isInteger(edit.end) && TEXT.accepts(edit.text),
};
const FIX_KIND = required(oneOf("edit", "rename", "renamePackage"));
const FIXES: Readonly<Record<string, Shape>> = {
  edit: { description: required(WORDS), isSafe: BOOLEAN, edits: required(listOf(EDIT)) },
  rename: { name: required(WORDS), element: ELEMENT },
  renamePackage: { name: required(WORDS) },
};

/** Lint has one side, so there is no other place to find an option's definition. */
const views = new Views(() => undefined);

type Callback = (subject: unknown, context: Custom.LintContext) => void;

export function lintRuleFrom(
  rule: Custom.LintRule,
  info: RuleInfo,
  options: Custom.RuleOptions,
  guard: Guard,
): LintRule {
  function call(callback: Callback, argument: unknown, subject: Viewable | undefined, context: LintContext): void {
    const report = (written: Custom.LintReport): void => context.report(reportFrom(written, subject, guard));
    guard(subject, () => callback.call(rule, argument, { options, report }));
  }
  const visitors = VISITED_KINDS.filter((kind) => rule[kind]).map((kind) => [
    kind,
    (subject: Viewable, context: LintContext) => call(rule[kind] as Callback, views.of(subject), subject, context),
  ]);
  const files: LintRule["files"] = (all, context) => call(rule.files as Callback, views.all(all), undefined, context);
  return { ...info, examples: rule.examples, ...Object.fromEntries(visitors), ...(rule.files && { files }) };
}

function reportFrom(written: Custom.LintReport, visited: Viewable | undefined, guard: Guard): Report {
  checkShape(written, visited ? REPORT : { ...REPORT, element: required(ELEMENT) }, "a report");
  const { message, hint, detail, fix } = written;
  const element = (modelOf(written.element) ?? visited) as Viewable;
  const part = written.part && partFrom(written.part);
  function checkedFix(): Fix | undefined {
    const offered = guard(element, fix as () => Custom.Fix | undefined);
    return offered ? guard(element, () => fixFrom(offered, element)) : undefined;
  }
  // A part that is not written has no place. It still tells the report from others, for baselines.
  const place = part && spanOf(element, part) ? { part } : {};
  const option = typeof part === "object" && "option" in part ? part.option.join(".") : undefined;
  return { element, ...place, message, hint, detail: detail ?? option, ...(fix && { fix: checkedFix }) };
}

function fixFrom(fix: Custom.Fix, reported: Viewable): Fix {
  const shape = FIXES[fix.kind];
  checkShape(shape ? fix : { kind: fix.kind }, { kind: FIX_KIND, ...shape }, "a fix");
  if (fix.kind === "rename") return { ...fix, element: modelOf(fix.element) ?? reported };
  return fix.kind === "edit" ? { ...fix, isSafe: fix.isSafe ?? false } : fix;
}
