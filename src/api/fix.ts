import { writeChanges } from "../project/write.js";
import type { FixResult, Problem } from "../report/result.js";
import type { FixOptions } from "./options.js";
import { changesOf, fixResultOf, interruptions, problemsOf, resultOf } from "./outcome.js";
import { EMPTY_REVIEW, joinReviews, resume } from "./resume.js";
import { Session } from "./session.js";
import { Workspace } from "./workspace.js";

export async function fixFiles(options: FixOptions): Promise<FixResult> {
  const workspace = await Workspace.open(options);
  const { found, given } = workspace;
  const isWriting = options.write ?? true;
  const earlier =
    isWriting && given.size === 0 ? resume(found) : { review: EMPTY_REVIEW, problems: interruptions(found) };

  const session = await Session.load(workspace);
  const unchanged = async (failures: readonly Problem[]): Promise<FixResult> => {
    const { files, problems } = resultOf(session, await session.lint());
    return { files, problems: [...earlier.problems, ...problems, ...failures], ...earlier.review, written: [] };
  };
  // Half-written files have lost their evidence: fixing them as they stand could open a contract.
  if (earlier.problems.some(({ kind }) => kind === "unwritable")) return unchanged([]);

  const outcome = await session.fix(options.unsafe ?? false, options.recordAccess);
  const fixed = fixResultOf(session, outcome);
  const review = joinReviews(earlier.review, fixed);
  const unfixed = [...session.readOnly]
    .filter((path) => outcome.findings.get(path)?.some(({ fix }) => fix))
    .map((path): Problem => ({ kind: "note", path, message: "Not fixed: this link leads out of the project." }));
  const result: FixResult = { ...fixed, ...review, problems: [...earlier.problems, ...fixed.problems, ...unfixed] };

  const toWrite = isWriting ? changesOf(session, outcome).filter(({ file }) => !given.has(file.path)) : [];
  const journalled = { ...review, applied: review.applied.filter(({ unsafe }) => unsafe !== undefined) };
  const beforeCommit = options.beforeWrite?.bind(undefined, result);
  const { written, errors, isCommitted } = await writeChanges(toWrite, [...found.boundaries], journalled, beforeCommit);
  if (errors.length > 0 && !isCommitted) return unchanged(problemsOf("unwritable", errors));
  return {
    ...result,
    problems: [...result.problems, ...problemsOf("unwritable", errors)],
    written: toWrite.slice(0, written).map(({ file }) => file.path),
  };
}
