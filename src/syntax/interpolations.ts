/** How far the `)` of a `\(` is looked for. It keeps a file of unclosed ones linear. */
const SEARCHED_CHARACTERS = 2000;

const PIECE = /"(?:[^"\\\n]|\\.)*"|\/\/.*|[()"]/g;
const REST_OF_STRING = /(?:[^"\\\n]|\\[^(])*(?:"|\\\()/y;

/**
 * The offset of the `)` that closes an interpolation and lets its string go on, or `start` if there is none. Line
 * breaks may stand between the parentheses, so only this tells them from a string that is still being typed.
 */
export function interpolationEnd(text: string, start: number): number {
  const rest = text.slice(start, start + SEARCHED_CHARACTERS);
  let depth = 1;
  for (const { 0: piece, index } of rest.matchAll(PIECE)) {
    if (piece === '"') break;
    if (piece === "(") depth++;
    if (piece !== ")" || --depth > 0) continue;
    REST_OF_STRING.lastIndex = index + 1;
    return REST_OF_STRING.test(rest) ? start + index : start;
  }
  return start;
}
