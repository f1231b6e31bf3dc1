/** For the formats whose readers show only so many findings. */
import type { Finding, LintResult } from "./result.js";
import { remedyOf } from "./view.js";

export interface PlacedFinding {
  readonly path: string;
  readonly finding: Finding;
}

/** What needs a person, then unsafe fixes, then safe ones; within each, errors first and then by place. */
export function findingsByPriority({ files }: LintResult): PlacedFinding[] {
  const ranks: Record<ReturnType<typeof remedyOf>, Record<Finding["severity"], PlacedFinding[]>> = {
    manual: { error: [], warning: [] },
    unsafe: { error: [], warning: [] },
    safe: { error: [], warning: [] },
  };
  for (const { path, findings } of files)
    for (const finding of findings) ranks[remedyOf(finding)][finding.severity].push({ path, finding });
  return Object.values(ranks).flatMap(({ error, warning }) => error.concat(warning));
}
