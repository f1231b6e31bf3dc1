const COMMENT_MARK = /\/\*|\*\//g;

/** The offset after the block comment that opens at `start`, if it is closed. Block comments nest. */
export function blockCommentEnd(text: string, start: number): number | undefined {
  COMMENT_MARK.lastIndex = start + 2;
  for (let depth = 1; depth > 0; depth += text[COMMENT_MARK.lastIndex - 1] === "*" ? 1 : -1) {
    if (!COMMENT_MARK.test(text)) return undefined;
  }
  return COMMENT_MARK.lastIndex;
}

/** The end of the comment at `start`; `start` if there is none. A line comment ends before its `\n` or `\r\n`. */
export function commentEnd(text: string, start: number): number {
  if (text.startsWith("/*", start)) return blockCommentEnd(text, start) ?? text.length;
  if (!text.startsWith("//", start)) return start;
  let end = text.indexOf("\n", start);
  if (end < 0) end = text.length;
  return text[end - 1] === "\r" ? end - 1 : end;
}
