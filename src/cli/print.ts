import { describeDependency, isFixResult, oneLine, placeOf, type View } from "../report/view.js";
import type { Advice } from "../report/checklist.js";
import type { Flags } from "./flags.js";
import { streamSink, type Sink } from "./sink.js";

/** A command may bring its own summary. */
type Ending = Advice | (() => string);

/** Prints the findings in the chosen format, whose code is loaded only now, and the remarks about whole files. */
export async function printFindings(sink: Sink, view: View, flags: Flags, ending: Ending): Promise<void> {
  const [findings, summary] =
    flags.format === "pretty" ? await pretty(sink, view, flags, ending) : [await forPrograms(view, flags)];
  const remarks = remarksOf(view);
  // Where all goes to one screen, the summary is to be the last that it shows.
  const isInterrupted = summary !== undefined && remarks.length > 0 && flags.outputFile === undefined;
  await sink.write(isInterrupted ? findings : chain(findings, [summary ?? ""]));
  if (remarks.length > 0) await streamSink(process.stderr).write(remarks);
  if (isInterrupted) await sink.write([summary]);
}

function* chain(...parts: Iterable<string>[]): Iterable<string> {
  for (const part of parts) yield* part;
}

async function forPrograms(view: View, { format, statistics }: Flags): Promise<Iterable<string>> {
  if (format === "sarif") return (await import("../report/sarif.js")).formatSarif(view);
  if (format === "github") return (await import("../report/github.js")).formatGithub(view);
  const { formatJson, formatJsonStatistics } = await import("../report/json.js");
  return statistics ? formatJsonStatistics(view) : formatJson(view);
}

async function pretty(
  { isTerminal, columns }: Sink,
  view: View,
  flags: Flags,
  ending: Ending,
): Promise<[findings: Iterable<string>, summary: string]> {
  (await import("../report/colour.js")).chooseColour(isTerminal);
  const { formatStatistics, formatSummary } = await import("../report/summary.js");
  const findings = flags.statistics ? formatStatistics(view.result) : await listing(view, flags, columns);
  if (typeof ending === "function") return [findings, ending()];
  const { formatErased } = await import("../report/erased.js");
  const layout = { columns, report: flags.showAll || ending.isReportKept ? undefined : ending.report };
  return [chain(findings, formatErased(view, layout)), formatSummary(view, ending, layout)];
}

async function listing(view: View, { showAll }: Flags, columns: number | undefined): Promise<Iterable<string>> {
  const { fold } = await import("../report/folding.js");
  const { formatFolded } = await import("../report/summary.js");
  const { listed, folded } = showAll ? { listed: view.result, folded: undefined } : fold(view.result);
  const counts = folded ? formatFolded(folded) : [];
  // The formatter is slow to load.
  if (listed.files.every(({ findings }) => findings.length === 0)) return counts;
  const { formatFindings } = await import("../report/pretty.js");
  return chain(formatFindings({ ...view, result: listed }, columns), counts);
}

/** What concerns whole files. It goes to standard error, whatever the format. */
function remarksOf(view: View): string[] {
  const { result, cwd } = view;
  const problems = result.problems.map((problem) => {
    const blame = problem.kind === "internal" ? "A bug in cadence-migrate; the file is as it was. " : "";
    return `${problem.kind === "note" ? "note" : "error"}: ${placeOf(cwd, problem)}: ${blame}${problem.message}`;
  });
  const dependencies = isFixResult(result) ? result.dependencies : [];
  const notes = dependencies.map((dependency) => `note: ${describeDependency(dependency, view)}`);
  return [...problems, ...notes].map((line) => `${oneLine(line)}\n`);
}
