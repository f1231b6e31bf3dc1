import type { Literal } from "./literal.js";
import { blanked, withMargin } from "./margin.js";
import { Mask } from "./mask.js";
import { type Dialect, type MultilineString, multilineStrings } from "./multiline-strings.js";

const RAW = /("""(?!"))|\$\{|\$[A-Za-z_]\w*/g;
const ESCAPED = /("|\n)|\\[^]|\$\{/g;

const KOTLIN: Dialect = {
  code: /\/\/.*|\/\*|'(?:[^'\\\n]|\\.\w{0,4})'|`[^`\n]*`|"(?:"")?|[(){}]/g,
  inside: (opening) => (opening === '"""' ? RAW : ESCAPED),
};

export function kotlinLiterals(host: string): Literal[] {
  return multilineStrings(host, KOTLIN).map((string) => literalOf(host, string));
}

function literalOf(host: string, string: MultilineString): Literal {
  const { end } = string;
  const mask = Mask.of(host, string, string.holes);
  const escape = mask.escaper((text) => text.replaceAll("$", () => "${'$'}"));
  const role = string.isJoined ? "piece" : "string";
  const first = host.startsWith('""".trimMargin()', end) ? /^([ \t]*\|)/m.exec(mask.text) : null;
  const margin = first?.[1];
  if (first === null || margin === undefined) return { start: string.start, end, text: mask.text, escape, role };
  const skipped = mask.text.slice(0, first.index).trim() === "" ? first.index + margin.length : 0;
  const text = mask.text.replace(/^[ \t]*\|/gm, blanked).slice(skipped);
  return { start: string.start + skipped, end, text, escape: (added) => withMargin(escape(added), margin), role };
}
