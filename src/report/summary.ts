import chalk from "chalk";
import { checklistOf, type Advice, type Step } from "./checklist.js";
import { heading, styleCode, wrap } from "./colour.js";
import type { Layout } from "./erased.js";
import type { FixResult, LintResult } from "./result.js";
import { talliesByRule, tallyOf, type Tally } from "./tally.js";
import { counted, isFixResult, oneLine, type View } from "./view.js";

/** Of one step, if a report has them all. */
const MAX_ITEMS_LISTED = 6;

/** The counts of the findings that are not listed. */
export function* formatFolded(result: LintResult): Iterable<string> {
  const { error, warning } = tallyOf(result);
  if (error + warning === 0) return;
  yield heading(`${counted(error + warning, "finding")} that the fixes mend (--show-all lists them)`);
  yield* formatStatistics(result);
}

export function* formatStatistics(result: LintResult): Iterable<string> {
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

/** What was fixed, what could be, what needs a person, and what is left before deploying. */
export function formatSummary(view: View, advice: Advice, layout: Layout): string {
  const { result } = view;
  const tally = tallyOf(result);
  const lines = [
    isFixResult(result) ? describeFixes(result, view.isPreview) : undefined,
    describeFindings(view, tally),
    tally.safe > 0 ? `  ${counted(tally.safe, "can", "can")} be fixed with \`--fix\`.` : undefined,
    tally.unsafe > 0 ? `  ${counted(tally.unsafe, "can", "can")} be fixed with \`--fix --unsafe-fixes\`.` : undefined,
    tally.manual > 0 ? `  ${counted(tally.manual, "needs", "need")} a person.` : undefined,
    describeProblems(view),
    describeReport(advice),
  ];
  const steps = checklistOf(view, advice).map((step, index) => formatStep(step, index, layout));
  const checklist = steps.length > 0 ? heading("Before you deploy") + steps.join("") : "";
  return `\n${lines.flatMap((line) => (line === undefined ? [] : [`  ${styleCode(line)}\n`])).join("")}${checklist}`;
}

function formatStep({ text, items = [], commands = [] }: Step, index: number, { columns, report }: Layout): string {
  const isCut = report !== undefined && items.length > MAX_ITEMS_LISTED + 1;
  const shown = isCut
    ? [...items.slice(0, MAX_ITEMS_LISTED), `and ${items.length - MAX_ITEMS_LISTED} more in ${report}`]
    : items;
  const lines = [
    ...wrap(oneLine(text), columns && columns - 6).map(styleCode),
    ...shown.map((item) => `  ${oneLine(item)}`),
    ...commands.map((command, i) => `${index + i === 0 ? "Next:" : "Run:"} ${chalk.cyan(oneLine(command))}`),
  ];
  return `  ${index + 1}. ${lines.join("\n     ")}\n`;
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

function describeReport({ report, isReportKept }: Advice): string | undefined {
  if (report === undefined) return undefined;
  const file = oneLine(report);
  return isReportKept
    ? `${file} is kept as it was: this run has nothing to add to it.`
    : `The review report is in ${file}.`;
}

function describeProblems({ result }: View): string | undefined {
  const paths = new Set(result.problems.filter(({ kind }) => kind !== "note").map(({ path }) => path));
  return paths.size > 0 ? chalk.red(`${counted(paths.size, "file")} could not be processed.`) : undefined;
}
