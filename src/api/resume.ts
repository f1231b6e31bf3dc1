import type { Discovery } from "../project/discover.js";
import { FileError } from "../project/errors.js";
import { recover } from "../project/journal.js";
import { isObject } from "../project/json.js";
import type { FixResult, Problem } from "../report/result.js";
import { counted } from "../report/view.js";
import { problemsOf } from "./outcome.js";

/** What a run tells its user that the fixed files no longer show. It is journalled, so that a kill cannot lose it. */
export type Review = Pick<FixResult, "applied" | "notices" | "entitlements" | "access" | "dependencies">;

export const EMPTY_REVIEW: Review = { applied: [], notices: [], entitlements: [], dependencies: [] };

export function joinReviews(a: Review, b: Review): Review {
  return {
    applied: a.applied.concat(b.applied),
    notices: a.notices.concat(b.notices),
    entitlements: a.entitlements.concat(b.entitlements),
    access: [...(a.access ?? []), ...(b.access ?? [])],
    dependencies: a.dependencies.concat(b.dependencies),
  };
}

/** Finishes the runs that were interrupted in these projects, and takes over what they had to say. */
export function resume({ journals, boundaries }: Discovery): { review: Review; problems: Problem[] } {
  let review = EMPTY_REVIEW;
  const problems: Problem[] = [];
  for (const path of journals) {
    try {
      const recovery = recover(path, [...boundaries]);
      if (!recovery) continue;
      if (isReview(recovery.review)) review = joinReviews(review, recovery.review);
      const message = `An interrupted run was finished first, by writing ${counted(recovery.finished, "more file")}.`;
      problems.push({ kind: "note", path, message });
      for (const edited of recovery.edited) {
        problems.push({ kind: "note", path: edited, message: "Edited since the interrupted run, and so fixed anew." });
      }
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      problems.push(...problemsOf("unwritable", [error]));
    }
  }
  return { review, problems };
}

function isReview(value: unknown): value is Review {
  const isList = (list: unknown): boolean =>
    Array.isArray(list) && list.every((item) => isObject(item) && typeof item.path === "string");
  return isObject(value) && Object.keys(EMPTY_REVIEW).every((key) => isList(value[key])) && isList(value.access ?? []);
}
