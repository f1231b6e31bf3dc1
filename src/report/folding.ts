/** Keeps a big project's first run readable: what the fixes will mend is counted, and only the rest is listed. */
import type { Finding, LintResult } from "./result.js";
import { remedyOf } from "./view.js";

/** About a screen. */
const MAX_LISTED = 40;

export interface Folding {
  readonly listed: LintResult;
  readonly folded: LintResult;
}

export function fold(result: LintResult): Folding {
  const all = result.files.flatMap(({ findings }) => findings);
  const fixable = all.filter((finding) => remedyOf(finding) !== "manual");
  const risky = fixable.filter((finding) => remedyOf(finding) === "unsafe" && !isOnlyWaiting(finding));
  // A few unsafe fixes are worth reading now. Many are better read in the review report.
  const listedAnyway = new Set(fixable.length <= MAX_LISTED ? fixable : risky.length <= MAX_LISTED / 2 ? risky : []);
  const isListed = (finding: Finding): boolean => remedyOf(finding) === "manual" || listedAnyway.has(finding);
  const keeping = (wanted: boolean): LintResult => ({
    ...result,
    files: result.files.map((file) => ({ ...file, findings: file.findings.filter((it) => isListed(it) === wanted) })),
  });
  return { listed: keeping(true), folded: keeping(false) };
}

/** Such as a `pub` whose own fix is safe, but must not come before the guard that replaces it. */
function isOnlyWaiting({ fix }: Finding): boolean {
  return fix?.unsafe?.startsWith("The fix waits for") ?? false;
}
