/** Lines and indentation of a text. */
import type { Span } from "./tree.js";

const LONG_LINE = 2000;
/** The last long line that was measured, up to its `\n`. A generated file may be one line with a million findings. */
let longLine = { text: "", start: 0, end: -1 };

function lineAt(text: string, offset: number): Span {
  if (longLine.start <= offset && offset <= longLine.end && longLine.text === text) {
    // An equal text that is another string would be compared in full each time.
    longLine.text = text;
    return longLine;
  }
  const end = text.indexOf("\n", offset);
  const line = {
    text,
    start: offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1,
    end: end < 0 ? text.length : end,
  };
  if (line.end - line.start > LONG_LINE) longLine = line;
  return line;
}

export function lineStartAt(text: string, offset: number): number {
  return lineAt(text, offset).start;
}

/** The offset of the line's end, before its `\n` or `\r\n`. */
export function lineEndAt(text: string, offset: number): number {
  const { end } = lineAt(text, offset);
  return end < text.length && end > offset && text[end - 1] === "\r" ? end - 1 : end;
}

export function indentAt(text: string, offset: number): string {
  const start = lineStartAt(text, offset);
  let end = start;
  while (text[end] === " " || text[end] === "\t") end++;
  return text.slice(start, end);
}

export function startsLine(text: string, offset: number): boolean {
  let before = offset - 1;
  while (text[before] === " " || text[before] === "\t") before--;
  return before < 0 || text[before] === "\n";
}

export function isMultiline(text: string, { start, end }: Span): boolean {
  return text.slice(start, end).includes("\n");
}
