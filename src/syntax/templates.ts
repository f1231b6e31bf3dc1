import type { Scan } from "./lexer.js";
import type { SyntaxProblem } from "./tree.js";

/**
 * Drops the errors that filling in a template might cure: those on a line with a marker, and all of them where the
 * template has branches or is a piece of another. Their text stays damaged, so no fix touches it.
 */
export function certainErrors(text: string, errors: SyntaxProblem[], scan: Scan): readonly SyntaxProblem[] {
  if (errors.length === 0) return errors;
  if (scan.hasDirectives) return [];
  const markers = scan.tokens.filter(({ image }) => !image.startsWith('"') && /^\w*(?:\$|\{\{)/.test(image));
  if (markers.length > 0 && errors[0]?.start === scan.tokens[0]?.startOffset) return [];
  let next = 0;
  return errors.filter(({ start }) => {
    const lineStart = text.lastIndexOf("\n", start) + 1;
    const lineEnd = text.indexOf("\n", start);
    while ((markers[next]?.startOffset ?? Infinity) < lineStart) next++;
    return (markers[next]?.startOffset ?? Infinity) > (lineEnd < 0 ? text.length : lineEnd);
  });
}
