import chalk from "chalk";
import { rules, UsageError } from "../index.js";
import { didYouMean } from "../project/suggest.js";
import { chooseColour, styleCode } from "../report/colour.js";
import { FIX_LABELS, rulePage, rulesByFamily } from "../report/rule-page.js";
import { streamSink } from "./sink.js";

export async function listRules(format: string): Promise<void> {
  const stdout = streamSink(process.stdout);
  if (format === "json") {
    const rows = rules.map(({ name, family, severity, fixes, summary }) => ({
      name,
      family,
      severity,
      fixes,
      summary,
    }));
    return stdout.write([`${JSON.stringify(rows, undefined, 2)}\n`]);
  }
  chooseColour(stdout.isTerminal);
  const width = Math.max(...rules.map(({ name }) => name.length));
  const families = rulesByFamily(rules).flatMap(([title, members]) => [
    `${chalk.underline(title)}\n`,
    ...members.map(({ name, severity, fixes, summary }) => {
      const facts = `${severity.padEnd(7)}  ${`fix: ${FIX_LABELS[fixes]}`.padEnd(19)}`;
      return `  ${chalk.bold(name.padEnd(width))}  ${chalk.dim(facts)}  ${styleCode(summary)}\n`;
    }),
    "\n",
  ]);
  return stdout.write([...families, "Run cadence-migrate explain <rule> for the details and examples.\n"]);
}

export async function explain(name: string): Promise<void> {
  const rule = rules.find((candidate) => candidate.name === name);
  if (!rule) {
    const names = rules.map((candidate) => candidate.name);
    const hint = didYouMean(name, names) || " `cadence-migrate rules` lists them.";
    throw new UsageError(`There is no rule "${name}".${hint}`);
  }
  const stdout = streamSink(process.stdout);
  chooseColour(stdout.isTerminal);
  return stdout.write([rulePage(rule).replace(/^#+ .*/gm, (heading) => chalk.bold(heading))]);
}
