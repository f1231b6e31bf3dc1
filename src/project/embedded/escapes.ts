const ESCAPE = /\\(?:u\{[\da-fA-F]{1,8}\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|\r\n|[^])/g;
const RUN = new RegExp(`(?:${ESCAPE.source}){1,1000}|["\\n]`, "g");
const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: " ", t: " ", b: " ", f: " ", v: " ", 0: " " };

/**
 * Makes a function that replaces the backslash escapes of JavaScript or Swift with what they stand for, padded to the
 * same length. It is called with the stretches of one literal in order. The padding goes inside Cadence's strings, so
 * that a string's token covers whole escapes and can be moved.
 */
export function escapeDecoder(): (text: string) => string {
  let isInString = false;
  /** Where the last run ended in a backslash that escapes the next character for Cadence. */
  let escapedAt = -1;
  const decodeRun = (run: string, offset: number): string => {
    const wasInString = isInString;
    const decoded = run.replace(ESCAPE, decodeOne);
    let isEscaped = offset === escapedAt;
    for (const character of decoded) {
      if (character === "\n") isInString = false;
      else if (character === '"' && !isEscaped) isInString = !isInString;
      isEscaped = character === "\\" && !isEscaped;
    }
    escapedAt = isEscaped ? offset + run.length : -1;
    if (decoded === run) return run;
    // Two characters that edits treat as one line end.
    const visible = decoded.replaceAll("\n", "\r\n");
    const padding = " ".repeat(run.length - visible.length);
    const opening = wasInString ? 0 : visible.indexOf('"') + 1;
    return visible.slice(0, opening) + padding + visible.slice(opening);
  };
  return (text) => {
    escapedAt = -1;
    return text.replace(RUN, decodeRun);
  };
}

function decodeOne(escape: string): string {
  const character = escape.charAt(1);
  if (character === "\n" || character === "\r") return "";
  if (escape.length === 2) return CONTROLS[character] ?? character;
  const code = parseInt(escape.slice(2).replace(/[{}]/g, ""), 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : " ";
}

/** Doubles backslashes, and drops the `\r` that only the masking of a `\n` escape could have suggested. */
export function escapeBackslashes(text: string, contents: string): string {
  const escaped = text.replaceAll("\\", "\\\\");
  return contents.includes("\r") ? escaped : escaped.replaceAll("\r\n", "\n");
}
