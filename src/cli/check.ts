import { resolve } from "node:path";
import { allowTuning } from "../api/v8-tuning.js";
import { fix, lint, rules, type FixResult, type LintOptions, type LintResult } from "../index.js";
import { encode } from "../project/encoding.js";
import type { View } from "../report/view.js";
import { conclude, withoutWarnings } from "./conclusion.js";
import type { ExitCode } from "./exit-code.js";
import { checkFlags, commandWith, reportFormatOf, stdinNameOf, type Flags } from "./flags.js";
import { printFindings } from "./print.js";
import { ProgressLine } from "./progress.js";
import { fileSink, streamSink } from "./sink.js";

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
  const reportFile = flags.report === undefined ? undefined : fileSink(flags.report);
  const input = stdinName === undefined ? undefined : { name: stdinName, content: await readStdin() };

  const { result, fixed } = await run(paths, flags, input);
  const shown = flags.quiet ? withoutWarnings(result) : result;
  const isPreview = flags.diff === true || flags.fix === undefined;
  const view: View = { result: shown, cwd: process.cwd(), version, rules, isPreview };
  const stdout = streamSink(process.stdout);

  let reportError: Error | undefined;
  if (fixed && reportFile && flags.report !== undefined) {
    const { formatReviewReport } = await import("../report/review/index.js");
    try {
      await reportFile.write(formatReviewReport({ ...view, result: fixed }, reportFormatOf(flags.report)));
    } catch (error) {
      // The unsafe fixes must still be printed: there is now no other record of them.
      reportError = error instanceof Error ? error : new Error(String(error));
    }
  }

  if (flags.diff) await stdout.write((await import("../report/diff.js")).formatDiff(result.files, view.cwd));
  else if (flags.fix && input) await stdout.write([fixedContent(input, result)]);
  const isStdoutTaken = flags.diff ?? (flags.fix && input);
  await printFindings(outputFile ?? (isStdoutTaken ? streamSink(process.stderr) : stdout), view, flags, {
    command: (fixing) => commandWith(paths, flags, fixing),
    usedUnsafeFixes: flags.unsafeFixes === true && result === fixed,
    report: reportError ? undefined : flags.report,
  });

  const exitCode = await conclude(result, view, flags);
  if (reportError) throw reportError;
  return exitCode;
}

/** `result` is what is printed; `fixed` is what the report describes, which `--report` alone only previews. */
async function run(
  paths: readonly string[],
  flags: Flags,
  input: Input | undefined,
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
    const needsFixes = isFixing || flags.report !== undefined;
    const fixed = needsFixes ? await fix({ ...options, unsafe: flags.unsafeFixes, write }) : undefined;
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
