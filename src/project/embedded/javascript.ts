import jsTokens, { type JSXToken, type Token } from "js-tokens";
import type { Span } from "../../syntax/tree.js";
import { mentionsCadence } from "./detect.js";
import { escapeBackslashes, escapeDecoder } from "./escapes.js";
import type { Literal } from "./literal.js";
import { Mask } from "./mask.js";

interface Template {
  readonly start: number;
  end: number;
  readonly holes: { start: number; end: number }[];
  readonly isRaw: boolean;
  isJoined: boolean;
}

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
  const templates = (isJsx ? templatesIn(host, script, true) : undefined) ?? templatesIn(host, script, false) ?? [];
  return templates.map((template) => literalOf(host, template)).filter(({ text }) => mentionsCadence(text));
}

/** None if the script is read as JSX and is not valid as that. */
function templatesIn(host: string, script: Span, jsx: boolean): Template[] | undefined {
  const templates: Template[] = [];
  const open: Template[] = [];
  let justClosed: Template | undefined;
  let previous = "";
  let end = script.start;
  const tokens: Iterable<Token | JSXToken> = jsTokens(host.slice(script.start, script.end), { jsx });
  for (const token of tokens) {
    const { type, value } = token;
    const start = end;
    end += value.length;
    if (TRIVIA.has(type)) continue;
    if (type === "JSXInvalid") return undefined;
    if (justClosed !== undefined && value === "+") justClosed.isJoined = true;
    justClosed = undefined;
    if (type === "NoSubstitutionTemplate" || type === "TemplateHead") {
      const isJoined = previous === "+" || previous === "+=";
      open.push({ start: start + 1, end, holes: [], isRaw: previous === "raw", isJoined });
    }
    const template = open.at(-1);
    const hole = template?.holes.at(-1);
    if (hole !== undefined && (type === "TemplateMiddle" || type === "TemplateTail")) hole.end = start + 1;
    if (type === "TemplateHead" || type === "TemplateMiddle") template?.holes.push({ start: end - 2, end });
    if (template !== undefined && (type === "NoSubstitutionTemplate" || type === "TemplateTail")) {
      open.pop();
      template.end = end - 1;
      if (token.closed && open.length < MAX_NESTED_TEMPLATES) templates.push((justClosed = template));
    }
    previous = value;
  }
  return templates;
}

function literalOf(host: string, template: Template): Literal {
  const { start, end, holes, isRaw, isJoined } = template;
  const mask = Mask.of(host, template, holes, isRaw ? undefined : escapeDecoder());
  const spell = (text: string): string =>
    isRaw ? text.replaceAll("`", "'") : escapeBackslashes(text, host.slice(start, end)).replaceAll("`", "\\`");
  return { start, end, text: mask.text, escape: mask.escaper(spell), role: isJoined ? "piece" : "string" };
}
