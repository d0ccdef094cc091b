import type { MessageValue, Value } from "../../compiler/schema/model.js";
import { findValue, isMessageValue } from "../../compiler/schema/values.js";
import { quote } from "../wording.js";

/** A rule that rejects something which the earlier rules accepted. */
export interface Tightening {
  /** Like `repeated.items.string.max_len`. */
  readonly rule: string;
  readonly before: string | undefined;
  readonly after: string;
  /** Set when it may do so, and may not. */
  readonly isUndecided?: boolean;
}

/** The rules of one kind that reject a value, by name. True means for certain, and false that it cannot be decided. */
export type Objections = Map<string, boolean>;

const CEL_TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\w+|\S/g;

/** An expression that joins the others is taken to reject something. One that replaces another may only restate it. */
export function celTightenings(old: readonly string[], now: readonly string[]): Tightening[] {
  const [before] = lacking(old, now).map(quotation);
  return lacking(now, old).map((added) => ({
    rule: "cel",
    before,
    after: quotation(added),
    isUndecided: before !== undefined,
  }));
}

export function undecided(tightening: Tightening): Tightening {
  return { ...tightening, isUndecided: true };
}

/** Layout is no difference. */
export function lacking(expressions: readonly string[], from: readonly string[]): string[] {
  const tokensOf = (expression: string): string => expression.match(CEL_TOKEN)?.join(" ") ?? "";
  const known = new Set(from.map(tokensOf));
  return expressions.filter((each) => !known.has(tokensOf(each)));
}

export function quotation(expression: string): string {
  return quote(expression.trim().replace(/\s+/g, " "));
}

/** A rule's value as people write it. Absent when it is not set. */
export function ruleText(rules: MessageValue | undefined, name: string): string | undefined {
  const entry = findValue(rules, name);
  if (!entry || entry.values.length === 0) return undefined;
  const text = entry.values.map(valueText).join(", ");
  return entry.field.label === "repeated" ? `[${text}]` : text;
}

function valueText(value: Value): string {
  if (isMessageValue(value)) {
    const parts = value.fields.map(({ field, values }) => `${field.name}: ${values.map(valueText).join(", ")}`);
    return `{${parts.sort().join(", ")}}`;
  }
  if (value instanceof Uint8Array) return quote(Buffer.from(value).toString("latin1"));
  return typeof value === "string" ? quote(value) : `${value}`;
}
