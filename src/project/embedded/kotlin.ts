import { BACKSLASHES, type Notation } from "./escapes.js";
import type { Literal } from "./literal.js";
import { blanked } from "./margin.js";
import { Mask } from "./mask.js";
import { type Dialect, type HostString, isMultiline, stringsOf } from "./nested-strings.js";
import { PLUS, quotedLiterals, type Quoting } from "./quoted.js";

const RAW = /("""(?!"))|\$\{|\$[A-Za-z_]\w*/g;
const ESCAPED = /("|\n)|\\[^]|\$\{|\$[A-Za-z_]\w*/g;

const KOTLIN: Dialect = {
  code: /\/\/.*|\/\*|'(?:[^'\\\n]|\\.\w{0,4})'|`[^`\n]*`|"(?:"")?|[(){}]/g,
  inside: (opening) => (opening === '"""' ? RAW : ESCAPED),
};

const ESCAPES: Notation = { ...BACKSLASHES, spell: (text) => text.replace(/[\\$]/g, "\\$&") };
const ONE_LINE: Quoting = { seam: PLUS, styleOf: () => ({ notations: [ESCAPES] }) };

export function kotlinLiterals(host: string): Literal[] {
  const strings = stringsOf(host, KOTLIN);
  const quoted = strings.filter((string) => !isMultiline(string));
  return [
    ...strings.filter(isMultiline).map((string) => literalOf(host, string)),
    ...quotedLiterals(host, quoted, ONE_LINE),
  ];
}

function literalOf(host: string, string: HostString): Literal {
  const { start, end } = string;
  const mask = new Mask().addContents(host, string, string.holes);
  // `trimMargin` keeps a line that has no bar, so new lines need none.
  const text = host.startsWith('""".trimMargin()', end) ? mask.text.replace(/^[ \t]*\|/gm, blanked) : mask.text;
  const { escape } = mask.embedding((added) => added.replaceAll("$", () => "${'$'}"));
  return { start, end, text, escape, role: string.isJoined ? "piece" : "string" };
}
