/** Prints what a fixing run changed about behaviour and access. No later run can tell. */
import chalk from "chalk";
import type { EntitlementRecord } from "../engine/results.js";
import { displayPath } from "../project/paths.js";
import { heading, styleCode, wrap } from "./colour.js";
import { counted, groupBy, isFixResult, oneLine, placeOf, reviewNotes, type ReviewNote, type View } from "./view.js";

/** With more than this to review, a report is the place to read it. */
const MAX_BESIDE_REPORT = 20;

export interface Layout {
  /** The terminal's width. Without one, nothing is wrapped. */
  readonly columns: number | undefined;
  /** A review report that has all of this, so that much of it may be left out. */
  readonly report: string | undefined;
}

export function* formatErased({ result, cwd }: View, { columns, report }: Layout): Iterable<string> {
  if (!isFixResult(result)) return;
  const notes = reviewNotes(result);
  const isShortened = report !== undefined && notes.length + result.entitlements.length > MAX_BESIDE_REPORT;
  const section = (title: string, isMine: (note: ReviewNote) => boolean): Iterable<string> =>
    formatNotes(title, notes.filter(isMine), cwd, columns);
  yield* section("Checks that can now be avoided", ({ losesCheck }) => losesCheck === true);
  if (isShortened) return;
  if (result.entitlements.length > 0) yield heading("New entitlements");
  for (const entitlement of result.entitlements) yield formatEntitlement(entitlement, cwd, columns);
  yield* section("Unsafe fixes to review", ({ kind, losesCheck }) => kind === "unsafe-fix" && !losesCheck);
  yield* section("Behaviour warnings that a later run cannot find", ({ kind }) => kind === "notice");
}

function formatEntitlement(entitlement: EntitlementRecord, cwd: string, columns: number | undefined): string {
  const { name, guards, holders } = entitlement;
  const members = [...new Set(guards.map(({ member }) => `\`${member}\``))].join(", ");
  const title = `  ${chalk.bold(oneLine(name))}  ${chalk.dim(oneLine(placeOf(cwd, entitlement)))}\n`;
  return (
    title + indented(`Guards ${members || "no member"}. Given to ${counted(holders.length, "reference")}.`, columns)
  );
}

function* formatNotes(
  title: string,
  notes: readonly ReviewNote[],
  cwd: string,
  columns: number | undefined,
): Iterable<string> {
  if (notes.length > 0) yield heading(title);
  for (const [message, alike] of groupBy(notes, (note) => note.message)) {
    for (const [file, [first, ...others]] of groupBy(alike, ({ path }) => displayPath(cwd, path))) {
      if (!first) continue;
      const lines = [...new Set(others.map(({ line }) => line))].filter((line) => line !== first.line);
      const more = lines.length > 0 ? ` and ${lines.length === 1 ? "line" : "lines"} ${lines.join(", ")}` : "";
      yield `  ${oneLine(file)}:${first.line}:${first.column}${more}  ${chalk.dim(first.rule)}\n`;
    }
    yield indented(message, columns);
  }
}

function indented(text: string, columns: number | undefined): string {
  return wrap(oneLine(text), columns && columns - 5)
    .map((line) => `    ${styleCode(line)}\n`)
    .join("");
}
