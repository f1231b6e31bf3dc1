import { diffArrays } from "diff";
import { basename } from "node:path";
import type { AppliedFix, EntitlementRecord } from "../../engine/results.js";
import { displayPath } from "../../project/paths.js";
import { diffOf } from "../diff.js";
import type { FixResult } from "../result.js";
import { counted, describeDependency, groupBy, placeOf, remedyOf, sentence, type View } from "../view.js";
import type { Block, Inline, Line, Review, Section } from "./blocks.js";

type FixView = View & { readonly result: FixResult };
type Place = Parameters<typeof placeOf>[1];

/** What a reviewer needs, most dangerous first. */
export function outline(view: FixView): Review {
  const { result, isPreview, version, cwd } = view;
  const changed = result.files.filter(({ output }) => output !== undefined).length;
  const outcome = isPreview ? `would change ${changed}. Nothing has been written yet` : `changed ${changed}`;
  return {
    title: `Migration review: ${basename(cwd)}`,
    introduction: `cadence-migrate ${version} checked ${counted(result.files.length, "file")} and ${outcome}.`,
    sections: [entitlements(view), unsafeFixes(view), behaviour(view), leftToDo(view), mechanical(view)],
  };
}

function at({ cwd }: View, place: Place): Inline {
  return { code: placeOf(cwd, place) };
}

function paragraph(...line: Line): Block {
  return { kind: "paragraph", line };
}

function entitlements(view: FixView): Section {
  const card = (record: EntitlementRecord): Block => {
    const where = (place: Place): Line => [place.path === record.path ? `line ${place.line}` : at(view, place)];
    const guards = record.guards.map((guard) => [[{ code: guard.member }], [guard.why], where(guard)]);
    const holders = record.holders.map((holder) => [[{ code: holder.code.trim() }], where(holder)]);
    const blocks: Block[] = [paragraph("Declared in ", at(view, { path: record.path }), ".")];
    if (guards.length > 0) blocks.push({ kind: "table", head: ["Guards", "Why", "Where"], rows: guards });
    if (holders.length > 0) blocks.push({ kind: "table", head: ["Given to", "Where"], rows: holders });
    else blocks.push(paragraph("No reference in these files was given it. Callers elsewhere must ask for it."));
    return { kind: "card", title: [{ code: record.name }], blocks };
  };
  return {
    id: "entitlements",
    title: "Entitlements added",
    count: view.result.entitlements.length,
    introduction:
      "Any reference can now be cast down, so what a restricted type used to hide is guarded by an entitlement. " +
      "Check that each guards all that strangers must not reach, and went only to those who had that power before.",
    blocks: view.result.entitlements.map(card),
  };
}

function unsafeFixes(view: FixView): Section {
  const fixes = view.result.applied.filter(({ unsafe }) => unsafe !== undefined);
  // Fixes in one file that change the same thing are judged together.
  const groups = groupBy(fixes, ({ path, rule, unsafe }) => [path, rule, unsafe].join("\0"));
  const card = (first: AppliedFix, group: readonly AppliedFix[]): Block => ({
    kind: "card",
    title: [`${first.rule} at `, at(view, first), group.length > 1 ? ` and ${group.length - 1} more` : ""],
    blocks: [
      paragraph("What changes: ", sentence(first.unsafe ?? "")),
      { kind: "list", items: [...new Set(group.map(({ message }) => message))].map((message) => [message]) },
      { kind: "diff", lines: beforeAndAfter(view, group) },
    ],
  });
  return {
    id: "unsafe",
    title: "Unsafe fixes",
    count: fixes.length,
    introduction: "The new code compiles, but does not do exactly what the old code did. Accept or rework each one.",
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

function behaviourRules({ rules }: View): ReadonlySet<string> {
  return new Set(rules.filter(({ family }) => family === "behaviour").map(({ name }) => name));
}

function behaviour(view: FixView): Section {
  const rules = behaviourRules(view);
  const standing = view.result.files.flatMap(({ path, findings }) =>
    findings
      .filter(({ rule, severity }) => severity === "warning" && rules.has(rule))
      .map((finding) => ({ ...finding, path })),
  );
  const warnings = [...view.result.notices, ...standing];
  return {
    id: "behaviour",
    title: "Behaviour warnings",
    count: warnings.length,
    introduction: "This code compiles under both versions and may act differently. A later run may no longer see it.",
    blocks: Array.from(
      groupBy(warnings, ({ rule }) => rule),
      ([rule, group]) => ({
        kind: "card",
        title: [rule],
        blocks: [{ kind: "list", items: group.map((warning) => [at(view, warning), " ", warning.message]) }],
      }),
    ),
  };
}

function leftToDo(view: FixView): Section {
  const { files, problems, dependencies } = view.result;
  const listedAbove = behaviourRules(view);
  const findings = files.flatMap(({ path, findings }) =>
    findings
      .filter(({ rule, severity }) => severity === "error" || !listedAbove.has(rule))
      .map((finding) => ({ ...finding, path })),
  );
  const describe = (finding: (typeof findings)[number]): Line => [
    at(view, finding),
    ` ${finding.message}`,
    remedyOf(finding) === "unsafe" ? " `--unsafe-fixes` would fix it." : "",
    ...finding.related.flatMap((place) => [" See ", at(view, place), `: ${sentence(place.message)}`]),
  ];
  const byRule = (severity: string, kind: "card" | "fold"): Block[] =>
    Array.from(
      groupBy(
        findings.filter((finding) => finding.severity === severity),
        ({ rule }) => rule,
      ),
      ([rule, group]) => ({
        kind,
        title: [`${rule}: ${counted(group.length, severity)}`],
        blocks: [{ kind: "list", items: group.map(describe) }],
      }),
    );
  const chores: Line[] = [
    ...problems.map((problem) => [at(view, problem), ` ${problem.message}`]),
    ...dependencies.map((dependency) => [describeDependency(dependency, view)]),
  ];
  const choreCard: Block = { kind: "card", title: ["Files"], blocks: [{ kind: "list", items: chores }] };
  return {
    id: "left",
    title: "Left to do",
    count: findings.length + chores.length,
    introduction: "What the fixes did not settle, errors first. Positions are in the fixed files.",
    blocks: [...byRule("error", "card"), ...(chores.length > 0 ? [choreCard] : []), ...byRule("warning", "fold")],
  };
}

function mechanical(view: FixView): Section {
  const { applied, files } = view.result;
  const safe = applied.filter(({ unsafe }) => unsafe === undefined);
  const summaries = new Map(view.rules.map(({ name, summary }) => [name, summary]));
  function* blocks(): Iterable<Block> {
    const rows = [...groupBy(safe, ({ rule }) => rule)]
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([rule, fixes]) => [[rule], [String(fixes.length)], [summaries.get(rule) ?? ""]]);
    if (rows.length > 0) yield { kind: "table", head: ["Rule", "Fixes", "Finds"], rows };
    const byFile = groupBy(applied, ({ path }) => path);
    for (const { path, source, output } of files) {
      if (output === undefined) continue;
      const fixes = byFile.get(path)?.length;
      yield {
        kind: "fold",
        title: [{ code: displayPath(view.cwd, path) }, fixes ? ` ${counted(fixes, "fix", "fixes")}` : ""],
        blocks: [{ kind: "diff", lines: diffOf({ path, source, output }).map((line) => line.replace(/\r$/, "")) }],
      };
    }
  }
  return {
    id: "mechanical",
    title: "Mechanical changes",
    count: safe.length,
    introduction: "The safe fixes, which keep the meaning, and then the whole diff of each file.",
    blocks: blocks(),
  };
}
