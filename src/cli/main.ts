import { join } from "node:path";
import { allowThreads } from "../api/runner.js";
import { causeOf, UsageError } from "../project/errors.js";
import { printable } from "../report/view.js";
import { ExitCode } from "./exit-code.js";
import { runProgram } from "./program.js";

function fail(error: unknown): ExitCode {
  const detail = error instanceof Error ? (error.stack ?? error.message) : causeOf(error);
  const message = error instanceof UsageError ? error.message : `This is a bug in cadence-migrate.\n${detail}`;
  process.stderr.write(`error: ${printable(message)}\n`);
  return ExitCode.Failure;
}

allowThreads(join(__dirname, "worker.js"));

// Setting the code, not calling exit, lets a slow pipe take all of the output.
void runProgram(process.argv.slice(2))
  .catch(fail)
  .then((code) => (process.exitCode = code));
