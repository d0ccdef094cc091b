import { compareText } from "../source/diagnostic.js";

export interface Disagreement<Item> {
  readonly key: string;
  readonly members: readonly Item[];
  /** Distinct and sorted; at least two. */
  readonly values: readonly string[];
}

/** Puts each item in the group of every key that it has. */
export function groupBy<Item, Key>(items: Iterable<Item>, keysOf: (item: Item) => Iterable<Key>): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      const group = groups.get(key);
      if (group) group.push(item);
      else groups.set(key, [item]);
    }
  }
  return groups;
}

/** The groups of items that share a key but not a value. */
export function disagreements<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
  valueFor: (item: Item) => string,
): Disagreement<Item>[] {
  return [...groupBy(items, (item) => [keyOf(item)])].flatMap(([key, members]) => {
    const values = new Set(members.map(valueFor));
    return values.size > 1 ? { key, members, values: [...values].sort(compareText) } : [];
  });
}
