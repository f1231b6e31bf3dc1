/**
 * Searches by place in the tree, which may be repeated for every node. Each builds an index when it first meets a long
 * list or chain, which must not change afterwards.
 */
import { SHORT } from "../util/search.js";
import { countWhile, isWithin } from "./spans.js";
import type { Node, Span } from "./tree.js";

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
