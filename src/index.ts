import type { CompareOptions } from "./api/compare-options.js";
import type { FixOptions } from "./api/options.js";
import type { CompareResult, FixResult } from "./report/result.js";

export type { CompareOptions } from "./api/compare-options.js";
export { lint } from "./api/lint.js";
export type { FixOptions, LintOptions } from "./api/options.js";
export { rules } from "./api/rules.js";
export type { Config } from "./config/config.js";
export { UsageError } from "./project/errors.js";
export type { CompareResult, FileResult, Finding, FixResult, LintResult } from "./report/result.js";

/** Fixes the files, saving all of them or none, and reports what is left. Rejects as `lint` does. */
export async function fix(options: FixOptions = {}): Promise<FixResult> {
  // A lint starts sooner without the code that writes.
  const { fixFiles } = await import("./api/fix.js");
  return fixFiles(options);
}

/** Reports on a new version of a project against an old one, and changes nothing. Rejects if there is nothing to compare. */
export async function compare(options: CompareOptions): Promise<CompareResult> {
  const { compareProjects } = await import("./api/compare.js");
  return compareProjects(options);
}
