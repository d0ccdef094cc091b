import type { Extent } from "./places.js";

/** Moves marks along with the text that they are on. Those whose start or end was rewritten are dropped. */
export function followEdit<Mark extends Extent>(marks: readonly Mark[], before: string, after: string): Mark[] {
  if (marks.length === 0 || before === after) return [...marks];
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shorter - head && before[before.length - tail - 1] === after[after.length - tail - 1]) tail++;
  const [editEnd, growth] = [before.length - tail, after.length - before.length];
  return marks.flatMap((mark) => {
    const { start, end } = mark;
    if (end <= head) return mark;
    if (start >= editEnd) return { ...mark, start: start + growth, end: end + growth };
    return start < head && end > editEnd ? { ...mark, end: end + growth } : [];
  });
}
