import { goLiterals } from "./go.js";
import { componentLiterals, jsxLiterals, plainScriptLiterals } from "./javascript.js";
import { jsonLiterals } from "./json.js";
import { kotlinLiterals } from "./kotlin.js";
import type { Literal, LiteralFinder } from "./literal.js";
import { markdownLiterals } from "./markdown.js";
import { pythonLiterals } from "./python.js";
import { rustLiterals } from "./rust.js";
import { swiftLiterals } from "./swift.js";

function table(rows: readonly (readonly [names: string, finder: LiteralFinder])[]): ReadonlyMap<string, LiteralFinder> {
  return new Map(rows.flatMap(([names, finder]) => names.split(" ").map((name) => [name, finder] as const)));
}

/** By extension, or by the label of a Markdown fence. */
const LANGUAGES = table([
  ["js mjs cjs jsx tsx javascript", jsxLiterals],
  ["ts mts cts typescript", plainScriptLiterals],
  ["vue svelte", componentLiterals],
  ["go", goLiterals],
  ["swift", swiftLiterals],
  ["kt kts kotlin", kotlinLiterals],
  ["py python", pythonLiterals],
  ["rs rust", rustLiterals],
  ["json", jsonLiterals],
]);

export const markdown: LiteralFinder = (host) => markdownLiterals(host, (language) => LANGUAGES.get(language));

const DOCUMENTS = table([
  ["md mdx markdown", markdown],
  ["template tmpl", wholeFile],
]);

function wholeFile(text: string): Literal[] {
  return [{ start: 0, end: text.length, text, escape: (added) => added, role: "string" }];
}

/** What finds the literals in a file of this name, if it is of a kind that may embed Cadence. */
export function finderFor(path: string): LiteralFinder | undefined {
  const extension = /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? "";
  return LANGUAGES.get(extension) ?? DOCUMENTS.get(extension);
}
