import chalk from "chalk";
import formatter, { type LintMessage, type LintResult } from "eslint-formatter-pretty";
import { wrap } from "./colour.js";
import type { FileResult, Finding } from "./result.js";
import { oneLine, placeOf, portionsOf, type View } from "./view.js";

// Control characters, which messages have been cleared of, carry things past the formatter.
/** Brackets the index of a finding, whose further lines follow its first. */
const INDEX = "\u0001";
/** The formatter would drop quotes, even where it has no colour to show instead. */
const [BACKTICK, APOSTROPHE] = ["\u0002", "\u0003"];

/** For a rule that is not listed here, the formatter throws and catches an error, which takes most of its time. */
const NO_LINKS = new Proxy({}, { get: () => ({ docs: {} }) });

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

  const further: string[] = [];
  const messages = findings.map((finding, index): LintMessage => {
    const [first = "", ...rest] = wrap(oneLine(finding.message), width);
    const related = finding.related.flatMap((place) =>
      wrap(oneLine(`${placeOf(cwd, place)}: ${place.message}`), width),
    );
    further.push([...rest, ...related.map((line) => chalk.dim(line))].map((line) => `\n${indent}${line}`).join(""));
    return {
      ruleId: `${finding.rule}${INDEX}${index}${INDEX}`,
      severity: finding.severity === "error" ? 2 : 1,
      message: first.replaceAll("`", BACKTICK).replaceAll("'", APOSTROPHE),
      line: finding.line,
      column: finding.column,
    };
  });

  const text = formatter([resultOf(oneLine(path), messages)], { cwd, rulesMeta: NO_LINKS });
  // The formatter ends with totals, which the summary gives for the whole run.
  const lines = text.slice(0, text.lastIndexOf("\n\n")).replaceAll(BACKTICK, "`").replaceAll(APOSTROPHE, "'");
  const expanded = lines.split("\n").map((line) => {
    const [before = "", index, after = ""] = line.split(INDEX);
    // Off a terminal, padding to the longest message would only fill logs with spaces.
    const start = columns === undefined ? before.replace(/(\S) {3,}(\S+)$/, "$1  $2") : before;
    return index === undefined ? line : start + after + (further[Number(index)] ?? "");
  });
  return `${expanded.join("\n")}\n`;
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
