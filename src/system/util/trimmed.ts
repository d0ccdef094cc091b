// The first push gives an array room for 17 items. A large schema keeps a million lists of one or two, where that
// room is a third of the memory.

/** A copy without spare room. */
export function trimmed<Item>(items: readonly Item[]): Item[] {
  return items.slice();
}

/** The list with one more item. A first item gets a list of its own size. */
export function appended<Item>(items: Item[], item: Item): Item[] {
  if (items.length === 0) return [item];
  items.push(item);
  return items;
}
