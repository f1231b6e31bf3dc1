import { isFlowFile } from "../project/paths.js";
import type { FileResult, Finding, Problem } from "./result.js";
import { talliesByRule } from "./tally.js";
import { groupBy, portionsOf, remedyOf, reviewNotes, type ReviewNote, type View } from "./view.js";

/** Working out a fix's edits is slow, and each can be as long as its file. Larger runs go without. */
const MAX_FINDINGS_WITH_EDITS = 1000;

type FileEntry = { readonly filePath: string; readonly messages: readonly object[] } & Record<string, unknown>;

/** ESLint's results. */
export function* formatJson({ result }: View): Iterable<string> {
  const problems = groupBy(
    result.problems.filter(({ kind }) => kind !== "note"),
    ({ path }) => path,
  );
  const notes = groupBy(reviewNotes(result), ({ path }) => path);
  const files = new Map(result.files.map((file) => [file.path, file]));
  const withEdits = result.files.reduce((sum, { findings }) => sum + findings.length, 0) <= MAX_FINDINGS_WITH_EDITS;
  let separator = "";
  yield "[";
  for (const path of new Set([...files.keys(), ...problems.keys(), ...notes.keys()])) {
    const entry = fileEntry(path, files.get(path), problems.get(path) ?? [], notes.get(path), withEdits);
    yield separator;
    yield* stringify(entry);
    separator = ",\n";
  }
  yield "]\n";
}

function* stringify({ filePath, messages, ...rest }: FileEntry): Iterable<string> {
  yield `{"filePath":${JSON.stringify(filePath)},"messages":[`;
  let separator = "";
  for (const portion of portionsOf(messages)) {
    yield separator + JSON.stringify(portion).slice(1, -1);
    separator = ",";
  }
  yield `],${JSON.stringify(rest).slice(1)}`;
}

export function* formatJsonStatistics({ result }: View): Iterable<string> {
  const rows = talliesByRule(result).map(([ruleId, { error, warning, safe, unsafe }]) => ({
    ruleId,
    errorCount: error,
    warningCount: warning,
    fixableCount: safe,
    unsafeFixableCount: unsafe,
  }));
  yield `${JSON.stringify(rows)}\n`;
}

function fileEntry(
  filePath: string,
  file: FileResult | undefined,
  problems: readonly Problem[],
  notes: readonly ReviewNote[] | undefined,
  withEdits: boolean,
): FileEntry {
  const messages: object[] = problems.map(({ message, line = 1, column = 1 }) => {
    return { ruleId: null, fatal: true, severity: 2, message, line, column };
  });
  const all = { error: problems.length, warning: 0 };
  const fixable = { error: 0, warning: 0 };
  for (const finding of file?.findings ?? []) {
    const remedy = remedyOf(finding);
    all[finding.severity]++;
    if (remedy === "safe") fixable[finding.severity]++;
    messages.push({
      ruleId: finding.rule,
      severity: finding.severity === "error" ? 2 : 1,
      message: finding.message,
      line: finding.line,
      column: finding.column,
      endLine: finding.endLine,
      endColumn: finding.endColumn,
      fixable: remedy === "manual" ? undefined : remedy,
      fix: file && withEdits && remedy === "safe" ? singleEdit(finding, file) : undefined,
      related: finding.related.length > 0 ? finding.related.map(withFilePath) : undefined,
    });
  }
  return {
    filePath,
    messages,
    suppressedMessages: [],
    errorCount: all.error,
    fatalErrorCount: problems.length,
    warningCount: all.warning,
    fixableErrorCount: fixable.error,
    fixableWarningCount: fixable.warning,
    usedDeprecatedRules: [],
    review: notes?.map(({ kind, rule, message, line, column }) => ({ kind, ruleId: rule, message, line, column })),
  };
}

function withFilePath({ path, ...rest }: Finding["related"][number]): object {
  return { filePath: path, ...rest };
}

/** ESLint's form: one replacement that spans all of the edits. A fix that reaches other files has none, nor has one that could span a key. */
function singleEdit({ fix }: Finding, file: FileResult): object | undefined {
  const edits = fix?.edits() ?? [];
  const [first] = edits;
  if (!first || isFlowFile(file.path) || edits.some(({ path }) => path !== file.path)) return undefined;
  const current = file.output ?? file.source;
  let text = "";
  let end = first.start;
  for (const edit of edits) {
    text += current.slice(end, edit.start) + edit.text;
    end = edit.end;
  }
  return { range: [first.start, end], text };
}
