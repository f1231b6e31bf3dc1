import { BACKSLASHES, withLineEndsOf } from "./escapes.js";
import type { Literal } from "./literal.js";
import { withMargin } from "./margin.js";
import { Mask } from "./mask.js";
import { type Dialect, type HostString, isMultiline, stringsOf } from "./nested-strings.js";
import { PLUS, quotedLiterals, type Quoting } from "./quoted.js";

const SWIFT: Dialect = {
  code: /\/\/.*|\/\*|#{0,9}"(?:""(?=[ \t]*\r?\n))?|[(){}]/g,
  inside(opening) {
    const hashes = opening.replaceAll('"', "");
    const end = opening.endsWith('"""') ? `"""${hashes}` : `"${hashes}|\\n`;
    return new RegExp(`(${end})|\\\\${hashes}[^]`, "g");
  },
};

const ONE_LINE: Quoting = {
  seam: PLUS,
  styleOf: (opening) => (opening === '"' ? { notations: [BACKSLASHES] } : { notations: [], isRaw: true }),
};

export function swiftLiterals(host: string): Literal[] {
  const strings = stringsOf(host, SWIFT);
  const quoted = strings.filter((string) => !isMultiline(string));
  return [
    ...strings.filter(isMultiline).flatMap((string) => literalOf(host, string) ?? []),
    ...quotedLiterals(host, quoted, ONE_LINE),
  ];
}

/** The line ends next to the quotes are not part of the string, and the closing quotes give its margin. */
function literalOf(host: string, string: HostString): Literal | undefined {
  const lastLine = host.lastIndexOf("\n", string.end) + 1;
  const margin = host.slice(lastLine, string.end);
  const start = host.indexOf("\n", string.start) + 1;
  const end = lastLine - (host[lastLine - 2] === "\r" ? 2 : 1);
  if (margin.trim() !== "" || start >= end) return undefined;
  const isRaw = string.opening.startsWith("#");
  const mask = new Mask(isRaw ? [] : [BACKSLASHES]).addContents(host, { start, end }, string.holes);
  const embedding = mask.embedding((text) => withLineEndsOf(host.slice(start, end), text));
  const escape = (text: string): string => withMargin(embedding.escape(text), margin);
  return { start, end, text: mask.text, ...embedding, escape, role: string.isJoined ? "piece" : "string" };
}
