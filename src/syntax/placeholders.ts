/** Template markers, which host code replaces before Cadence sees them. The patterns are bounded, to stay linear. */

const DOLLAR = String.raw`\$\{(?:[^{}\n]|\{[^{}\n]{0,200}\}){0,400}\}|\$`;
const MUSTACHE = String.raw`\{\{\{[^{}\n]{1,400}\}\}\}|\{\{[^{}\n]{1,400}\}\}`;
const DIRECTIVE = String.raw`\{\{[~-]?\s{0,9}(?:[#/!^]|(?:if|else|end|range|with|define|template|block)[\s}~-])`;

const marker = new RegExp(`${DOLLAR}|(?!${DIRECTIVE})(?:${MUSTACHE})|(?<=0x)%[\\d.]{0,9}[a-z]`, "y");
/** Within a line, only the first branch is read: both together would not be Cadence. */
const INLINE_ELSE = String.raw`\{\{[~\s-]{0,9}else[~\s-]{0,9}\}\}[^\n]{0,400}?\{\{[~\s-]{0,9}(?:/\w+|end)[~\s-]{0,9}\}\}`;
const directive = new RegExp(
  `${INLINE_ELSE}|\\{\\{!--[^]{0,2000}?--\\}\\}|(?=${DIRECTIVE})\\{\\{[^{}]{1,400}\\}\\}`,
  "y",
);
const wordPart = /\w+|\.(?=\d)/y;

function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** The end of the `${x}`, `$`, `{{x}}`, `{{> part}}` or (after `0x`) `%s` at `start`; `start` if there is none. */
export function markerEnd(text: string, start: number): number {
  return endOf(marker, text, start);
}

/** The end of the `{{#if x}}`, `{{! note}}` or `{{end}}` at `start`, which stands for no token; `start` if there is none. */
export function directiveEnd(text: string, start: number): number {
  return endOf(directive, text, start);
}

/** The end of a word or number whose first marker is at `start`; `start` if there is none. */
export function markedWordEnd(text: string, start: number): number {
  let end = markerEnd(text, start);
  if (end === start) return start;
  for (;;) {
    const next = markerEnd(text, endOf(wordPart, text, end));
    if (next === end) return end;
    end = next;
  }
}
