import { BACKSLASHES } from "./escapes.js";
import type { Literal } from "./literal.js";
import { quotedLiterals, stringsMatching } from "./quoted.js";

const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|(?<opening>")(?<contents>(?:[^"\\\n]+|\\.)*)"?/g;

/** Interaction templates and manifests keep whole programs in JSON. */
export function jsonLiterals(host: string): Literal[] {
  return quotedLiterals(host, stringsMatching(host, TOKEN), { styleOf: () => ({ notations: [BACKSLASHES] }) });
}
