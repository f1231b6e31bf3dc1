import type { CodeAction } from "vscode-languageserver";
import { groupBy } from "../report/view.js";

/** A menu shows only titles, so actions that share one also say where they apply: "Write `access(all)` (at 3:5)". */
export function toldApart(actions: readonly CodeAction[]): CodeAction[] {
  const placed = withSuffixes(actions, ({ diagnostics }) => {
    const start = diagnostics?.[0]?.range.start;
    return start ? ` (at ${start.line + 1}:${start.character + 1})` : "";
  });
  return withSuffixes(placed, (action, namesakes) => ` (${namesakes.indexOf(action) + 1} of ${namesakes.length})`);
}

function withSuffixes(
  actions: readonly CodeAction[],
  suffixOf: (action: CodeAction, namesakes: readonly CodeAction[]) => string,
): CodeAction[] {
  const byTitle = groupBy(actions, ({ title }) => title);
  return actions.map((action) => {
    const namesakes = byTitle.get(action.title) ?? [];
    return namesakes.length > 1 ? { ...action, title: action.title + suffixOf(action, namesakes) } : action;
  });
}
