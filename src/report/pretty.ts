import chalk from "chalk";
import formatter, { type LintMessage, type LintResult } from "eslint-formatter-pretty";
import { styleCode, wrap } from "./colour.js";
import type { FileResult, Finding } from "./result.js";
import { oneLine, placeOf, portionsOf, type View } from "./view.js";

/** The symbol, the colon and the gaps that come before a message. */
const LEFT_MARGIN = 8;
const MIN_MESSAGE_WIDTH = 40;

/** `columns` is the terminal's width, at which messages are wrapped; elsewhere each stays on one line. */
export function* formatFindings({ result, cwd }: View, columns: number | undefined): Iterable<string> {
  for (const file of result.files)
    for (const findings of portionsOf(file.findings)) yield formatFile({ ...file, findings }, cwd, columns);
}

/** One file at a time, because the formatter pads every message to the longest that it is given. */
function formatFile({ path, findings }: FileResult, cwd: string, columns: number | undefined): string {
  const widest = (part: (finding: Finding) => string | number): number =>
    findings.reduce((width, finding) => Math.max(width, String(part(finding)).length), 0);
  const indent = " ".repeat(LEFT_MARGIN + widest(({ line }) => line) + widest(({ column }) => column));
  const width = columns && Math.max(MIN_MESSAGE_WIDTH, columns - indent.length - widest(({ rule }) => rule) - 5);

  // The formatter prints a row for each message, warnings first. A finding's further lines go under its row.
  const rows = findings
    .toSorted(
      (a, b) =>
        Number(a.severity === "error") - Number(b.severity === "error") || a.line - b.line || a.column - b.column,
    )
    .map((finding) => {
      const [first = "", ...rest] = wrap(oneLine(finding.message), width);
      const related = finding.related.flatMap((it) => wrap(oneLine(`${placeOf(cwd, it)}: ${it.message}`), width));
      const further = [...rest.map(styleCode), ...related.map((line) => chalk.dim(styleCode(line)))];
      return { message: messageOf(finding, first), further: further.map((line) => `\n${indent}${line}`).join("") };
    });
  const messages = rows.map(({ message }) => message);
  // Without an entry, it would look a rule up among ESLint's plugins.
  const rulesMeta = Object.fromEntries(findings.map(({ rule }) => [rule, { docs: {} }]));
  const [, header, ...printed] = formatter([resultOf(oneLine(path), messages)], { cwd, rulesMeta }).split("\n");
  // Its totals are left out, since the summary gives them for the whole run.
  const lines = rows.map(({ further }, index) => {
    const row = printed[index] ?? "";
    // Off a terminal, padding to the longest message would only fill logs with spaces.
    return (columns === undefined ? row.replace(/(\S) {3,}(\S+)$/, "$1  $2") : row) + further;
  });
  return `\n${header}\n${lines.join("\n")}\n`;
}

function messageOf({ rule, severity, line, column }: Finding, text: string): LintMessage {
  // The formatter shows `code` and 'code' in bold, without their quotes. Without colour, a second pair keeps the first.
  const message =
    chalk.level > 0
      ? text
      : text.replace(/\B(`.*?`)\B|\B'.*?'\B/g, (quoted, code) => (code ? `'${quoted}'` : `\`${quoted}\``));
  return { ruleId: rule, severity: severity === "error" ? 2 : 1, message, line, column };
}

function resultOf(filePath: string, messages: LintMessage[]): LintResult {
  const errorCount = messages.filter(({ severity }) => severity === 2).length;
  return {
    filePath,
    messages,
    suppressedMessages: [],
    errorCount,
    fatalErrorCount: 0,
    warningCount: messages.length - errorCount,
    fixableErrorCount: 0,
    fixableWarningCount: 0,
    usedDeprecatedRules: [],
  };
}
