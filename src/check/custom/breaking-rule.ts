// A user's breaking rule, as the walk over two schemas calls it.
import type { BreakingContext, BreakingRule, BreakReport } from "../../breaking/rule.js";
import type { SchemaIndex } from "../../breaking/schema-index.js";
import { isImplied } from "../../compiler/schema/fields.js";
import type { EnumValue } from "../../compiler/schema/model.js";
import { fileOf } from "../../compiler/schema/walk.js";
import type { RuleInfo } from "../../config/rules/catalog.js";
import { Failure } from "../../system/failure.js";
import type * as Custom from "./define-rule.js";
import { ELEMENT, type Guard } from "./guard.js";
import { checkShape, listOf, PART, partFrom, required, type Shape, TEXT, WORDS } from "./shapes.js";
import { modelOf, type Viewable, Views } from "./views.js";

const COMPARISONS = ["file", "message", "field", "enum", "enumValues", "service", "method"] as const;

export const BREAKING_CALLBACKS: readonly string[] = [...COMPARISONS, "previous"];

const REPORT: Shape = {
  message: required(WORDS),
  subject: ELEMENT,
  element: ELEMENT,
  parts: listOf(PART),
  before: TEXT,
  after: TEXT,
  detail: TEXT,
  advice: TEXT,
};

type Subject = Viewable | readonly EnumValue[];
type Callback = (...subjectsAndContext: unknown[]) => void;

const viewsByIndex = new WeakMap<SchemaIndex, Views>();

export function breakingRuleFrom(
  rule: Custom.BreakingRule,
  info: RuleInfo,
  options: Custom.RuleOptions,
  guard: Guard,
): BreakingRule {
  function call(callback: Callback, subjects: readonly Subject[], { current, report }: BreakingContext): void {
    const [previous, successor] = subjects.map((each) => ("kind" in each ? each : each[0])) as [Viewable, Viewable?];
    if (isImplied(previous) || (successor && isImplied(successor))) return;
    const views = viewsByIndex.get(current) ?? new Views((name) => current.find("field", name));
    viewsByIndex.set(current, views);
    const viewed = (found: Viewable | undefined): unknown => (found && !isImplied(found) ? views.of(found) : undefined);
    const context = {
      options,
      current: { file: (path) => viewed(current.file(path)), find: (kind, name) => viewed(current.find(kind, name)) },
      report: (written) => report(reportFrom(written, current)),
    } as Custom.BreakingContext;
    const seen = subjects.map((each) => ("kind" in each ? views.of(each) : views.all(each)));
    guard(previous, () => callback.call(rule, ...seen, context));
  }
  const comparisons = COMPARISONS.filter((kind) => rule[kind]).map((kind) => [
    kind,
    (before: Subject, after: Subject, context: BreakingContext) =>
      call(rule[kind] as Callback, [before, after], context),
  ]);
  const previous: BreakingRule["previous"] = (each, context) => call(rule.previous as Callback, [each], context);
  const { hurts = [], examples } = rule;
  return { ...info, hurts, examples, ...Object.fromEntries(comparisons), ...(rule.previous && { previous }) };
}

function reportFrom(written: Custom.BreakingReport, current: SchemaIndex): BreakReport {
  checkShape(written, REPORT, "a report");
  const { message, before, after, detail, advice } = written;
  const [subject, element] = [modelOf(written.subject), modelOf(written.element)];
  if (element && current.file(fileOf(element).path) !== fileOf(element)) {
    throw new Failure('a report needs "element" to be of the current schema; "subject" is for the previous one');
  }
  const parts = written.parts?.map(partFrom);
  return { ...(subject && { subject }), ...(element && { element }), parts, message, before, after, detail, advice };
}
