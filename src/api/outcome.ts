import { withBuiltInSeverity } from "../config/rule-list.js";
import type { LintOutcome } from "../engine/results.js";
import type { Discovery } from "../project/discover.js";
import type { FileError } from "../project/errors.js";
import { fileOf } from "../project/load.js";
import type { Change } from "../project/write.js";
import { Locator } from "../report/locate.js";
import type { FileResult, FixResult, LintResult, Problem } from "../report/result.js";
import type { Session } from "./session.js";
import type { WholeOutcome } from "./surroundings.js";

export function problemsOf(kind: Problem["kind"], errors: readonly FileError[]): Problem[] {
  return errors.map(({ path, message, line, column }) => ({ kind, path, message, line, column }));
}

export function interruptions({ journals }: Discovery): Problem[] {
  const message = "A fixing run was interrupted here. Run it again to finish it.";
  return Array.from(journals, (path) => ({ kind: "note", path, message }));
}

/** The engine's outcome in the public form. */
export function resultOf(
  { project, job }: Session,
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

/** The same for a fixing run, before anything is written. */
export function fixResultOf(session: Session, outcome: WholeOutcome): FixResult {
  const { applied, notices, entitlements, access, dependencies, unusedCopies } = outcome;
  const review = { applied, notices, entitlements, access, dependencies, unusedCopies };
  return { ...resultOf(session, outcome, outcome.outputs), ...review, written: [] };
}

/** The new texts, in the order in which to save them. */
export function changesOf({ project }: Session, { writeOrder, outputs }: WholeOutcome): Change[] {
  return writeOrder.flatMap((path) => {
    const [file, text] = [fileOf(project, path), outputs.get(path)];
    return file && text !== undefined ? [{ file, text }] : [];
  });
}
