import type { Finding, LintResult } from "./result.js";
import { remedyOf } from "./view.js";

export class Tally {
  error = 0;
  warning = 0;
  safe = 0;
  unsafe = 0;
  manual = 0;

  add(finding: Finding): void {
    this[finding.severity]++;
    this[remedyOf(finding)]++;
  }
}

export function tallyOf({ files }: LintResult): Tally {
  const tally = new Tally();
  for (const { findings } of files) for (const finding of findings) tally.add(finding);
  return tally;
}

/** The most frequent rule first. */
export function talliesByRule({ files }: LintResult): [string, Tally][] {
  const tallies = new Map<string, Tally>();
  for (const { findings } of files) {
    for (const finding of findings) {
      const tally = tallies.get(finding.rule) ?? new Tally();
      tallies.set(finding.rule, tally);
      tally.add(finding);
    }
  }
  return [...tallies].sort(([a, x], [b, y]) => y.error + y.warning - x.error - x.warning || (a < b ? -1 : 1));
}
