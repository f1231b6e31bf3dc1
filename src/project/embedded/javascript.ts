import jsTokens, { type JSXToken, type Token } from "js-tokens";
import type { Span } from "../../syntax/tree.js";
import { mentionsCadence } from "./detect.js";
import { BACKSLASHES, withLineEndsOf } from "./escapes.js";
import type { Literal } from "./literal.js";
import { Mask } from "./mask.js";
import { PLUS, quotedLiterals, type Quoted, type Quoting } from "./quoted.js";

interface Template {
  readonly start: number;
  end: number;
  readonly holes: { start: number; end: number }[];
  readonly isRaw: boolean;
  isJoined: boolean;
}

interface Strings {
  readonly templates: Template[];
  readonly quoted: Quoted[];
}

const QUOTING: Quoting = { seam: PLUS, styleOf: () => ({ notations: [BACKSLASHES] }) };
/** Each level is masked anew, so without a limit the time would grow with the square of the depth. */
const MAX_NESTED_TEMPLATES = 8;
const TRIVIA = new Set(["WhiteSpace", "LineTerminatorSequence", "MultiLineComment", "SingleLineComment"]);
const SCRIPT = /<!--|<script\b(?:[^>"']|"[^"]{0,500}"|'[^']{0,500}'){0,500}>/gi;

/** TypeScript, where `<T>` is never an element. */
export function plainScriptLiterals(host: string): Literal[] {
  return literalsIn(host, { start: 0, end: host.length }, false);
}

export function jsxLiterals(host: string): Literal[] {
  return literalsIn(host, { start: 0, end: host.length }, true);
}

/** The `<script>` elements of a Vue or Svelte component. */
export function componentLiterals(host: string): Literal[] {
  const literals: Literal[][] = [];
  const opening = new RegExp(SCRIPT);
  for (let match = opening.exec(host); match !== null; match = opening.exec(host)) {
    const start = opening.lastIndex;
    const isComment = match[0] === "<!--";
    const found = host.indexOf(isComment ? "-->" : "</script", start);
    const end = found < 0 ? host.length : found;
    if (!isComment) literals.push(literalsIn(host, { start, end }, /\blang=["']?[jt]sx/.test(match[0])));
    opening.lastIndex = end;
  }
  return literals.flat();
}

function literalsIn(host: string, script: Span, isJsx: boolean): Literal[] {
  // A generic arrow function looks like an element to a tokenizer; the file then reads better without JSX.
  const strings = (isJsx ? stringsIn(host, script, true) : undefined) ?? stringsIn(host, script, false);
  const templates = strings?.templates.filter(({ start, end }) => mentionsCadence(host.slice(start, end))) ?? [];
  return [...templates.map((it) => literalOf(host, it)), ...quotedLiterals(host, strings?.quoted ?? [], QUOTING)];
}

/** None if the script is read as JSX and is not valid as that. */
function stringsIn(host: string, script: Span, jsx: boolean): Strings | undefined {
  const reader = new TemplateReader();
  const quoted: Quoted[] = [];
  let end = script.start;
  const tokens: Iterable<Token | JSXToken> = jsTokens(host.slice(script.start, script.end), { jsx });
  for (const token of tokens) {
    const start = end;
    end += token.value.length;
    if (TRIVIA.has(token.type)) continue;
    if (token.type === "JSXInvalid") return undefined;
    const quote = token.value.charAt(0);
    if (token.type === "StringLiteral" && token.closed)
      quoted.push({ start: start + 1, end: end - 1, opening: quote, closing: quote });
    reader.read(token, { start, end });
  }
  return { templates: reader.templates, quoted };
}

/** Puts template literals together from their tokens. */
class TemplateReader {
  readonly templates: Template[] = [];
  private readonly open: Template[] = [];
  private justClosed: Template | undefined;
  private previous = "";

  read(token: Token | JSXToken, span: Span): void {
    const { type, value } = token;
    if (this.justClosed !== undefined && value === "+") this.justClosed.isJoined = true;
    this.justClosed = undefined;
    if (type === "NoSubstitutionTemplate" || type === "TemplateHead") this.begin(span);
    const template = this.open.at(-1);
    const hole = template?.holes.at(-1);
    if (hole !== undefined && (type === "TemplateMiddle" || type === "TemplateTail")) hole.end = span.start + 1;
    if (type === "TemplateHead" || type === "TemplateMiddle")
      template?.holes.push({ start: span.end - 2, end: span.end });
    if (type === "NoSubstitutionTemplate" || type === "TemplateTail") this.close(span, token.closed);
    this.previous = value;
  }

  private begin({ start, end }: Span): void {
    const isJoined = this.previous === "+" || this.previous === "+=";
    this.open.push({ start: start + 1, end, holes: [], isRaw: this.previous === "raw", isJoined });
  }

  private close({ end }: Span, isClosed: boolean): void {
    const template = this.open.pop();
    if (!template) return;
    template.end = end - 1;
    if (isClosed && this.open.length < MAX_NESTED_TEMPLATES) this.templates.push((this.justClosed = template));
  }
}

function literalOf(host: string, template: Template): Literal {
  const { start, end, holes, isRaw, isJoined } = template;
  const mask = new Mask(isRaw ? [] : [BACKSLASHES]).addContents(host, template, holes);
  const quote = (text: string): string =>
    isRaw ? text.replaceAll("`", "'") : withLineEndsOf(host.slice(start, end), text).replaceAll("`", "\\`");
  return { start, end, text: mask.text, ...mask.embedding(quote), role: isJoined ? "piece" : "string" };
}
