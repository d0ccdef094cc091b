// Whether a field's new rules reject something that its old ones accepted.
import { isExtension, mapEntryOf } from "../../compiler/schema/fields.js";
import type { Field, Message } from "../../compiler/schema/model.js";
import { findValue, getBoolean, getMessage, optionName } from "../../compiler/schema/values.js";
import { boundsOf, brokenCounts } from "./counts.js";
import { numberObjections, objectionsToZero } from "./numbers.js";
import { type Validated, validatedValue } from "./read.js";
import { objectionsToText, textObjections } from "./text.js";
import {
  celTightenings,
  lacking,
  type Objections,
  quotation,
  ruleText,
  type Tightening,
  undecided,
} from "./tightening.js";

const ITEMS = { lower: ["min_items", "min_pairs"], upper: ["max_items", "max_pairs"] };

/** `old` is absent for a new field, which old writers leave unset. */
export function fieldTightenings(old: Validated | undefined, now: Validated): Tightening[] {
  const ofValues = old ? valueTightenings(old, now) : [];
  const wasUnsetAccepted = !old || objectionsToUnset(old).every(({ isUndecided }) => isUndecided);
  // What could not be decided of the old rules is no news while they apply as they did.
  const isNews = ({ before, after, isUndecided }: Tightening): boolean =>
    !(isUndecided && before === after && old && checksUnset(old));
  const ofUnset = wasUnsetAccepted ? objectionsToUnset(now, old).filter(isNews) : [];
  return [...ofValues, ...ofUnset.filter(({ rule }) => !ofValues.some((each) => each.rule === rule))];
}

function checksUnset({ hasPresence, ignoresZero }: Validated): boolean {
  return !hasPresence && !ignoresZero;
}

function objectionsToUnset(rules: Validated, old?: Validated): Tightening[] {
  if (rules.isRequired) return [{ rule: "required", before: undefined, after: "true" }];
  if (!checksUnset(rules)) return [];
  const expressions = rules.expressions.map((each) => {
    const isKept = lacking([each], old?.expressions ?? []).length === 0;
    return { rule: "cel", before: isKept ? quotation(each) : undefined, after: quotation(each), isUndecided: true };
  });
  return [...described(objectionsToEmpty(rules), old, rules), ...expressions];
}

function objectionsToEmpty(rules: Validated): Objections {
  const family = familyOf(rules.kind);
  if (family === "list") return new Map(brokenCounts(rules.typed, ITEMS, [0, 0]).map((name) => [name, true]));
  return family === "text" ? objectionsToText(rules, "") : objectionsToZero(rules);
}

function valueTightenings(old: Validated, now: Validated): Tightening[] {
  // Other rules see the change of type.
  if (old.kind && now.kind && familyOf(old.kind) !== familyOf(now.kind)) return [];
  const skipsZero = (old.isRequired && !old.hasPresence) || (now.ignoresZero && !now.hasPresence);
  const objectionsOf = { text: textObjections, number: numberObjections, list: listObjections }[familyOf(now.kind)];
  const standard = described(objectionsOf({ ...old, kind: now.kind }, now, skipsZero), old, now);
  const expressions = celTightenings(old.expressions, now.expressions);
  const added = [
    ...standard,
    ...(hasLostStandardRule(old, now) ? expressions.map(undecided) : expressions),
    ...predefinedTightenings(old, now),
  ];
  const mayRestate = hasLostOpaqueRule(old, now);
  return [
    ...added.map((each) => (mayRestate && each.before === undefined ? undecided(each) : each)),
    ...innerTightenings(old, now),
    ...(old.isSkipped && !now.isSkipped && holdsRules(now.field)
      ? [{ rule: "ignore", before: "IGNORE_ALWAYS", after: "another value" }]
      : []),
  ];
}

/** A new expression may say what that rule said. */
function hasLostStandardRule(old: Validated, now: Validated): boolean {
  const names = old.typed?.fields.map(({ field }) => optionName(field)) ?? [];
  return (old.isRequired && !now.isRequired) || names.some((name) => !findValue(now.typed, name));
}

/** A new rule may say what a pattern or an expression said. */
function hasLostOpaqueRule(old: Validated, now: Validated): boolean {
  const hasLostPattern = ruleText(old.typed, "pattern") !== undefined && ruleText(now.typed, "pattern") === undefined;
  return hasLostPattern || lacking(old.expressions, now.expressions).length > 0;
}

function listObjections(old: Validated, now: Validated, skipsZero: boolean): Objections {
  const [least, most] = boundsOf(old.typed, ITEMS);
  const names = brokenCounts(now.typed, ITEMS, [Math.max(least, Number(skipsZero)), most]);
  if (getBoolean(now.typed, "unique") && !getBoolean(old.typed, "unique") && most > 1) names.push("unique");
  return new Map(names.map((name) => [name, true]));
}

/** Those for a list's items, and for a map's keys and values. */
function innerTightenings(old: Validated, now: Validated): Tightening[] {
  const names = now.kind === "map" ? ["keys", "values"] : now.kind === "repeated" ? ["items"] : [];
  return names.flatMap((name, index) => {
    const inner = ({ field, typed }: Validated): Validated =>
      validatedValue(mapEntryOf(field)?.fields[index] ?? field, getMessage(typed, name));
    return fieldTightenings(inner(old), inner(now)).map((each) => ({
      ...each,
      rule: `${now.kind}.${name}.${each.rule}`,
    }));
  });
}

/** A predefined rule is an expression with a value, so only that it is new says anything. */
function predefinedTightenings(old: Validated, now: Validated): Tightening[] {
  const changed = (now.typed?.fields ?? [])
    .filter(({ field, values }) => isExtension(field) && values[0] !== false)
    .map(({ field }) => optionName(field))
    .filter((name) => ruleText(old.typed, name) !== ruleText(now.typed, name));
  // An image without its imports may hold the same rule as bytes.
  return described(new Map(changed.map((name) => [name, !ruleText(old.typed, name) && !old.typed?.unknown])), old, now);
}

function described(objections: Objections, old: Validated | undefined, now: Validated): Tightening[] {
  return [...objections].map(([name, isCertain]) => ({
    rule: `${now.kind}.${name}`,
    before: ruleText(old?.typed, name),
    after: ruleText(now.typed, name) ?? "",
    isUndecided: !isCertain,
  }));
}

function familyOf(kind: string | undefined): "text" | "list" | "number" {
  if (kind === "repeated" || kind === "map") return "list";
  return ["string", "bytes", "any", "field_mask"].includes(kind ?? "") ? "text" : "number";
}

/** Whether anything inside a field's message has rules. */
function holdsRules({ resolvedType }: Field): boolean {
  const reached = new Set<Message>(resolvedType?.kind === "message" ? [resolvedType] : []);
  for (const message of reached) {
    const options = [message, ...message.fields, ...message.oneofs].flatMap((each) => each.options?.fields ?? []);
    if (options.some(({ field }) => field.fullName.startsWith("buf.validate."))) return true;
    for (const field of message.fields) if (field.resolvedType?.kind === "message") reached.add(field.resolvedType);
  }
  return false;
}
