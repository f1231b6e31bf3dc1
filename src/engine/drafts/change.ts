import type { Span } from "../../syntax/tree.js";

/** The one stretch in which two texts differ, and where it moves the rest. */
export class Change implements Span {
  /** In the text before. */
  readonly start: number;
  readonly end: number;
  readonly growth: number;

  constructor(before: string, after: string) {
    const shorter = Math.min(before.length, after.length);
    let [head, tail] = [0, 0];
    // Comparing whole stretches is many times quicker than going by characters.
    for (const step of [1024, 32, 1]) {
      while (head + step <= shorter && before.slice(head, head + step) === after.slice(head, head + step)) head += step;
    }
    for (const step of [1024, 32, 1]) {
      const next = (text: string): string => text.slice(text.length - tail - step, text.length - tail);
      while (head + tail + step <= shorter && next(before) === next(after)) tail += step;
    }
    this.start = head;
    this.end = before.length - tail;
    this.growth = after.length - before.length;
  }

  /** A place of the text before, in the text after. Undefined if the change took away one of its ends. */
  moved<Place extends Span>(place: Place): Place | undefined {
    if (place.end <= this.start) return place;
    if (place.end < this.end) return undefined;
    const end = place.end + this.growth;
    if (place.start >= this.end) return { ...place, start: place.start + this.growth, end };
    return place.start <= this.start ? { ...place, end } : undefined;
  }
}
