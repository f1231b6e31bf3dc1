import type { RuleDescription } from "./result.js";

const FAMILY_TITLES: Readonly<Record<RuleDescription["family"], string>> = {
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

/** An example's files. One without `// file: NAME` lines is a single file. */
export function filesOfExample(example: string): [name: string, text: string][] {
  const [first = "", ...rest] = example.split(/^\/\/ file: (.+)\n/m);
  if (rest.length === 0) return [[/^\s*[[{]/.test(first) ? "example.json" : "example.cdc", first]];
  return rest.flatMap((name, i): [string, string][] => (i % 2 === 0 ? [[name, rest[i + 1] ?? ""]] : []));
}

function fenced(example: string): string {
  return filesOfExample(example)
    .map(([name, text]) => {
      const language = name.replace(/.*\./, "").replace("cdc", "cadence");
      const fence = `\`\`\`${language}\n${text.replace(/^\n+/, "").trimEnd()}\n\`\`\``;
      return text === example ? fence : `In \`${name}\`:\n\n${fence}`;
    })
    .join("\n\n");
}
