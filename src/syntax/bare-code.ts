/** The text with a space for each comment and string, for searches that cannot afford to parse. */
export function bareCodeOf(text: string): string {
  const opening = /\/\/.*|"(?:[^"\\\n]|\\.){0,10000}"?|\/\*/g;
  let code = "";
  let end = 0;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    code += `${text.slice(end, match.index)} `;
    end = opening.lastIndex = match[0] === "/*" ? endOfBlockComment(text, match.index) : opening.lastIndex;
  }
  return code + text.slice(end);
}

/** Block comments nest. */
function endOfBlockComment(text: string, start: number): number {
  const mark = /\/\*|\*\//g;
  mark.lastIndex = start + 2;
  for (let depth = 1; depth > 0;) {
    const match = mark.exec(text);
    if (!match) return text.length;
    depth += match[0] === "/*" ? 1 : -1;
  }
  return mark.lastIndex;
}
