import { checkoutOf } from "../project/checkout.js";
import { slashedRelative } from "../project/paths.js";
import { findingsByPriority } from "./priority.js";
import type { LintResult } from "./result.js";
import { tallyOf } from "./tally.js";
import { counted, printable, reviewNotes, type View } from "./view.js";

/** Of each of errors, warnings and notices, in one step. The log has them all. */
const ANNOTATIONS_SHOWN = 10;

/** Workflow commands, which GitHub Actions shows as annotations. What needs a person comes first. */
export function* formatGithub({ result, cwd }: View): Iterable<string> {
  const top = checkoutOf(cwd);
  const problems = result.problems.filter(({ kind }) => kind !== "note");
  for (const { path, line, column, message } of problems)
    yield command("error", { title: "cadence-migrate", file: slashedRelative(top, path), line, col: column }, message);
  const findings = findingsByPriority(result);
  for (const { path, finding } of findings) {
    const { rule, severity, line, column, endLine, endColumn } = finding;
    // GitHub refuses columns on an annotation of several lines.
    const columns = line === endLine ? { col: column, endColumn } : {};
    const properties = {
      title: `cadence-migrate (${rule})`,
      file: slashedRelative(top, path),
      line,
      endLine,
      ...columns,
    };
    yield command(severity, properties, finding.message);
  }
  const notes = reviewNotes(result);
  // As the first notice, it is always shown.
  if (problems.length + findings.length + notes.length > ANNOTATIONS_SHOWN)
    yield command("notice", { title: "cadence-migrate" }, describeTotal(result, problems.length, notes.length));
  for (const { kind, rule, path, line, column, message } of notes) {
    const properties = { title: `cadence-migrate (${rule})`, file: slashedRelative(top, path), line, col: column };
    yield command("notice", properties, kind === "unsafe-fix" ? `Unsafe fix: ${message}` : message);
  }
}

function describeTotal(result: LintResult, problems: number, notes: number): string {
  const { error, warning, manual, unsafe, safe } = tallyOf(result);
  const parts = [
    [manual, "needs a person", "need a person"],
    [unsafe, "can be fixed with --fix --unsafe-fixes", "can be fixed with --fix --unsafe-fixes"],
    [safe, "can be fixed with --fix", "can be fixed with --fix"],
    [problems, "file could not be processed", "files could not be processed"],
    [notes, "change is to be reviewed", "changes are to be reviewed"],
  ] as const;
  return [
    `${counted(error + warning, "finding")} in total: ${counted(error, "error")} and ${counted(warning, "warning")}.`,
    ...parts.flatMap(([count, one, many]) => (count > 0 ? [`${counted(count, one, many)}.`] : [])),
    `GitHub shows ${ANNOTATIONS_SHOWN} annotations of each kind; the step's log has them all.`,
  ].join(" ");
}

function command(name: string, properties: Record<string, string | number | undefined>, message: string): string {
  const written = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`);
  return `::${name} ${written.join(",")}::${escape(message, /[%\r\n]/g)}\n`;
}

function escape(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
