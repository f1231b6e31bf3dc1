/** Strings between quotes, in any language. Those that `+` joins are read as one program. */
import type { Span } from "../../syntax/tree.js";
import { mentionsCadence } from "./detect.js";
import { withLineEndsOf, type Notation } from "./escapes.js";
import type { Literal } from "./literal.js";
import { Mask } from "./mask.js";

/** The span is that of the contents. */
export interface Quoted extends Span {
  /** With any prefix, as in `f"` or `r#"`. */
  readonly opening: string;
  readonly closing: string;
  readonly holes?: readonly Span[];
}

export interface Style {
  readonly notations: readonly Notation[];
  /** It has no backslash escapes. */
  readonly isRaw?: boolean;
  readonly isMultiline?: boolean;
}

export interface Quoting {
  styleOf(opening: string, contents: string): Style;
  /** Matches what may stand between two strings that are joined, if the language joins any. */
  readonly seam?: RegExp;
}

export const PLUS = /^\s*\+\s*$/;
/** ` + address + `, or ` + accounts[0].hex() + `. */
const OPERAND = /^\s*\+\s*[\w$.]+(?:\([\w$.,\s]*\)|\[[\w$.]*\]|\.[\w$]+){0,9}\s*\+\s*$/;
const LONGEST_SEAM = 300;

export function quotedLiterals(host: string, strings: readonly Quoted[], quoting: Quoting): Literal[] {
  const chains: [Quoted, ...Quoted[]][] = [];
  for (const string of strings) {
    const chain = chains.at(-1);
    const previous = chain?.at(-1);
    const between = previous?.opening === string.opening ? textBetween(host, previous, string) : undefined;
    if (between !== undefined && (quoting.seam?.test(between) || (quoting.seam && OPERAND.test(between))))
      chain?.push(string);
    else chains.push([string]);
  }
  return chains.flatMap((chain) => literalOf(host, chain, quoting) ?? []);
}

/** The strings that a tokenizing pattern finds, in the groups `opening` and `contents`. The rest of a match closes them. */
export function stringsMatching(host: string, tokens: RegExp): Quoted[] {
  const strings: Quoted[] = [];
  for (const { 0: token, index, groups } of host.matchAll(tokens)) {
    const { opening, contents } = groups ?? {};
    if (opening === undefined || contents === undefined) continue;
    const start = index + opening.length;
    const closing = token.slice(opening.length + contents.length);
    if (closing !== "") strings.push({ start, end: start + contents.length, opening, closing });
  }
  return strings;
}

function textBetween(host: string, first: Quoted, second: Quoted): string | undefined {
  const [start, end] = [first.end + first.closing.length, second.start - second.opening.length];
  return end - start <= LONGEST_SEAM ? host.slice(start, end) : undefined;
}

function literalOf(host: string, chain: readonly [Quoted, ...Quoted[]], quoting: Quoting): Literal | undefined {
  const [first] = chain;
  const last = chain.at(-1) ?? first;
  const contents = host.slice(first.start, last.end);
  // Messages are quoted too, and may well begin "pub fun". Code has a brace.
  if (!contents.includes("{") || !mentionsCadence(contents)) return undefined;
  const style = quoting.styleOf(first.opening, contents);
  const mask = new Mask(style.notations);
  chain.forEach((string, i) => {
    const previous = chain[i - 1];
    if (previous && quoting.seam?.test(textBetween(host, previous, string) ?? ""))
      mask.addSeam(string.start - previous.end);
    else if (previous) mask.addHole(host.slice(previous.end, string.start));
    mask.addContents(host, string, string.holes);
  });
  return {
    start: first.start,
    end: last.end,
    text: mask.text,
    ...mask.embedding((text) => spelled(withLineEndsOf(contents, text), style, first.closing)),
    lineEnd: style.isMultiline ? undefined : "\\n",
    cannotHold: style.isRaw ? [first.closing, ...(style.isMultiline ? [] : ["\n"])] : undefined,
    role: isJoined(host, first, last) ? "piece" : "string",
  };
}

function spelled(text: string, { isRaw, isMultiline }: Style, closing: string): string {
  if (isRaw) return text;
  const quoted = text.replaceAll(closing, `\\${closing}`);
  return isMultiline ? quoted : quoted.replace(/\r?\n/g, "\\n").replaceAll("\t", "\\t");
}

function isJoined(host: string, first: Quoted, last: Quoted): boolean {
  const [before, after] = [first.start - first.opening.length, last.end + last.closing.length];
  return (
    /(?:\+=?|\.concat\()\s*$/.test(host.slice(Math.max(0, before - 100), before)) ||
    /^\s*(?:\+|\.concat\()/.test(host.slice(after, after + 100))
  );
}
