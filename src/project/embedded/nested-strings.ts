import type { Span } from "../../syntax/tree.js";
import type { Quoted } from "./quoted.js";

/** What sets the strings of Swift and Kotlin apart. Both nest comments, and nest strings in interpolations. */
export interface Dialect {
  /** Finds the next comment, bracket, character literal or opening quote. It is global. */
  readonly code: RegExp;
  /** For the string with this opening quote: finds its next escape, interpolation or (in group 1) end. It is global. */
  inside(opening: string): RegExp;
}

export interface HostString extends Quoted {
  readonly holes: readonly Span[];
  /** A `+` stands before or after it. */
  readonly isJoined: boolean;
}

interface OpenString {
  readonly opening: string;
  readonly start: number;
  readonly inside: RegExp;
  readonly holes: Span[];
  holeStart: number;
  /** Of brackets, in the interpolation being read; 0 outside one. */
  depth: number;
}

/** The strings that are not inside other strings. */
export function stringsOf(host: string, dialect: Dialect): HostString[] {
  const found: HostString[] = [];
  const open: OpenString[] = [];
  for (let at = 0; ;) {
    const string = open.at(-1);
    const isInText = string?.depth === 0;
    const pattern = isInText ? string.inside : dialect.code;
    pattern.lastIndex = at;
    const match = pattern.exec(host);
    if (match === null) return found;
    const token = match[0];
    at = pattern.lastIndex;
    if (isInText) {
      if (match[1] === undefined) readInText(string, token, at);
      else if (open.pop() && open.length === 0 && token !== "\n") found.push(close(host, string, match.index, at));
    } else {
      at = readInCode(host, token, at, open, dialect);
    }
  }
}

/** Returns where to read on. */
function readInCode(host: string, token: string, end: number, open: OpenString[], dialect: Dialect): number {
  if (token === "/*") return commentEnd(host, end);
  const string = open.at(-1);
  if (token.endsWith('"') && !token.startsWith("//")) {
    open.push({ opening: token, start: end, inside: dialect.inside(token), holes: [], holeStart: 0, depth: 0 });
  } else if (string !== undefined && token.length === 1) {
    string.depth += "({".includes(token) ? 1 : -1;
    if (string.depth === 0) string.holes.push({ start: string.holeStart, end });
  }
  return end;
}

function readInText(string: OpenString, token: string, end: number): void {
  const start = end - token.length;
  if (token === "${" || /^\\#*\($/.test(token)) {
    string.holeStart = start;
    string.depth = 1;
  } else if (token.startsWith("$")) {
    string.holes.push({ start, end });
  }
}

function close(host: string, { opening, start, holes }: OpenString, end: number, after: number): HostString {
  const before = start - opening.length;
  const isJoined =
    /\+=?\s*$/.test(host.slice(Math.max(0, before - 40), before)) ||
    /^(?:\.\w+\(\))?\s*\+/.test(host.slice(after, after + 40));
  return { start, end, opening, closing: host.slice(end, after), holes, isJoined };
}

function commentEnd(host: string, start: number): number {
  const mark = /\/\*|\*\//g;
  mark.lastIndex = start;
  for (let depth = 1; depth > 0;) {
    const match = mark.exec(host);
    if (match === null) return host.length;
    depth += match[0] === "/*" ? 1 : -1;
  }
  return mark.lastIndex;
}

export function isMultiline({ opening }: HostString): boolean {
  return opening.endsWith('"""');
}
