import type { Definition, Enum, EnumValue, File, Message, Service } from "../compiler/schema/model.js";
import { groupBy } from "../system/util/group-by.js";
import type { Package, Replaceable } from "./renames/replacement.js";
import type {
  BreakingContext,
  BreakingRule,
  BreakReport,
  Comparison,
  CurrentViews,
  RuleBreak,
  Subjects,
} from "./rule.js";
import { type Declaration, type SchemaIndex, walkDeclarations } from "./schema-index.js";

type Subject = Subjects[keyof Subjects];

type Compare = <Kind extends keyof Subjects>(
  kind: Kind,
  previous: Subjects[Kind],
  current: Subjects[Kind] | undefined,
) => void;

/** Calls the rules that have a callback for an element. */
interface Caller {
  readonly compare: Compare;
  show(callback: "previous", previous: Declaration): void;
  show(callback: "previousPackage", first: File): void;
}

/** Calls every rule in one walk over the previous files, pairing each element with its current self. */
export function breaksIn(
  rules: readonly BreakingRule[],
  previousFiles: readonly File[],
  views: CurrentViews,
): RuleBreak[] {
  return collect(rules, views, ({ compare, show }) => {
    for (const file of previousFiles) {
      walkDeclarations(file, (previous) => {
        show("previous", previous);
        pair(previous, views.current, compare);
      });
    }
    for (const files of groupBy(previousFiles, (file) => [file.package]).values()) {
      const first = files.reduce((a, b) => (a.path < b.path ? a : b));
      show("previousPackage", first);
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
  return collect(rules, views, ({ compare }) => {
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
  return collect(rules, views, ({ show }) => show("previous", previous));
}

function collect(rules: readonly BreakingRule[], views: CurrentViews, run: (caller: Caller) => void): RuleBreak[] {
  const breaks: RuleBreak[] = [];
  const reports: BreakReport[] = [];
  const context: BreakingContext = { ...views, report: (found) => reports.push(found) };
  const listeners: Partial<Record<keyof BreakingRule, readonly BreakingRule[]>> = {};
  function rulesWith(callback: keyof BreakingRule): readonly BreakingRule[] {
    listeners[callback] ??= rules.filter((rule) => rule[callback]);
    return listeners[callback];
  }
  function takeReports(rule: BreakingRule, previous: Subject, current?: Subject): void {
    if (reports.length === 0) return;
    const subject = elementOf(previous);
    const element = current ? elementOf(current) : remainsOf(subject, views.current);
    for (const report of reports.splice(0)) breaks.push({ rule, found: { subject, element, ...report } });
  }
  run({
    compare(kind, previous, current) {
      if (current === undefined) return;
      for (const rule of rulesWith(kind)) {
        (rule[kind] as Comparison<typeof previous>)(previous, current, context);
        takeReports(rule, previous, current);
      }
    },
    show(callback: "previous" | "previousPackage", previous: Declaration) {
      for (const rule of rulesWith(callback)) {
        (rule[callback] as BreakingRule["previous"])?.(previous, context);
        takeReports(rule, previous);
      }
    },
  });
  return breaks;
}

/** The first of an enum number's names stands for them all. */
function elementOf(subject: Subject): File | Definition {
  return "kind" in subject ? subject : (subject[0] as EnumValue);
}

/** A declaration as it is now, or else the nearest one around it that still exists. */
function remainsOf(previous: File | Definition, current: SchemaIndex): File | Definition | undefined {
  if (previous.kind === "file") return current.file(previous.path);
  return current.find(previous.kind as "message", previous.fullName) ?? remainsOf(previous.parent, current);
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
