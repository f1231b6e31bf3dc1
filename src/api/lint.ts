import type { LintResult } from "../report/result.js";
import type { LintOptions } from "./options.js";
import { interruptions, resultOf } from "./outcome.js";
import { Session } from "./session.js";
import { Workspace } from "./workspace.js";

/** Reports on the files, and changes nothing. Rejects with a UsageError for a wrong path, rule or configuration. */
export async function lint(options: LintOptions = {}): Promise<LintResult> {
  const session = await Session.load(await Workspace.open(options));
  const { files, problems } = resultOf(session, await session.lint());
  return { files, problems: [...interruptions(session.found), ...problems] };
}
