/**
 * `// expect: rule-a, rule-b` at the end of a line names the rules that must report on it.
 * `// expect: rule-a "some words"` also pins a part of the message, written as a JSON string.
 */
const MARKER = /[ \t]*\/\/ expect: (.*)$/;
const ITEM = /([\w-]+)(?: ("(?:[^"\\]|\\.)*"))?(?:, *(?=\S)| *$)/gy;

export interface Mark {
  readonly line: number;
  readonly rule: string;
  readonly message?: string;
}

export function marksIn(text: string): Mark[] {
  return text.split("\n").flatMap((content, index) => {
    const list = MARKER.exec(content)?.[1];
    if (list === undefined) return [];
    const items = [...list.matchAll(ITEM)];
    if (items.length === 0 || items.map(([item]) => item).join("") !== list)
      throw new Error(`Line ${index + 1} has a marker that cannot be read: ${list}`);
    return items.map(([, rule = "", quoted]) => ({
      line: index + 1,
      rule,
      ...(quoted && { message: JSON.parse(quoted) as string }),
    }));
  });
}

export function withoutMarks(text: string): string {
  return text
    .split("\n")
    .map((content) => content.replace(MARKER, ""))
    .join("\n");
}

type Placed = Mark & { readonly file: string };

/** The pinned messages that no finding has, each with what its rule did say on that line. */
export function unmetMessages(marks: readonly Placed[], findings: readonly Placed[]): string[] {
  return marks.flatMap(({ file, line, rule, message: pinned }) => {
    const said = findings.filter((it) => it.file === file && it.line === line && it.rule === rule);
    if (pinned === undefined || said.some(({ message }) => message?.includes(pinned))) return [];
    return [`${file}:${line} ${rule} should say "${pinned}", and says: ${said.map((it) => it.message).join(" | ")}`];
  });
}
