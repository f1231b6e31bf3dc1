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
    while (head < shorter && before.charCodeAt(head) === after.charCodeAt(head)) head++;
    const matchesFromEnd = (): boolean =>
      before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail);
    while (head + tail < shorter && matchesFromEnd()) tail++;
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
