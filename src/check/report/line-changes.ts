import { diffArrays } from "diff";

/** Lines that others replace. Lines count from 0, ends are exclusive, and either side may be empty. */
export interface LineChange {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

/**
 * A diff takes time in the square of the number of changes, and new indents or line ends change nearly every line.
 * A line that one side lacks cannot be kept, so only the others are compared.
 */
export function lineChanges(old: readonly string[], current: readonly string[]): LineChange[] {
  const [oldShared, newShared] = [sharedLines(old, current), sharedLines(current, old)];
  const changes: LineChange[] = [];
  let [oldStart, newStart] = [0, 0];
  const keep = (oldEnd: number, newEnd: number): void => {
    if (oldEnd > oldStart || newEnd > newStart) changes.push({ oldStart, oldEnd, newStart, newEnd });
    oldStart = oldEnd + 1;
    newStart = newEnd + 1;
  };
  let [oldAt, newAt] = [0, 0];
  const parts = diffArrays(
    oldShared.map((index) => old[index]),
    newShared.map((index) => current[index]),
  );
  for (const { added, removed, count } of parts) {
    if (added) newAt += count;
    else if (removed) oldAt += count;
    else for (let left = count; left > 0; left--) keep(oldShared[oldAt++] as number, newShared[newAt++] as number);
  }
  keep(old.length, current.length);
  return changes;
}

/** The indexes of the lines that `others` has too. */
function sharedLines(lines: readonly string[], others: readonly string[]): number[] {
  const known = new Set(others);
  return [...lines.keys()].filter((index) => known.has(lines[index] as string));
}
