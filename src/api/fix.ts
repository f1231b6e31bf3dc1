import type { Job } from "../engine/job.js";
import type { FixOutcome } from "../engine/results.js";
import { fileOf } from "../project/load.js";
import { writeChanges, type Change } from "../project/write.js";
import type { FixResult, Problem } from "../report/result.js";
import type { FixOptions } from "./options.js";
import { interruptions, problemsOf, resultOf } from "./outcome.js";
import { EMPTY_REVIEW, joinReviews, resume } from "./resume.js";
import { lintHere, runFix } from "./runner.js";
import { fixSurroundings, lintSurroundings } from "./surroundings.js";
import { Workspace } from "./workspace.js";

export async function fixFiles(options: FixOptions): Promise<FixResult> {
  const workspace = await Workspace.open(options);
  const { found, given } = workspace;
  const isWriting = options.write ?? true;
  const earlier =
    isWriting && given.size === 0 ? resume(found) : { review: EMPTY_REVIEW, problems: interruptions(found) };

  const project = await workspace.load();
  const job = { ...workspace.job(project), recordsAccess: options.recordAccess };

  const unchanged = (failures: readonly Problem[]): FixResult => {
    const { files, problems } = resultOf(project, job, lintSurroundings(project, job, lintHere(job)));
    return { files, problems: [...earlier.problems, ...problems, ...failures], ...earlier.review, written: [] };
  };
  // Half-written files have lost their evidence: fixing them as they stand could open a contract.
  if (earlier.problems.some(({ kind }) => kind === "unwritable")) return unchanged([]);

  const foreign = new Set([...found.foreign].filter((path) => job.targets.has(path) && !given.has(path)));
  const unsafe = options.unsafe ?? false;
  const outcome = fixSurroundings(project, job, await fixExcept(job, foreign, unsafe), unsafe);
  const { applied, notices, entitlements, access, dependencies, unusedCopies } = outcome;
  const review = joinReviews(earlier.review, { applied, notices, entitlements, access, dependencies });

  const changes: Change[] = [];
  for (const path of outcome.writeOrder) {
    const [file, text] = [fileOf(project, path), outcome.outputs.get(path)];
    if (file && text !== undefined && !given.has(path)) changes.push({ file, text });
  }
  const toWrite: readonly Change[] = isWriting ? changes : [];
  const journalled = { ...review, applied: review.applied.filter(({ unsafe }) => unsafe !== undefined) };
  const { files, problems } = resultOf(project, job, outcome, outcome.outputs);
  const unfixed = [...foreign]
    .filter((path) => outcome.findings.get(path)?.some(({ fix }) => fix))
    .map((path): Problem => ({ kind: "note", path, message: "Not fixed: this link leads out of the project." }));
  const result: FixResult = {
    files,
    problems: [...earlier.problems, ...problems, ...unfixed],
    ...review,
    unusedCopies,
    written: [],
  };

  const beforeCommit = options.beforeWrite?.bind(undefined, result);
  const { written, errors, isCommitted } = await writeChanges(toWrite, [...found.boundaries], journalled, beforeCommit);
  if (errors.length > 0 && !isCommitted) return unchanged(problemsOf("unwritable", errors));
  return {
    ...result,
    problems: [...result.problems, ...problemsOf("unwritable", errors)],
    written: toWrite.slice(0, written).map(({ file }) => file.path),
  };
}

/** Fixes the targets that may be written, and reports on the others as they stand afterwards. */
async function fixExcept(job: Job, excepted: ReadonlySet<string>, unsafe: boolean): Promise<FixOutcome> {
  const targets = new Set([...job.targets].filter((path) => !excepted.has(path)));
  const outcome = await runFix({ ...job, targets }, unsafe);
  if (excepted.size === 0) return outcome;
  const documents = job.documents.map(({ path, text }) => ({ path, text: outcome.outputs.get(path) ?? text }));
  const rest = lintHere({ ...job, documents, targets: excepted, editable: new Set() });
  return {
    ...outcome,
    findings: new Map([...outcome.findings, ...rest.findings]),
    failures: [...outcome.failures, ...rest.failures],
  };
}
