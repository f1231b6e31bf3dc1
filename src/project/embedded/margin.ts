/** Indents the new lines of a fix at least as far as the host demands. */
export function withMargin(text: string, margin: string): string {
  return text.replace(/(?<=\n)[ \t]*(?=\S)/g, (indent) => (indent.length < margin.length ? margin : indent));
}

export function blanked(margin: string): string {
  return margin.replace(/\S/g, " ");
}
