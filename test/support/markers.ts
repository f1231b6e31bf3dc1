/** `// expect: rule-a, rule-b` at the end of a line names the rules that must report on it. */
const marker = /[ \t]*\/\/ expect: ([\w, -]+)$/;

export interface Mark {
  readonly line: number;
  readonly rule: string;
}

export function marksIn(text: string): Mark[] {
  return text.split("\n").flatMap((content, index) => {
    const names = marker.exec(content)?.[1]?.split(",") ?? [];
    return names.map((name) => ({ line: index + 1, rule: name.trim() }));
  });
}

export function withoutMarks(text: string): string {
  return withMarks(text, []);
}

export function withMarks(text: string, marks: readonly Mark[]): string {
  return text
    .split("\n")
    .map((content, index) => {
      const names = new Set(marks.filter(({ line }) => line === index + 1).map(({ rule }) => rule));
      return content.replace(marker, "") + (names.size > 0 ? ` // expect: ${[...names].sort().join(", ")}` : "");
    })
    .join("\n");
}
