import { compare, rules, type CompareResult } from "../index.js";
import type { View } from "../report/view.js";
import { conclude, withoutWarnings } from "./conclusion.js";
import type { ExitCode } from "./exit-code.js";
import { checkFlags, reportFormatOf, type Flags } from "./flags.js";
import { printFindings } from "./print.js";
import { ProgressLine } from "./progress.js";
import { fileSink, streamSink } from "./sink.js";

export interface CompareFlags extends Flags {
  readonly allowFirst?: true;
}

export async function compareCommand(
  versions: { readonly old: string; readonly new: string | undefined },
  flags: CompareFlags,
  version: string,
): Promise<ExitCode> {
  checkFlags(flags);
  const output = flags.outputFile === undefined ? streamSink(process.stdout) : fileSink(flags.outputFile);
  const reportFile = flags.report === undefined ? undefined : fileSink(flags.report);
  const { config, select, ignore, allowFirst } = flags;
  const progress = new ProgressLine();
  const options = { ...versions, config, select, ignore, allowFirst, onProgress: progress.update };
  const result = await compare(options).finally(() => progress.clear());

  const shown = flags.quiet ? withoutWarnings(result) : result;
  const view: View & { result: CompareResult } = { result: shown, cwd: process.cwd(), version, rules, isPreview: true };
  if (reportFile && flags.report !== undefined) {
    const { formatComparisonReport } = await import("../report/review/comparison.js");
    await reportFile.write(formatComparisonReport({ ...view, result }, reportFormatOf(flags.report)));
  }
  const { formatComparisonSummary } = await import("../report/comparison.js");
  await printFindings(output, view, flags, () => formatComparisonSummary(shown, flags.report));
  return conclude(result, flags);
}
