import { commentEnd } from "./comments.js";

/** The text with a space for each comment and string, for searches that cannot afford to parse. */
export function bareCodeOf(text: string): string {
  const opening = /\/\/.*|"(?:[^"\\\n]|\\.){0,10000}"?|\/\*/g;
  let code = "";
  let end = 0;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    code += `${text.slice(end, match.index)} `;
    end = opening.lastIndex = match[0] === "/*" ? commentEnd(text, match.index) : opening.lastIndex;
  }
  return code + text.slice(end);
}
