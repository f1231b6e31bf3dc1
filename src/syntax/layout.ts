/** Lines and indentation of a text. */
import type { Span } from "./tree.js";

const LONG_LINE = 2000;

/** For asking many times about one text. A generated file may be one line with a million findings. */
export class Lines {
  /** The last long line that was measured, up to its `\n`. */
  private lastLongLine: Span = { start: 0, end: -1 };

  constructor(private readonly text: string) {}

  startAt(offset: number): number {
    return this.lineAt(offset).start;
  }

  /** The offset of the line's end, before its `\n` or `\r\n`. */
  endAt(offset: number): number {
    const { text } = this;
    const { end } = this.lineAt(offset);
    return end < text.length && end > offset && text[end - 1] === "\r" ? end - 1 : end;
  }

  indentAt(offset: number): string {
    const { text } = this;
    const start = this.startAt(offset);
    let end = start;
    while (text[end] === " " || text[end] === "\t") end++;
    return text.slice(start, end);
  }

  private lineAt(offset: number): Span {
    const { text, lastLongLine } = this;
    if (lastLongLine.start <= offset && offset <= lastLongLine.end) return lastLongLine;
    const end = text.indexOf("\n", offset);
    const line = { start: offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1, end: end < 0 ? text.length : end };
    if (line.end - line.start > LONG_LINE) this.lastLongLine = line;
    return line;
  }
}

/** This and the next two read the whole line each time. */
export function lineStartAt(text: string, offset: number): number {
  return new Lines(text).startAt(offset);
}

export function lineEndAt(text: string, offset: number): number {
  return new Lines(text).endAt(offset);
}

export function indentAt(text: string, offset: number): string {
  return new Lines(text).indentAt(offset);
}

export function startsLine(text: string, offset: number): boolean {
  let before = offset - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  return before < 0 || text[before] === "\n";
}

export function isMultiline(text: string, { start, end }: Span): boolean {
  return text.slice(start, end).includes("\n");
}
