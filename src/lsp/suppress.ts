import type { Finding, TextEdit } from "../engine/results.js";
import { parsedSourcesOf } from "../project/sources.js";
import { indentAt, lineStartAt } from "../syntax/layout.js";

const NEXT_LINE = "cadence-migrate-disable-next-line";
/** A comment that already lists rules. The match ends where the list begins. */
const LISTING = new RegExp(`^\\s*/[/*]+\\s*${NEXT_LINE}\\s+(?=[a-z])`);
/** Indentation, with the marks of a Markdown quotation or a Kotlin margin. */
const MARGIN = /^[ \t>|]*$/;

/** The comment that suppresses a finding on its line. Undefined outside Cadence, as in JSON-Cadence. */
export function suppressionOf(text: string, { path, start, rule }: Finding): TextEdit | undefined {
  const source = parsedSourcesOf({ path, text })
    .map((it) => it.source)
    .findLast((it) => it.offset <= start && start <= it.offset + it.text.length);
  if (!source) return undefined;
  const insert = (at: number, added: string): TextEdit => {
    const offset = source.offset + (source.outsideEscapes?.(at) ?? at);
    return { path, start: offset, end: offset, text: added };
  };
  const line = lineStartAt(source.text, start - source.offset);
  if (line > 0) {
    const above = lineStartAt(source.text, line - 1);
    const listing = LISTING.exec(source.text.slice(above, line));
    if (listing) return insert(above + listing[0].length, `${rule}, `);
  }

  const code = line + indentAt(source.text, line).length;
  const margin = text.slice(source.offset + line, source.offset + code);
  const startsHostLine = lineStartAt(text, source.offset + line) === source.offset + line;
  if (startsHostLine && source.lineEnd === undefined && MARGIN.test(margin)) {
    return insert(line, `${margin}// ${NEXT_LINE} ${rule}${/\r?\n/.exec(text)?.[0] ?? "\n"}`);
  }
  // The host's string may not be able to take another line.
  const comment = `/* cadence-migrate-disable-line ${rule} */ `;
  return insert(code, source.escape?.(comment) ?? comment);
}
