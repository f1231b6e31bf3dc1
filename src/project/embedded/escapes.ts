/** What the parts of a host's string stand for, and how new text is spelled in it. */

/** One kind of thing in a string that is not plain text. */
export interface Notation {
  /** The source of a pattern without groups. */
  readonly pattern: string;
  /** The text that a match stands for, which is no longer than the match. Undefined for what the host fills in. */
  meaningOf(match: string): string | undefined;
  /** Protects new text from being read as this notation. */
  spell(text: string): string;
}

const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: " ", t: " ", b: " ", f: " ", v: " ", 0: " " };
const CODE = String.raw`u\{[\da-fA-F]{1,8}\}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|x[\da-fA-F]{2}|\r\n`;

function meaningOfEscape(escape: string): string {
  const character = escape.charAt(1);
  if (character === "\n" || character === "\r") return "";
  if (escape.length === 2) return CONTROLS[character] ?? character;
  const code = parseInt(escape.slice(2).replace(/[{}]/g, ""), 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : " ";
}

export const BACKSLASHES: Notation = {
  pattern: String.raw`\\(?:${CODE}|[^])`,
  meaningOf: meaningOfEscape,
  spell: (text) => text.replaceAll("\\", "\\\\"),
};

/** Python keeps the backslash of an escape that it does not know, such as `\(`. */
export const PYTHON_BACKSLASHES: Notation = {
  ...BACKSLASHES,
  pattern: String.raw`\\(?:(?!u\{)(?:${CODE})|[\n\\'"nrtbfv0])`,
};

/** What the host fills in, where a pattern can find it. */
export function holes(pattern: string): Notation {
  return { pattern, meaningOf: () => undefined, spell: (text) => text };
}

/** `{name}` is filled in and `{{` is a brace, as in Python's f-strings and Rust's `format!`. */
export const FORMAT_FIELDS: Notation = {
  pattern: String.raw`\{\{|\}\}|\{[^{}\n]{0,400}(?:\{[^{}\n]{0,100}\}[^{}\n]{0,100})?\}`,
  meaningOf: (match) => (match === "{{" || match === "}}" ? match.charAt(0) : undefined),
  spell: (text) => text.replace(/[{}]/g, "$&$&"),
};

/** A program has braces of its own, so it is a format if none of them stands alone. */
export function hasFormatFields(text: string): boolean {
  return text.includes("{{") && !/[{}]/.test(text.replace(/\{\{|\}\}|\{[\w.[\]]{0,100}(?:[:!][^{}\s]{0,20})?\}/g, ""));
}

/** `%s`, `%[2]d` or `%(name)s`, but not the start of the marker `%token%`. */
const VERB = String.raw`%(?!\w{2,100}%)(?:\(\w{1,100}\))?[-+#0]{0,3}(?:\[\d{1,3}\])?\d{0,3}(?:\.\d{1,3})?(?:\[\d{1,3}\])?[svdqxXft]`;
/** A verb where `%` would hardly be Cadence's remainder. */
const SURE_VERB = new RegExp(
  String.raw`(?:0x|["/(<&@{[:,=.][ \t]{0,9}|\b(?:from|import|return|contract) +|^[ \t]*)${VERB}|\s%[svd]\b`,
  "m",
);

export const FORMAT_VERBS: Notation = {
  pattern: `%%|${VERB}`,
  meaningOf: (match) => (match === "%%" ? "%" : undefined),
  spell: (text) => text.replaceAll("%", "%%"),
};

export function hasFormatVerbs(text: string): boolean {
  return SURE_VERB.test(text);
}

/** Drops the `\r` that only the masking of a `\n` escape could have suggested. */
export function withLineEndsOf(contents: string, text: string): string {
  return contents.includes("\r") ? text : text.replaceAll("\r\n", "\n");
}
