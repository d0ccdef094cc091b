/** Up to this length a scan is quicker than a map. */
const SHORT = 32;

/** Finds the first item with a key, in lists that only grow. Long lists get a map, so that no file takes quadratic time. */
export class ListIndex<Item, Key> {
  readonly #keyOf: (item: Item) => Key;
  readonly #indexes = new WeakMap<readonly Item[], { readonly items: Map<Key, Item>; length: number }>();

  constructor(keyOf: (item: Item) => Key) {
    this.#keyOf = keyOf;
  }

  find(list: readonly Item[], key: Key): Item | undefined {
    if (list.length <= SHORT) {
      for (const item of list) if (this.#keyOf(item) === key) return item;
      return undefined;
    }
    const index = this.#indexes.get(list) ?? { items: new Map<Key, Item>(), length: 0 };
    this.#indexes.set(list, index);
    for (const item of list.slice(index.length)) {
      if (!index.items.has(this.#keyOf(item))) index.items.set(this.#keyOf(item), item);
    }
    index.length = list.length;
    return index.items.get(key);
  }
}
