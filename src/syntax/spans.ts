/** Stretches of text, and sorted lists of them. */
import type { Span } from "./tree.js";

export function isWithin(inner: Span, outer: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** How many items pass a test that holds for the start of the list and for nothing after it. */
export function countWhile<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (test(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The spans of a sorted, disjoint list that overlap a range. */
export function overlapping<Item extends Span>(spans: readonly Item[], { start, end }: Span): Item[] {
  return spans.slice(
    countWhile(spans, (it) => it.end <= start),
    countWhile(spans, (it) => it.start < end),
  );
}

/** The same with those that end where it starts, or start where it ends. */
export function touching<Item extends Span>(spans: readonly Item[], { start, end }: Span): Item[] {
  return overlapping(spans, { start: start - 1, end: end + 1 });
}

/** The spans of a sorted, disjoint list that end at or before an offset, nearest first. */
export function* preceding<Item extends Span>(spans: readonly Item[], offset: number): Generator<Item> {
  for (let i = countWhile(spans, ({ end }) => end <= offset) - 1; i >= 0; i--) yield spans[i] as Item;
}

/** A sorted, disjoint list that covers the same text. */
export function merged(spans: readonly Span[]): Span[] {
  const result: { start: number; end: number }[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = result.at(-1);
    if (last && start <= last.end) last.end = Math.max(last.end, end);
    else result.push({ start, end });
  }
  return result;
}
