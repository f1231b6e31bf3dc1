/**
 * Gives the new lines of a fix the margin that the host demands: the `> ` of a quotation, or the least indentation.
 * The fix saw the margin as spaces, so it may have indented by that much already.
 */
export function withMargin(text: string, margin: string): string {
  if (margin === "" || !text.includes("\n")) return text;
  const lines = text.split("\n");
  // Whole lines go in before a margin; anything else goes in after one.
  const isWholeLines = text.endsWith("\n") && (text.startsWith(blanked(margin)) || text.startsWith(margin));
  return lines
    .map((line, index) => {
      const isLast = index === lines.length - 1;
      if ((isWholeLines ? isLast : index === 0) || line.startsWith(margin)) return line;
      if (line.trim() === "" && !isLast) return margin.trimEnd() + (line.endsWith("\r") ? "\r" : "");
      return margin + line.slice(Math.min(margin.length, line.length - line.trimStart().length));
    })
    .join("\n");
}

export function blanked(margin: string): string {
  return margin.replace(/\S/g, " ");
}
