import type { LintResult } from "../report/result.js";
import { tallyOf } from "../report/tally.js";
import { counted } from "../report/view.js";
import { ExitCode } from "./exit-code.js";
import type { Flags } from "./flags.js";
import { streamSink } from "./sink.js";

/** Chooses the exit code. `result` has the warnings that `--quiet` hides. */
export async function conclude(result: LintResult, flags: Flags): Promise<ExitCode> {
  const { error, warning } = tallyOf(result);
  const hasTooManyWarnings = warning > (flags.maxWarnings ?? Infinity);
  if (hasTooManyWarnings) {
    const message = `error: ${counted(warning, "warning")}, and --max-warnings allows ${flags.maxWarnings}.\n`;
    await streamSink(process.stderr).write([message]);
  }

  const kinds = new Set(result.problems.map(({ kind }) => kind));
  if (kinds.has("internal") || kinds.has("unwritable")) return ExitCode.Failure;
  const hasDiff = flags.diff && result.files.some(({ output }) => output !== undefined);
  return error > 0 || hasTooManyWarnings || hasDiff || kinds.has("unreadable") ? ExitCode.Findings : ExitCode.Clean;
}

export function withoutWarnings<Result extends LintResult>(result: Result): Result {
  const files = result.files.map((file) => {
    return { ...file, findings: file.findings.filter(({ severity }) => severity === "error") };
  });
  return { ...result, files };
}
