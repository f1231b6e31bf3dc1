import chalk from "chalk";
import type { ComparedContract } from "../engine/comparison/compared-contract.js";
import { styleCode } from "./colour.js";
import type { CompareResult } from "./result.js";
import { talliesByRule, tallyOf } from "./tally.js";
import { counted, oneLine } from "./view.js";

export const VERDICTS: Readonly<Record<ComparedContract["update"], string>> = {
  refused: "would be refused as an update",
  "deploy-anew": "must be deployed anew",
  accepted: "would be accepted as an update",
  unchanged: "did not change",
};

/** What was compared, what Flow would say to it, and what to read next. */
export function formatComparisonSummary(result: CompareResult, report: string | undefined): string {
  const verdicts = Object.entries(VERDICTS).flatMap(([verdict, text]) => {
    const count = result.contracts.filter(({ update }) => update === verdict).length;
    return count > 0 ? `  ${counted(count, text, text)}.` : [];
  });
  const tallies = talliesByRule(result);
  const [rule] = tallies.find(([, { error }]) => error > 0) ?? tallies[0] ?? [];
  const compared = counted(result.contracts.length, "contract");
  const lines = [
    oneLine(`Compared ${compared} in ${result.new} with ${result.old}${verdicts.length > 0 ? ":" : "."}`),
    ...verdicts,
    describeFindings(result),
    ...(report === undefined ? [] : [`The report is in ${oneLine(report)}.`]),
    ...(rule === undefined ? [] : [`Next: ${chalk.cyan(`cadence-migrate explain ${rule}`)}`]),
  ];
  return `\n${lines.map((line) => `  ${styleCode(line)}\n`).join("")}`;
}

function describeFindings(result: CompareResult): string {
  const { error, warning } = tallyOf(result);
  const failed = new Set(result.problems.filter(({ kind }) => kind !== "note").map(({ path }) => path)).size;
  const counts = [
    ...(error > 0 ? [chalk.red(counted(error, "error"))] : []),
    ...(warning > 0 ? [chalk.yellow(counted(warning, "warning"))] : []),
    ...(failed > 0 ? [chalk.red(`${counted(failed, "file")} could not be compared`)] : []),
  ];
  return counts.length > 0 ? `${counts.join(", ")}.` : chalk.green("No findings.");
}
