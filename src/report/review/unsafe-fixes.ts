import { diffArrays } from "diff";
import type { AppliedFix } from "../../engine/results.js";
import { groupBy, placeOf, sentence, type View } from "../view.js";
import type { Block, Section } from "./blocks.js";
import { at, paragraph, type FileIndex, type FixView } from "./parts.js";

export function unsafeFixes(view: FixView, index: FileIndex): Section {
  const fixes = view.result.applied
    .filter(({ unsafe }) => unsafe !== undefined)
    .sort((a, b) => Number(b.losesCheck ?? false) - Number(a.losesCheck ?? false));
  // Fixes in one file that change the same thing are judged together.
  const groups = groupBy(fixes, ({ path, rule, unsafe }) => [path, rule, unsafe].join("\0"));
  const card = (first: AppliedFix, group: readonly AppliedFix[]): Block => {
    const items = [...new Set(group.map(({ message }) => message))].map((message) => [message]);
    const label = first.losesCheck ? "lost check" : "unsafe fix";
    return {
      kind: "card",
      id: index.add(first.path, `${label} at line ${first.line}`),
      title: [
        first.losesCheck ? "Lost check: " : "",
        `${first.rule} at `,
        at(view, first),
        group.length > 1 ? ` and ${group.length - 1} more` : "",
      ],
      blocks: [
        paragraph("What changes: ", sentence(first.unsafe ?? "")),
        // A destructor's message would say the same again.
        ...(first.losesCheck === undefined ? [{ kind: "list", items } as const] : []),
        { kind: "diff", lines: beforeAndAfter(view, group) },
      ],
    };
  };
  return {
    id: "unsafe",
    title: "Unsafe fixes",
    count: fixes.length,
    introduction:
      "The new code compiles, but does not do exactly what the old code did. Accept or rework each one. " +
      "Checks that can now be avoided come first.",
    blocks: [...groups.values()].flatMap((group) => (group[0] ? [card(group[0], group)] : [])),
  };
}

function beforeAndAfter({ cwd }: View, fixes: readonly AppliedFix[]): string[] {
  const linesOf = (text: string): string[] => (text === "" ? [] : text.replace(/\r?\n$/, "").split(/\r\n?|\n/));
  const changes = fixes
    .flatMap((fix) => fix.changes)
    .sort((a, b) => (a.path === b.path ? a.line - b.line : a.path < b.path ? -1 : 1));
  const distinct = new Map(changes.map((change) => [[change.path, change.line, change.after].join("\0"), change]));
  return [...distinct.values()].flatMap(({ path, line, before, after }) => [
    `@@ ${placeOf(cwd, { path, line })}`,
    ...diffArrays(linesOf(before), linesOf(after)).flatMap(({ added, removed, value }) =>
      value.map((text) => (added ? "+" : removed ? "-" : " ") + text),
    ),
  ]);
}
