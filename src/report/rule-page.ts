import type { RuleDescription } from "./result.js";

export const FAMILY_TITLES: Readonly<Record<RuleDescription["family"], string>> = {
  language: "Language: errors under Cadence 1.x",
  behaviour: "Behaviour: compiles under both versions, acts differently",
  standards: "Standards and core contracts",
  "anti-patterns": "Anti-patterns",
  comparison: "Comparison: only for cadence-migrate compare",
  advice: "Advice: off unless selected, or with the strict preset",
  style: "Style: off unless selected, or with the style preset",
};

export const FIX_LABELS: Readonly<Record<RuleDescription["fixes"], string>> = {
  safe: "safe",
  unsafe: "unsafe",
  mixed: "safe or unsafe",
  none: "none",
};

export function rulesByFamily(rules: readonly RuleDescription[]): [string, RuleDescription[]][] {
  return Object.entries(FAMILY_TITLES)
    .map(([family, title]): [string, RuleDescription[]] => [title, rules.filter((rule) => rule.family === family)])
    .filter(([, members]) => members.length > 0);
}

/** A rule's manual page, in Markdown. `explain`, SARIF and docs/rules all show this. */
export function rulePage(rule: RuleDescription): string {
  const { name, family, severity, fixes, summary, explanation, before, bad, good } = rule;
  const fenced = (code: string): string => {
    const language = /^\s*[[{]/.test(code) ? "json" : "cadence";
    return `\`\`\`${language}\n${code.replace(/^\n+/, "").trimEnd()}\n\`\`\``;
  };
  const parts = [
    `# ${name}`,
    summary,
    `Family: ${family}. Default: ${severity}. Fix: ${FIX_LABELS[fixes]}.`,
    explanation.trim(),
    ...(before === undefined ? [] : ["## The old version", fenced(before)]),
    "## Reported",
    fenced(bad),
    "## Not reported",
    fenced(good),
  ];
  return `${parts.join("\n\n")}\n`;
}
