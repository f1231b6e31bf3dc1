import chalk from "chalk";
import { styleCode, wrap } from "./colour.js";
import type { FixResult } from "./result.js";
import { talliesByRule, tallyOf, type Tally } from "./tally.js";
import { counted, groupBy, isFixResult, oneLine, placeOf, reviewNotes, type View } from "./view.js";

export interface Advice {
  /** The command that was run, with other flags for fixing. */
  readonly command: (flags: string) => string;
  readonly usedUnsafeFixes: boolean;
  /** Where the review report was written. */
  readonly report: string | undefined;
}

/** What a fixing run changed about behaviour and access. No later run can tell. */
export function* formatReview(view: View, columns: number | undefined): Iterable<string> {
  const { result, cwd } = view;
  if (!isFixResult(result)) return;
  const indented = (text: string): string =>
    wrap(oneLine(text), columns && columns - 5)
      .map((line) => `    ${line}\n`)
      .join("");

  if (result.entitlements.length > 0) yield heading("New entitlements");
  for (const entitlement of result.entitlements) {
    const members = [...new Set(entitlement.guards.map(({ member }) => `\`${member}\``))].join(", ");
    yield `  ${chalk.bold(oneLine(entitlement.name))}  ${chalk.dim(oneLine(placeOf(cwd, entitlement)))}\n`;
    yield indented(`Guards ${members || "no member"}. Given to ${counted(entitlement.holders.length, "reference")}.`);
  }
  for (const [kind, notes] of groupBy(reviewNotes(result), ({ kind }) => kind)) {
    yield heading(kind === "unsafe-fix" ? "Unsafe fixes to review" : "Behaviour warnings that a later run cannot find");
    for (const [message, alike] of groupBy(notes, (note) => note.message)) {
      yield* new Set(alike.map((note) => `  ${oneLine(placeOf(cwd, note))}  ${chalk.dim(note.rule)}\n`));
      yield indented(message);
    }
  }
}

export function* formatStatistics({ result }: View): Iterable<string> {
  const tallies = talliesByRule(result);
  if (tallies.length === 0) return;
  const titles = ["errors", "warnings", "--fix", "--unsafe-fixes", "by hand"];
  const row = (cells: readonly (string | number)[], rule: string): string =>
    `${cells.map((cell, index) => String(cell || "-").padStart(Math.max(8, (titles[index]?.length ?? 0) + 2))).join("")}  ${rule}\n`;
  yield `\n${chalk.dim(row(titles, "rule"))}`;
  for (const [rule, { error, warning, safe, unsafe, manual }] of tallies) {
    yield row([error, warning, safe, unsafe, manual], rule);
  }
}

/** What was fixed, what could be, what needs a person, and what to run next. */
export function formatSummary(view: View, advice: Advice): string {
  const { result } = view;
  const tally = tallyOf(result);
  const lines = [
    isFixResult(result) ? describeFixes(result, view.isPreview) : undefined,
    describeFindings(view, tally),
    tally.safe > 0 ? `  ${counted(tally.safe, "can", "can")} be fixed with \`--fix\`.` : undefined,
    tally.unsafe > 0 ? `  ${counted(tally.unsafe, "can", "can")} be fixed with \`--fix --unsafe-fixes\`.` : undefined,
    tally.manual > 0 ? `  ${counted(tally.manual, "needs", "need")} a person.` : undefined,
    describeProblems(view),
    advice.report === undefined ? undefined : `The review report is in ${oneLine(advice.report)}.`,
    nextStep(view, tally, advice),
  ];
  return `\n${lines.flatMap((line) => (line === undefined ? [] : [`  ${styleCode(line)}\n`])).join("")}`;
}

function heading(title: string): string {
  return `\n  ${chalk.yellow.underline(title)}\n`;
}

function describeFixes({ applied, files }: FixResult, isPreview: boolean): string {
  const changed = files.filter(({ output }) => output !== undefined).length;
  if (changed === 0) return isPreview ? "Nothing would change." : "Nothing was changed.";
  const unsafe = applied.filter((fix) => fix.unsafe !== undefined).length;
  const what = `${counted(applied.length, "finding")} in ${counted(changed, "file")}`;
  const risk = unsafe > 0 ? `, ${counted(unsafe, "with an unsafe fix", "with unsafe fixes")}` : "";
  return chalk.green(`${isPreview ? "Would fix" : "Fixed"} ${what}${risk}.`);
}

function describeFindings({ result, isPreview }: View, { error, warning }: Tally): string {
  if (result.files.length === 0) return "No Cadence was checked.";
  const checked = counted(result.files.length, "file");
  const wasFixed = result.files.some(({ output }) => output !== undefined);
  const left = !wasFixed ? "" : isPreview ? " would be left" : " left";
  if (error + warning === 0) return chalk.green(`No findings${left} in ${checked}.`);
  const counts = [
    ...(error > 0 ? [chalk.red(counted(error, "error"))] : []),
    ...(warning > 0 ? [chalk.yellow(counted(warning, "warning"))] : []),
  ];
  const affected = result.files.filter(({ findings }) => findings.length > 0).length;
  const share = affected === result.files.length ? checked : counted(affected, `of ${checked}`, `of ${checked}`);
  return `${counts.join(" and ")}${left} in ${share}:`;
}

function describeProblems({ result }: View): string | undefined {
  const paths = new Set(result.problems.filter(({ kind }) => kind !== "note").map(({ path }) => path));
  return paths.size > 0 ? chalk.red(`${counted(paths.size, "file")} could not be processed.`) : undefined;
}

function nextStep({ result, isPreview }: View, tally: Tally, advice: Advice): string | undefined {
  const next = (command: string): string => `Next: ${chalk.cyan(command)}`;
  if (result.problems.some(({ kind }) => kind === "unwritable")) return undefined;
  if (isPreview && result.files.some(({ output }) => output !== undefined)) {
    return next(advice.command(advice.usedUnsafeFixes ? "--fix --unsafe-fixes" : "--fix"));
  }
  if (tally.safe > 0 && !isFixResult(result)) return next(advice.command("--fix --report review.html"));
  if (tally.unsafe > 0 && !advice.usedUnsafeFixes) {
    return next(advice.command("--fix --unsafe-fixes --report review-unsafe.html"));
  }
  const tallies = talliesByRule(result);
  const [rule] = tallies.find(([, { error }]) => error > 0) ?? tallies[0] ?? [];
  return rule === undefined ? undefined : next(`cadence-migrate explain ${rule}`);
}
