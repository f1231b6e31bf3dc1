import { FORMAT_FIELDS, FORMAT_VERBS, hasFormatFields, hasFormatVerbs, PYTHON_BACKSLASHES } from "./escapes.js";
import type { Literal } from "./literal.js";
import { quotedLiterals, stringsMatching, type Quoting } from "./quoted.js";

/** A quote that is never closed runs to the end of the file, where Python too would give up. */
const TOKEN =
  /#.*|(?<opening>(?:\b[rbfuRBFU]{1,2})?(?<quote>"""|'''|["']))(?<contents>(?:[^\\"']+|\\[^]|(?!\k<quote>)["'])*)\k<quote>?/g;

const PYTHON: Quoting = {
  // Strings side by side are one.
  seam: /^[\s\\]*(?:\+[\s\\]*)?$/,
  styleOf(opening, contents) {
    const isRaw = /r/i.test(opening);
    const notations = isRaw ? [] : [PYTHON_BACKSLASHES];
    if (/f/i.test(opening) || hasFormatFields(contents)) notations.push(FORMAT_FIELDS);
    else if (hasFormatVerbs(contents)) notations.push(FORMAT_VERBS);
    return { notations, isRaw, isMultiline: /"""|'''/.test(opening) };
  },
};

export function pythonLiterals(host: string): Literal[] {
  return quotedLiterals(host, stringsMatching(host, TOKEN), PYTHON);
}
