import { withBuiltInSeverity } from "../config/rule-list.js";
import type { Job } from "../engine/job.js";
import type { LintOutcome } from "../engine/results.js";
import type { Discovery } from "../project/discover.js";
import type { FileError } from "../project/errors.js";
import { fileOf, type Project } from "../project/load.js";
import { Locator } from "../report/locate.js";
import type { FileResult, LintResult, Problem } from "../report/result.js";

export function problemsOf(kind: Problem["kind"], errors: readonly FileError[]): Problem[] {
  return errors.map(({ path, message, line, column }) => ({ kind, path, message, line, column }));
}

export function interruptions({ journals }: Discovery): Problem[] {
  const message = "A fixing run was interrupted here. Run it again to finish it.";
  return Array.from(journals, (path) => ({ kind: "note", path, message }));
}

/** The engine's outcome in the public form. */
export function resultOf(
  project: Project,
  job: Job,
  outcome: LintOutcome,
  outputs?: ReadonlyMap<string, string>,
): LintResult {
  const locator = new Locator((path) => outputs?.get(path) ?? fileOf(project, path)?.text);
  const files: FileResult[] = [];
  // The files around the Cadence are listed only where there is something to say.
  const around = [...project.surroundings.targets.keys()].filter((it) => outcome.findings.has(it) || outputs?.has(it));
  for (const path of [...new Set([...project.targets, ...around])].sort()) {
    const file = fileOf(project, path);
    if (!file) continue;
    const { text, encoding } = file;
    const findings = withBuiltInSeverity(outcome.findings.get(path) ?? [], job.settings(path)).map((finding) =>
      locator.finding(finding),
    );
    files.push({ path, encoding, source: text, output: outputs?.get(path), findings });
  }
  const problems = [
    ...problemsOf("note", project.remarks),
    ...problemsOf("unreadable", project.errors),
    ...outcome.failures.map(({ path, message }): Problem => ({ kind: "internal", path, message })),
  ];
  return { files, problems };
}
