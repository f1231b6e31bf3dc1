/** The pieces of a string literal: from a quote, or the `)` of an interpolation, to the next quote or `\(`. */
import { markerEnd } from "./placeholders.js";
import type { Problems } from "./problems.js";
import type { Span } from "./tree.js";

const LINE_FEED = 10;
const RETURN = 13;
const QUOTE = 34;
const DOLLAR = 36;
const BACKSLASH = 92;
const OPEN_BRACE = 123;

const ESCAPE = /\\(?:[0\\tnr"']|u\{[\da-fA-F]{0,8}\})/y;

export interface StringPiece {
  readonly end: number;
  /** It ends with `\(`. */
  readonly isInterrupted: boolean;
}

/** Takes what is found inside a piece. */
export interface StringNotes {
  readonly problems: Problems;
  readonly placeholders: Span[];
}

export function readStringPiece(text: string, start: number, notes?: StringNotes): StringPiece {
  let at = start + 1;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) return { end: at + 1, isInterrupted: false };
    if (code === LINE_FEED) break;
    if (code === BACKSLASH && text[at + 1] === "(") return { end: at + 2, isInterrupted: true };
    if (code === BACKSLASH) at = escapeEnd(text, at, notes);
    else if (code === DOLLAR || code === OPEN_BRACE) at = markerInStringEnd(text, at, notes);
    else at++;
  }
  if (text.charCodeAt(at - 1) === RETURN) at--;
  notes?.problems.report(start, at, 'Expected `"` to close this string before the end of the line.');
  return { end: at, isInterrupted: false };
}

function escapeEnd(text: string, start: number, notes: StringNotes | undefined): number {
  ESCAPE.lastIndex = start;
  if (ESCAPE.test(text)) return ESCAPE.lastIndex;
  const message = "Expected one of `0`, `\\`, `t`, `n`, `r`, `\"`, `'`, `u{…}` or `(` after the backslash.";
  if (text[start + 1] !== "$") notes?.problems.report(start, start + 1, message);
  return start + 1;
}

function markerInStringEnd(text: string, start: number, notes: StringNotes | undefined): number {
  const end = text.startsWith("$_", start) ? start + 2 : markerEnd(text, start);
  // `$_` masks a short hole of a host, but a lone `$` is money; and with a quote inside, the braces may belong to two strings.
  if (end <= start + 1 || text.slice(start, end).includes('"')) return start + 1;
  notes?.placeholders.push({ start, end });
  return end;
}
