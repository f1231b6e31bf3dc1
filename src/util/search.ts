/**
 * Searches that may be repeated for every item of a file. Each builds an index when it first meets a long list, which
 * must not change afterwards.
 */

/** Up to this length, as in nearly all real code, scanning is cheaper than an index. */
export const SHORT = 32;

/** Makes a search for the items that have a key, in their order. */
export function searchByKey<Item>(
  keyOf: (item: Item) => unknown,
): (items: readonly Item[], key: unknown) => readonly Item[] {
  const indexed = searchByKeys((item: Item) => [keyOf(item)]);
  return (items, key) => (items.length <= SHORT ? items.filter((it) => keyOf(it) === key) : indexed(items, key));
}

/** The same for items with any number of keys. */
export function searchByKeys<Item>(
  keysOf: (item: Item) => readonly unknown[],
): (items: readonly Item[], key: unknown) => readonly Item[] {
  const indexes = new WeakMap<readonly Item[], Map<unknown, Item[]>>();
  return (items, key) => {
    if (items.length <= SHORT) return items.filter((it) => keysOf(it).includes(key));
    let index = indexes.get(items);
    if (!index) {
      indexes.set(items, (index = new Map<unknown, Item[]>()));
      for (const item of items) {
        for (const own of keysOf(item)) {
          const alike = index.get(own);
          if (!alike) index.set(own, [item]);
          else if (alike.at(-1) !== item) alike.push(item);
        }
      }
    }
    return index.get(key) ?? [];
  };
}
