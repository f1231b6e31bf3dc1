import { escapeBackslashes, escapeDecoder } from "./escapes.js";
import type { Literal } from "./literal.js";
import { withMargin } from "./margin.js";
import { Mask } from "./mask.js";
import { type Dialect, type MultilineString, multilineStrings } from "./multiline-strings.js";

const SWIFT: Dialect = {
  code: /\/\/.*|\/\*|#{0,9}"(?:""(?=[ \t]*\r?\n))?|[(){}]/g,
  inside(opening) {
    const hashes = opening.replaceAll('"', "");
    const end = opening.endsWith('"""') ? `"""${hashes}` : `"${hashes}|\\n`;
    return new RegExp(`(${end})|\\\\${hashes}[^]`, "g");
  },
};

export function swiftLiterals(host: string): Literal[] {
  return multilineStrings(host, SWIFT).flatMap((string) => literalOf(host, string) ?? []);
}

/** The line ends next to the quotes are not part of the string, and the closing quotes give its margin. */
function literalOf(host: string, string: MultilineString): Literal | undefined {
  const lastLine = host.lastIndexOf("\n", string.end) + 1;
  const margin = host.slice(lastLine, string.end);
  const start = host.indexOf("\n", string.start) + 1;
  const end = lastLine - (host[lastLine - 2] === "\r" ? 2 : 1);
  if (margin.trim() !== "" || start >= end) return undefined;
  const isRaw = string.opening.startsWith("#");
  const mask = Mask.of(host, { start, end }, string.holes, isRaw ? undefined : escapeDecoder());
  const escape = mask.escaper((text) => (isRaw ? text : escapeBackslashes(text, host.slice(start, end))));
  const role = string.isJoined ? "piece" : "string";
  return { start, end, text: mask.text, escape: (text) => withMargin(escape(text), margin), role };
}
