import { configSchema } from "../src/config/schema.js";
import { rules } from "../src/index.js";
import { FIX_LABELS, rulePage, rulesByFamily } from "../src/report/rule-page.js";

export const RULE_PAGES = "docs/rules";

const NOTICE = "<!-- Made from the rules by `npm run generate`. Edit the rule, not this page. -->\n\n";

/** Contents by path from the top of the checkout. */
export function generatedFiles(): Map<string, string> {
  return new Map([
    ["schema.json", `${JSON.stringify(configSchema(rules), undefined, 2)}\n`],
    [`${RULE_PAGES}/README.md`, NOTICE + index()],
    ...rules.map((rule): [string, string] => [`${RULE_PAGES}/${rule.name}.md`, NOTICE + rulePage(rule)]),
  ]);
}

function index(): string {
  const tables = rulesByFamily(rules).map(([title, members]) => {
    const rows = members.map(({ name, summary, severity, fixes }) => {
      return `| [${name}](${name}.md) | ${summary.replaceAll("|", "\\|")} | ${severity} | ${FIX_LABELS[fixes]} |\n`;
    });
    return `## ${title}\n\n| Rule | Finds | Default | Fix |\n| --- | --- | --- | --- |\n${rows.join("")}`;
  });
  const introduction =
    "`--fix` applies the safe fixes, which keep the meaning. `--unsafe-fixes` adds those that change something you " +
    "must accept. `cadence-migrate explain RULE` prints a rule's page.\n";
  return ["# Rules\n", introduction, ...tables].join("\n");
}
