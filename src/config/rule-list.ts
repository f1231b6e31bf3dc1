import type { Settings } from "../engine/job.js";
import type { Finding } from "../engine/results.js";
import type { RuleInfo } from "../engine/rule.js";

/** Reported by the engine itself, but configured and documented like any rule. */
const unusedSuppression: RuleInfo = {
  name: "unused-suppression",
  family: "anti-patterns",
  severity: "warning",
  fixes: "none",
  summary: "A suppression comment that suppresses nothing, or names no rule.",
  explanation:
    "A `cadence-migrate-disable` comment that outlives its finding hides the next real one at that place, and one " +
    "with a mistyped rule never worked. Remove the comment, or correct the name.",
  bad: "// cadence-migrate-disable-next-line pub-priv\naccess(all) contract Counter {}\n",
  good: "access(all) contract Counter {}\n",
};

/** Every name that a finding can carry. */
export function withBuiltInRules(rules: readonly RuleInfo[]): readonly RuleInfo[] {
  return rules.some(({ name }) => name === unusedSuppression.name) ? rules : [...rules, unusedSuppression];
}

/** The engine always reports its own findings as warnings. This gives them the severity that was configured. */
export function withBuiltInSeverity<Found extends Pick<Finding, "rule" | "severity">>(
  findings: readonly Found[],
  { severities }: Settings,
): readonly Found[] {
  const severity = severities.get(unusedSuppression.name);
  if (severity === "warning") return findings;
  return findings.flatMap((finding) => {
    if (finding.rule !== unusedSuppression.name) return [finding];
    return severity ? [{ ...finding, severity }] : [];
  });
}
