import { describeDependency, isFixResult, oneLine, placeOf, type View } from "../report/view.js";
import type { Advice } from "../report/summary.js";
import type { Flags } from "./flags.js";
import type { Sink } from "./sink.js";

/** Prints the findings in the chosen format, whose code is loaded only now. A command may bring its own summary. */
export async function printFindings(
  sink: Sink,
  view: View,
  flags: Flags,
  ending: Advice | (() => string),
): Promise<void> {
  switch (flags.format) {
    case "json": {
      const { formatJson, formatJsonStatistics } = await import("../report/json.js");
      return sink.write(flags.statistics ? formatJsonStatistics(view) : formatJson(view));
    }
    case "sarif":
      return sink.write((await import("../report/sarif.js")).formatSarif(view));
    case "github":
      return sink.write((await import("../report/github.js")).formatGithub(view));
    case "pretty":
      return sink.write(await pretty(sink, view, flags, ending));
  }
}

async function pretty(
  { isTerminal, columns }: Sink,
  view: View,
  flags: Flags,
  ending: Advice | (() => string),
): Promise<Iterable<string>> {
  (await import("../report/colour.js")).chooseColour(isTerminal);
  const { formatReview, formatStatistics, formatSummary } = await import("../report/summary.js");
  const { formatFindings } = await import("../report/pretty.js");
  return (function* (): Iterable<string> {
    yield* flags.statistics ? formatStatistics(view) : formatFindings(view, columns);
    yield* formatReview(view, columns);
    yield typeof ending === "function" ? ending() : formatSummary(view, ending);
  })();
}

/** What concerns whole files. It goes to standard error, whatever the format. */
export function remarksOf(view: View): string[] {
  const { result, cwd } = view;
  const problems = result.problems.map((problem) => {
    const blame = problem.kind === "internal" ? "A bug in cadence-migrate; the file is as it was. " : "";
    return `${problem.kind === "note" ? "note" : "error"}: ${placeOf(cwd, problem)}: ${blame}${problem.message}`;
  });
  const dependencies = isFixResult(result) ? result.dependencies : [];
  const notes = dependencies.map((dependency) => `note: ${describeDependency(dependency, view)}`);
  return [...problems, ...notes].map((line) => `${oneLine(line)}\n`);
}
