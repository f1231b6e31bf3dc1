import type { LintResult } from "../report/result.js";
import type { LintOptions } from "./options.js";
import { interruptions, resultOf } from "./outcome.js";
import { runLint } from "./runner.js";
import { lintSurroundings } from "./surroundings.js";
import { Workspace } from "./workspace.js";

/** Reports on the files, and changes nothing. Rejects with a UsageError for a wrong path, rule or configuration. */
export async function lint(options: LintOptions = {}): Promise<LintResult> {
  const workspace = await Workspace.open(options);
  const project = await workspace.load();
  const job = workspace.job(project);
  const { files, problems } = resultOf(project, job, lintSurroundings(project, job, await runLint(job)));
  return { files, problems: [...interruptions(workspace.found), ...problems] };
}
