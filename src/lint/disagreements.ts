import { compareText } from "../system/util/compare-text.js";
import { groupBy } from "../system/util/group-by.js";

export interface Disagreement<Item> {
  readonly key: string;
  readonly members: readonly Item[];
  /** Distinct and sorted; at least two. */
  readonly values: readonly string[];
}

/** The groups of items that share a key but not a value. */
export function disagreements<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  valueFor: (item: Item) => string,
): Disagreement<Item>[] {
  // Most groups agree, and this way those cost no list.
  const firstValues = new Map<string, string>();
  const splitKeys = new Set<string>();
  for (const item of items) {
    const key = keyOf(item);
    const first = firstValues.get(key);
    if (first === undefined) firstValues.set(key, valueFor(item));
    else if (first !== valueFor(item)) splitKeys.add(key);
  }
  const split = splitKeys.size === 0 ? [] : items.filter((item) => splitKeys.has(keyOf(item)));
  return [...groupBy(split, (item) => [keyOf(item)])].map(([key, members]) => ({
    key,
    members,
    values: [...new Set(members.map(valueFor))].sort(compareText),
  }));
}
