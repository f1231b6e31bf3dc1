import { resolve } from "node:path";
import { allowTuning } from "../api/v8-tuning.js";
import { fix, lint, rules, type FixOptions, type FixResult, type LintOptions, type LintResult } from "../index.js";
import { encode } from "../project/encoding.js";
import type { View } from "../report/view.js";
import { adviceFor } from "./advice.js";
import { conclude, withoutWarnings } from "./conclusion.js";
import type { ExitCode } from "./exit-code.js";
import { checkFlags, stdinNameOf, type Flags } from "./flags.js";
import { printFindings } from "./print.js";
import { ProgressLine } from "./progress.js";
import { fileSink, streamSink, type Sink } from "./sink.js";

interface Input {
  readonly name: string;
  readonly content: Buffer;
}

/** The main command: lint or fix, print, and choose the exit code. */
export async function check(paths: readonly string[], flags: Flags, version: string): Promise<ExitCode> {
  checkFlags(flags);
  allowTuning();
  const stdinName = stdinNameOf(paths, flags);
  const outputFile = flags.outputFile === undefined ? undefined : fileSink(flags.outputFile);
  const report =
    flags.report === undefined ? undefined : new (await import("./report-file.js")).ReportFile(flags.report);
  const input = stdinName === undefined ? undefined : { name: stdinName, content: await readStdin() };
  const advice = adviceFor(paths, flags);
  const isPreview = flags.diff === true || flags.fix === undefined;
  const viewOf = <Result extends LintResult>(result: Result): View & { result: Result } => {
    return { result, cwd: process.cwd(), version, rules, isPreview };
  };

  const { result, fixed } = await run(paths, flags, input, report && ((done) => report.save(viewOf(done), advice)));
  const reportState = report && fixed && report.finish(viewOf(fixed), advice);
  const view = viewOf(flags.quiet ? withoutWarnings(result) : result);
  const stream = await printChanges(result, flags, input);
  await printFindings(outputFile ?? stream, view, flags, {
    ...advice,
    report: reportState === "saved" || reportState === "kept" ? advice.report : undefined,
    isReportKept: reportState === "kept",
  });
  const exitCode = await conclude(result, flags);
  if (reportState instanceof Error) throw reportState;
  return exitCode;
}

/** Prints the patch or the fixed text, if either was asked for, and returns the stream that is left for the findings. */
async function printChanges(result: LintResult, flags: Flags, input: Input | undefined): Promise<Sink> {
  const stdout = streamSink(process.stdout);
  if (flags.diff) await stdout.write((await import("../report/diff.js")).formatDiff(result.files, process.cwd()));
  else if (flags.fix && input) await stdout.write([fixedContent(input, result)]);
  else return stdout;
  return streamSink(process.stderr);
}

/** `result` is what is printed; `fixed` is what the report describes, which `--report` alone only previews. */
async function run(
  paths: readonly string[],
  flags: Flags,
  input: Input | undefined,
  beforeWrite: FixOptions["beforeWrite"],
): Promise<{ result: LintResult; fixed: FixResult | undefined }> {
  const progress = new ProgressLine();
  const options: LintOptions = {
    paths: input ? [input.name] : paths.length > 0 ? paths : ["."],
    files: input && { [input.name]: input.content },
    config: flags.config,
    presets: flags.preset,
    select: flags.select,
    ignore: flags.ignore,
    onProgress: progress.update,
  };
  try {
    const isFixing = flags.fix ?? flags.diff ?? false;
    const write = flags.fix === true && !flags.diff;
    const recordAccess = flags.report !== undefined;
    const needsFixes = isFixing || recordAccess;
    const fixed = needsFixes
      ? await fix({ ...options, unsafe: flags.unsafeFixes, write, recordAccess, beforeWrite })
      : undefined;
    return { result: isFixing && fixed ? fixed : await lint(options), fixed };
  } finally {
    progress.clear();
  }
}

async function readStdin(): Promise<Buffer> {
  const { buffer } = await import("node:stream/consumers");
  return buffer(process.stdin);
}

/** Text that was skipped or refused comes back as it came, so that an editor never empties its buffer. */
function fixedContent({ name, content }: Input, { files }: LintResult): Uint8Array {
  const file = files.find(({ path }) => path === resolve(name));
  return file?.output === undefined ? content : encode({ ...file, text: file.output });
}
