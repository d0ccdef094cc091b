// Limits on how many characters, bytes, items or pairs a value has.
import type { MessageValue } from "../../compiler/schema/model.js";
import { findValue } from "../../compiler/schema/values.js";

export type Span = readonly [least: number, most: number];

/** The names of the rules that bound one count. */
export interface CountRules {
  readonly lower: readonly string[];
  readonly upper: readonly string[];
}

export const ANY_COUNT: Span = [0, Number.POSITIVE_INFINITY];

export function boundsOf(typed: MessageValue | undefined, { lower, upper }: CountRules): Span {
  const written = (names: readonly string[]): number[] => names.flatMap((name) => countOf(typed, name) ?? []);
  return [Math.max(ANY_COUNT[0], ...written(lower)), Math.min(ANY_COUNT[1], ...written(upper))];
}

/** The rules that some count in the span breaks. */
export function brokenCounts(
  typed: MessageValue | undefined,
  { lower, upper }: CountRules,
  [least, most]: Span,
): string[] {
  return [
    ...lower.filter((name) => least < (countOf(typed, name) ?? least)),
    ...upper.filter((name) => most > (countOf(typed, name) ?? most)),
  ];
}

function countOf(typed: MessageValue | undefined, name: string): number | undefined {
  const value = findValue(typed, name)?.values[0];
  return typeof value === "bigint" ? Number(value) : undefined;
}
