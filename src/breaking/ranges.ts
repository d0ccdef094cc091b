import type { NumberRange } from "../compiler/schema/model.js";

type Range = Pick<NumberRange, "start" | "end">;

/** Each list in order and without overlaps, which an image may have. */
const mergedLists = new WeakMap<readonly Range[], Range[]>();

export function covers(ranges: readonly Range[], number: number): boolean {
  return uncovered({ start: number, end: number }, ranges).length === 0;
}

/** The pieces of a range that none of the others cover, however those are split or merged. */
export function uncovered(range: Range, others: readonly Range[]): Range[] {
  const sorted = merged(others);
  const gaps: Range[] = [];
  let next = range.start;
  for (let index = firstReaching(sorted, next); index < sorted.length; index++) {
    const { start, end } = sorted[index] as Range;
    if (start > range.end) break;
    if (start > next) gaps.push({ start: next, end: start - 1 });
    next = end + 1;
  }
  return next <= range.end ? [...gaps, { start: next, end: range.end }] : gaps;
}

function merged(ranges: readonly Range[]): Range[] {
  const known = mergedLists.get(ranges);
  if (known) return known;
  const result: Range[] = [];
  for (const { start, end } of ranges.filter((range) => range.start <= range.end).sort((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end + 1) result[result.length - 1] = { start: last.start, end: Math.max(last.end, end) };
    else result.push({ start, end });
  }
  mergedLists.set(ranges, result);
  return result;
}

/** The index of the first range that ends at or after a number. */
function firstReaching(sorted: readonly Range[], number: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((sorted[middle] as Range).end < number) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** As a `reserved` or `extensions` statement lists them. */
export function rangesText(ranges: readonly Range[]): string {
  return ranges.map(({ start, end }) => (start === end ? `${start}` : `${start} to ${end}`)).join(", ");
}
