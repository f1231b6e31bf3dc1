import type { Connection } from "vscode-languageserver";
import { causeOf, UsageError } from "../project/errors.js";
import { SOURCE } from "./diagnostics.js";

/** What to tell the user. The details of a failure of ours go to the log. */
export function explain(connection: Connection, error: unknown): string {
  if (error instanceof UsageError) return error.message;
  if (error instanceof Error) connection.console.error(error.stack ?? error.message);
  return `cadence-migrate failed, and its log has the details: ${causeOf(error)}`;
}

/** An editor that refuses a request of ours, or has gone, is no reason to crash. */
export function detach(work: Promise<unknown>): void {
  work.catch((error: unknown) => process.stderr.write(`${SOURCE}: ${causeOf(error)}\n`));
}
