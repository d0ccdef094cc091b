import type { NumberRange } from "../schema/model.js";

type Range = Pick<NumberRange, "start" | "end">;

export function covers(ranges: readonly Range[], number: number): boolean {
  return ranges.some(({ start, end }) => start <= number && number <= end);
}

/** The pieces of a range that none of the others cover, however those are split or merged. */
export function uncovered(range: Range, others: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let next = range.start;
  const overlapping = others.filter(({ start, end }) => start <= range.end && end >= range.start);
  for (const { start, end } of overlapping.sort((a, b) => a.start - b.start)) {
    if (start > next) gaps.push({ start: next, end: start - 1 });
    next = Math.max(next, end + 1);
  }
  return next <= range.end ? [...gaps, { start: next, end: range.end }] : gaps;
}

/** As a `reserved` or `extensions` statement lists them. */
export function rangesText(ranges: readonly Range[]): string {
  return ranges.map(({ start, end }) => (start === end ? `${start}` : `${start} to ${end}`)).join(", ");
}
