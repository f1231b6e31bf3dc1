/** The sections about what the fixes did not settle. */
import type { Step } from "../checklist.js";
import type { Finding } from "../result.js";
import { counted, describeDependency, groupBy, remedyOf, sentence, type View } from "../view.js";
import type { Block, Line, Section } from "./blocks.js";
import { at, type FileIndex, type FixView } from "./parts.js";

type Placed = Finding & { readonly path: string };

/** The findings that are left: the warnings about behaviour, or all the others. */
function findingsLeft({ result, rules }: View, aboutBehaviour: boolean): Placed[] {
  const names = new Set(rules.filter(({ family }) => family === "behaviour").map(({ name }) => name));
  return result.files.flatMap(({ path, findings }) =>
    findings
      .filter(({ rule, severity }) => (severity === "warning" && names.has(rule)) === aboutBehaviour)
      .map((finding) => ({ ...finding, path })),
  );
}

/** Lists a card under each file that it speaks of. */
function indexed(index: FileIndex, items: readonly { path: string }[], noun: string, rule?: string): string {
  const id = index.newId();
  for (const [path, own] of groupBy(items, (item) => item.path))
    index.add(path, counted(own.length, noun) + (rule ? ` (${rule})` : ""), id);
  return id;
}

export function behaviour(view: FixView, index: FileIndex): Section {
  const warnings = [...view.result.notices, ...findingsLeft(view, true)];
  return {
    id: "behaviour",
    title: "Behaviour warnings",
    count: warnings.length,
    introduction: "This code compiles under both versions and may act differently. A later run may no longer see it.",
    blocks: Array.from(
      groupBy(warnings, ({ rule }) => rule),
      ([rule, group]) => ({
        kind: "card",
        id: indexed(index, group, "warning", rule),
        title: [rule],
        blocks: [{ kind: "list", items: group.map((warning) => [at(view, warning), " ", warning.message]) }],
      }),
    ),
  };
}

export function leftToDo(view: FixView, index: FileIndex, steps: readonly Step[]): Section {
  const { problems, dependencies, applied } = view.result;
  const findings = findingsLeft(view, false);
  const byRule = (severity: string, kind: "card" | "fold"): Block[] => {
    const own = findings.filter((finding) => finding.severity === severity);
    return [...groupBy(own, ({ rule }) => rule)].map(([rule, group]) => ({
      kind,
      id: indexed(index, group, severity, rule),
      title: [`${rule}: ${counted(group.length, severity)}`],
      blocks: [{ kind: "list", items: group.map((finding) => describe(view, finding)) }],
    }));
  };
  const chores: Line[] = [
    ...problems.map((problem) => [at(view, problem), ` ${problem.message}`]),
    ...dependencies.map((dependency) => [describeDependency(dependency, view)]),
  ];
  const empty = applied.filter(({ emptyFunction }) => emptyFunction !== undefined);
  const blocks = [...checklist(steps, indexed(index, empty, "empty function")), ...byRule("error", "card")];
  if (chores.length > 0)
    blocks.push({ kind: "card", title: ["The project"], blocks: [{ kind: "list", items: chores }] });
  return {
    id: "left",
    title: "Left to do",
    count: findings.length + chores.length + empty.length,
    introduction: "What the fixes did not settle, errors first. Positions are in the fixed files.",
    blocks: [...blocks, ...byRule("warning", "fold")],
  };
}

function checklist(steps: readonly Step[], id: string): Block[] {
  const items = steps.map(({ text, items = [], commands = [] }): Line => {
    return [text, ...[...items, ...commands].flatMap((code, i) => [i > 0 ? ", " : " ", { code }])];
  });
  return items.length > 0
    ? [{ kind: "card", id, title: ["Before you deploy"], blocks: [{ kind: "list", items }] }]
    : [];
}

function describe(view: View, finding: Placed): Line {
  return [
    at(view, finding),
    ` ${finding.message}`,
    remedyOf(finding) === "unsafe" ? " `--unsafe-fixes` would fix it." : "",
    ...finding.related.flatMap((place) => [" See ", at(view, place), `: ${sentence(place.message)}`]),
  ];
}
