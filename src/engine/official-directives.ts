/** `// lint-disable-next`, the suppression comment of `flow cadence lint`. */
import { startsLine } from "../syntax/layout.js";
import type { Span } from "../syntax/tree.js";

export const OFFICIAL_DIRECTIVE = "// lint-disable-next";

const SAME_NAME = [
  "deprecated-member",
  "dictionary-keys-iteration",
  "hardcoded-address",
  "if-let",
  "number-function-arguments",
  "redundant-cast",
  "redundant-parens",
  "redundant-type-annotation",
  "string-concat",
  "unnecessary-force",
  "unused-import",
  "unused-result",
  "unused-variable",
];

/** Our rules for each of its analyzers. The comment was not written with any other in mind, so it silences no other. */
const RULES_BY_ANALYZER: ReadonlyMap<string, readonly string[]> = new Map([
  ...SAME_NAME.map((name): [string, string[]] => [name, [name]]),
  ["authority-leak", ["public-capability-field"]],
  ["public-account-param", ["account-parameter"]],
  [
    "cadence-v1",
    ["account-types", "account-storage", "capability-link", "get-capability", "key-api", "custom-destructor"],
  ],
]);

/** The rules that a comment silences on the next line. It must stand alone, and only commas separate its names. */
export function rulesDisabledBy(text: string, comment: Span): readonly string[] {
  if (!text.startsWith(OFFICIAL_DIRECTIVE, comment.start) || !startsLine(text, comment.start)) return [];
  const named = text
    .slice(comment.start + OFFICIAL_DIRECTIVE.length, comment.end)
    .split(",")
    .map((name) => name.trim())
    .filter((name) => name !== "");
  return (named.length > 0 ? named : [...RULES_BY_ANALYZER.keys()]).flatMap((it) => RULES_BY_ANALYZER.get(it) ?? []);
}
