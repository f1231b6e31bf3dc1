import { BACKSLASHES, FORMAT_FIELDS, hasFormatFields } from "./escapes.js";
import type { Literal } from "./literal.js";
import { quotedLiterals, stringsMatching, type Quoting } from "./quoted.js";

const COMMENT_OR_CHARACTER = String.raw`//.*|/\*[^]*?(?:\*/|$)|'(?:[^'\\\n]|\\.[\w{}]{0,9})'`;
const OPENING = String.raw`(?<opening>\bb?r(?<hashes>#{0,9})"|")`;
/** The contents of `r#"…"#`, or else of `"…"`. */
const CONTENTS = String.raw`(?<contents>(?<=\bb?r#{0,9}")[^]*?(?="\k<hashes>|$)|(?:[^\\"]+|\\[^])*)`;
const TOKEN = new RegExp(String.raw`${COMMENT_OR_CHARACTER}|${OPENING}${CONTENTS}(?:"\k<hashes>)?`, "g");

const RUST: Quoting = {
  styleOf(opening, contents) {
    const isRaw = opening.includes("r");
    const notations = [...(isRaw ? [] : [BACKSLASHES]), ...(hasFormatFields(contents) ? [FORMAT_FIELDS] : [])];
    return { notations, isRaw, isMultiline: isRaw || contents.includes("\n") };
  },
};

export function rustLiterals(host: string): Literal[] {
  return quotedLiterals(host, stringsMatching(host, TOKEN), RUST);
}
