import type { Literal } from "./literal.js";
import { blanked } from "./margin.js";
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
  const { start, end } = string;
  const mask = Mask.of(host, string, string.holes);
  // `trimMargin` keeps a line that has no bar, so new lines need none.
  const text = host.startsWith('""".trimMargin()', end) ? mask.text.replace(/^[ \t]*\|/gm, blanked) : mask.text;
  const escape = mask.escaper((added) => added.replaceAll("$", () => "${'$'}"));
  return { start, end, text, escape, role: string.isJoined ? "piece" : "string" };
}
