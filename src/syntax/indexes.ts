/**
 * Searches that may be repeated for every item of a file. Each builds an index when it first meets a long list or
 * chain, which must not change afterwards; short ones, as in nearly all real code, are simply scanned.
 */
import { countWhile, isWithin } from "./spans.js";
import type { Node, Span } from "./tree.js";

const SHORT = 32;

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

/** Makes a search for the items that lie within a range, in their order. */
export function searchByPlace<Item>(spanOf: (item: Item) => Span): (items: readonly Item[], range: Span) => Item[] {
  const indexes = new WeakMap<readonly Item[], { item: Item; position: number; start: number }[]>();
  return (items, range) => {
    if (items.length <= SHORT) return items.filter((it) => isWithin(spanOf(it), range));
    let index = indexes.get(items);
    if (!index) {
      index = items.map((item, position) => ({ item, position, start: spanOf(item).start }));
      indexes.set(
        items,
        index.sort((a, b) => a.start - b.start),
      );
    }
    return index
      .slice(
        countWhile(index, ({ start }) => start < range.start),
        countWhile(index, ({ start }) => start <= range.end),
      )
      .filter(({ item }) => isWithin(spanOf(item), range))
      .sort((a, b) => a.position - b.position)
      .map(({ item }) => item);
  };
}

/** Makes a search for the nearest of a node and its ancestors that passes a test. A chain is as deep as it is long. */
export function searchUpwards(test: (node: Node) => boolean): (node: Node | undefined) => Node | undefined {
  const shortcuts = new WeakMap<Node, Node | undefined>();
  return (start) => {
    let node = start;
    for (let steps = 0; steps < SHORT; steps++, node = node.parent) if (!node || test(node)) return node;
    const passed: Node[] = [];
    for (; node && !test(node); node = shortcuts.has(node) ? shortcuts.get(node) : node.parent) passed.push(node);
    for (const inner of passed) shortcuts.set(inner, node);
    return node;
  };
}
