/** One level of a text's indentation: the step after an opening brace that it takes most often. */
export function indentStepOf(text: string): string {
  const counts = new Map<string, number>();
  for (const [, outer = "", inner = ""] of text
    .slice(0, 6000)
    .matchAll(/^([ \t]*)[^\s/].*\{[ \t]*\r?\n(?:[ \t]*\r?\n)*(?=([ \t]*)[^\s}])/gm)) {
    if (inner.length > outer.length && inner.startsWith(outer))
      counts.set(inner.slice(outer.length), (counts.get(inner.slice(outer.length)) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? (/^\t/m.test(text) ? "\t" : "    ");
}
