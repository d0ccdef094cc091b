// Rules on numbers, enums, bools and times. They can differ only at or beside the values that they name, so those are tried.
import { FieldType, SCALAR_TYPES } from "../../compiler/schema/descriptor-enums.js";
import { wholeNumbersOf } from "../../compiler/schema/integers.js";
import type { Field, MessageValue, Value } from "../../compiler/schema/model.js";
import { nanosecondsOf } from "../../compiler/schema/time.js";
import { findValue, getBoolean, isMessageValue } from "../../compiler/schema/values.js";
import type { Validated } from "./read.js";
import type { Objections } from "./tightening.js";

type Amount = number | bigint;

const NAMING_RULES = ["const", "in", "not_in", "lt", "lte", "gt", "gte"];

/** What the new rules object to among the values that the old ones accepted. */
export function numberObjections(old: Validated, now: Validated, skipsZero: boolean): Objections {
  const isAccepted = (value: Amount): boolean =>
    !(skipsZero && Number(value) === 0) && rejecting(old, value).length === 0;
  const names = samplesOf(old, now)
    .filter(isAccepted)
    .flatMap((value) => rejecting(now, value));
  for (const name of ["lt_now", "gt_now"])
    if (getBoolean(now.typed, name) && !getBoolean(old.typed, name)) names.push(name);
  const [[earlier = Number.POSITIVE_INFINITY], [within]] = [
    amountsOf(old.typed, "within"),
    amountsOf(now.typed, "within"),
  ];
  if (within !== undefined && within < earlier) names.push("within");
  return new Map(names.map((name) => [name, true]));
}

export function objectionsToZero(rules: Validated): Objections {
  return new Map(rejecting(rules, 0n).map((name) => [name, true]));
}

function rejecting({ typed, field }: Validated, value: Amount): string[] {
  // These operators compare a bigint with a number exactly.
  const isAmong = (amounts: readonly Amount[]): boolean => amounts.some((each) => each <= value && each >= value);
  const names = ["const", "in"].filter((name) => amountsOf(typed, name).length > 0 && !isAmong(amountsOf(typed, name)));
  if (isAmong(amountsOf(typed, "not_in"))) names.push("not_in");
  if (getBoolean(typed, "finite") && !Number.isFinite(Number(value))) names.push("finite");
  if (getBoolean(typed, "defined_only") && !isAmong(declaredIn(field))) names.push("defined_only");
  return [...names, ...brokenBounds(typed, value)];
}

/** With the upper bound below the lower one, a value must lie outside them. */
function brokenBounds(typed: MessageValue | undefined, value: Amount): string[] {
  const [lt, lte, gt, gte] = ["lt", "lte", "gt", "gte"].map((name) => amountsOf(typed, name)[0]);
  const broken = [
    lt !== undefined && !(value < lt) && "lt",
    lte !== undefined && !(value <= lte) && "lte",
    gt !== undefined && !(value > gt) && "gt",
    gte !== undefined && !(value >= gte) && "gte",
  ].filter((name) => name !== false);
  const [upper, lower] = [lt ?? lte, gt ?? gte];
  const isInverted = upper !== undefined && lower !== undefined && upper < lower;
  return isInverted && broken.length < 2 ? [] : broken;
}

function samplesOf(old: Validated, now: Validated): Amount[] {
  const named = [old, now].flatMap(({ typed }) => NAMING_RULES.flatMap((name) => amountsOf(typed, name)));
  if (now.kind === "float" || now.kind === "double") {
    const sorted = [0, -Number.MAX_VALUE, Number.MAX_VALUE, ...named.map(Number)].sort((a, b) => a - b);
    const between = sorted.map((value, index) => value / 2 + (sorted[index + 1] ?? value) / 2);
    return [...sorted, ...between, Number.NaN, Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  }
  const declared = declaredIn(old.field);
  if (old.field.resolvedType?.kind === "enum" && old.field.resolvedType.features.enumType === "CLOSED") return declared;
  const near = [0n, ...named, ...declared, ...declaredIn(now.field)]
    .filter((value) => Number.isInteger(Number(value)))
    .flatMap((value) => [BigInt(value) - 1n, BigInt(value), BigInt(value) + 1n]);
  // A wrapper's kind names the type of its value.
  const range = wholeNumbersOf(
    old.field.type === FieldType.Message ? (SCALAR_TYPES.get(now.kind ?? "") ?? FieldType.Message) : old.field.type,
  );
  return range ? near.filter((value) => value >= range.min && value <= range.max) : near;
}

function declaredIn({ resolvedType }: Field): number[] {
  return resolvedType?.kind === "enum" ? resolvedType.values.map(({ number }) => number) : [];
}

function amountsOf(typed: MessageValue | undefined, name: string): Amount[] {
  return findValue(typed, name)?.values.map(amountOf) ?? [];
}

function amountOf(value: Value): Amount {
  if (isMessageValue(value)) return nanosecondsOf(value);
  return typeof value === "bigint" ? value : Number(value);
}
