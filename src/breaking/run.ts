import type { Enum, EnumValue, File, Message, Service } from "../compiler/schema/model.js";
import { groupBy } from "../system/util/group-by.js";
import type { Package, Replaceable } from "./renames/replacement.js";
import type { BreakingContext, BreakingRule, Comparison, CurrentViews, RuleBreak, Subjects } from "./rule.js";
import { type Declaration, type SchemaIndex, walkDeclarations } from "./schema-index.js";

interface ActiveRule {
  readonly rule: BreakingRule;
  readonly context: BreakingContext;
}

type Compare = <Kind extends keyof Subjects>(
  kind: Kind,
  previous: Subjects[Kind],
  current: Subjects[Kind] | undefined,
) => void;

/** Calls every rule in one walk over the previous files, pairing each element with its current self. */
export function breaksIn(
  rules: readonly BreakingRule[],
  previousFiles: readonly File[],
  views: CurrentViews,
): RuleBreak[] {
  return collect(rules, views, (active) => {
    const compare = comparer(active);
    const watchers = active.filter(({ rule }) => rule.previous);
    for (const file of previousFiles) {
      walkDeclarations(file, (previous) => {
        for (const { rule, context } of watchers) rule.previous?.(previous, context);
        pair(previous, views.current, compare);
      });
    }
    for (const files of groupBy(previousFiles, (file) => [file.package]).values()) {
      const first = files.reduce((a, b) => (a.path < b.path ? a : b));
      for (const { rule, context } of active) rule.previousPackage?.(first, context);
    }
  });
}

/** Calls every rule on two elements of one kind that the walk does not pair, and on their members. */
export function breaksBetween(
  rules: readonly BreakingRule[],
  previous: Exclude<Replaceable, Package>,
  current: Exclude<Replaceable, Package>,
  views: CurrentViews,
): RuleBreak[] {
  return collect(rules, views, (active) => {
    const compare = comparer(active);
    if (previous.kind === "message") pairMessage(previous, current as Message, compare);
    else if (previous.kind === "enum") pairEnum(previous, current as Enum, compare);
    else if (previous.kind === "service") pairService(previous, current as Service, compare);
    else if (previous.kind === "enumValue") compare("enumValues", [previous], [current as EnumValue]);
    else compare(previous.kind, previous, current as typeof previous);
  });
}

/** Calls the rules that look for where a declaration went. */
export function breaksOfUnpaired(
  rules: readonly BreakingRule[],
  previous: Declaration,
  views: CurrentViews,
): RuleBreak[] {
  return collect(rules, views, (active) => {
    for (const { rule, context } of active) rule.previous?.(previous, context);
  });
}

function collect(
  rules: readonly BreakingRule[],
  { current, wholeInput }: CurrentViews,
  run: (active: readonly ActiveRule[]) => void,
): RuleBreak[] {
  const breaks: RuleBreak[] = [];
  run(
    rules.map((rule) => ({ rule, context: { current, wholeInput, report: (found) => breaks.push({ rule, found }) } })),
  );
  return breaks;
}

function comparer(rules: readonly ActiveRule[]): Compare {
  const listeners: Partial<Record<keyof Subjects, readonly ActiveRule[]>> = {};
  return (kind, previous, successor) => {
    if (successor === undefined) return;
    listeners[kind] ??= rules.filter(({ rule }) => rule[kind]);
    for (const { rule, context } of listeners[kind] ?? []) {
      (rule[kind] as Comparison<typeof previous>)(previous, successor, context);
    }
  };
}

function pair(previous: Declaration, current: SchemaIndex, compare: Compare): void {
  if (previous.kind === "file") compare("file", previous, current.file(previous.path));
  else if (previous.kind === "field") compare("field", previous, current.extensionLike(previous));
  else if (previous.kind === "message") pairMessage(previous, current.find("message", previous.fullName), compare);
  else if (previous.kind === "enum") pairEnum(previous, current.find("enum", previous.fullName), compare);
  else pairService(previous, current.find("service", previous.fullName), compare);
}

function pairMessage(previous: Message, current: Message | undefined, compare: Compare): void {
  if (current === undefined) return;
  compare("message", previous, current);
  const fields = new Map(current.fields.map((field) => [field.number, field]));
  for (const field of previous.fields) compare("field", field, fields.get(field.number));
}

function pairEnum(previous: Enum, current: Enum | undefined, compare: Compare): void {
  if (current === undefined) return;
  compare("enum", previous, current);
  const values = groupBy(current.values, ({ number }) => [number]);
  for (const [number, names] of groupBy(previous.values, (value) => [value.number])) {
    compare("enumValues", names, values.get(number));
  }
}

function pairService(previous: Service, current: Service | undefined, compare: Compare): void {
  if (current === undefined) return;
  compare("service", previous, current);
  const methods = new Map(current.methods.map((method) => [method.name, method]));
  for (const method of previous.methods) compare("method", method, methods.get(method.name));
}
