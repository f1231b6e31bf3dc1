/** A report file keeps every run that changed files, the latest first: no later run could write their reports again. */

export type ReportFormat = "html" | "markdown";

export function isReportName(path: string): boolean {
  return /\.(html?|md|markdown)$/i.test(path);
}

export interface RunLabel {
  /** `preview`: its changes were not saved. `idle`: it had none. */
  readonly kind: "applied" | "preview" | "idle";
  /** A digest of the files before and after. */
  readonly changes: string;
  /** A digest of what the journal keeps, by which the run that finishes a killed one knows that one's report. */
  readonly records: string;
}

export interface ArchivedRun extends RunLabel {
  readonly body: string;
}

// A comment on a line of its own after each run. No text of the user's starts a line of a report.
const LABEL = /\n(?:<!--|\[\/\/\]: # ") ?cadence-migrate run: (applied|preview|idle) (\w+) (\w+)(?: -->|")\n+/g;

export function* labelled(format: ReportFormat, label: RunLabel, body: Iterable<string>): Iterable<string> {
  const text = `cadence-migrate run: ${label.kind} ${label.changes} ${label.records}`;
  yield* body;
  yield format === "html" ? `\n<!-- ${text} -->\n` : `\n[//]: # "${text}"\n\n`;
}

/** The runs in a file. None if it is no report of ours. */
export function runsIn(file: string): ArchivedRun[] {
  // git may have changed the line ends.
  const whole = file.replaceAll("\r\n", "\n");
  const isPage = /^<!doctype html>/i.test(whole);
  const text = isPage ? whole.slice(whole.indexOf("<body>") + "<body>".length, whole.lastIndexOf("</body>")) : whole;
  const labels = [...text.matchAll(LABEL)];
  if (labels.length === 0) return unlabelledRunIn(text);
  let start = 0;
  return labels.map(({ 0: label, 1: kind, 2: changes = "", 3: records = "", index }, i) => {
    const body = text.slice(start, index);
    start = index + label.length;
    // A reviewer may have added notes at the end.
    const notes = i === labels.length - 1 ? text.slice(start) : "";
    return { kind: kind as RunLabel["kind"], changes, records, body: body + notes };
  });
}

/** Version 0.1.0 wrote one run to a file, without a label. */
function unlabelledRunIn(body: string): ArchivedRun[] {
  if (!/^\s*(<header><h1>|# )Migration review: /.test(body)) return [];
  const [, verb, count] = / and (would change|changed) (\d+)/.exec(body) ?? [];
  const kind = count === "0" ? "idle" : verb === "would change" ? "preview" : "applied";
  return [{ kind, changes: "unlabelled", records: "unlabelled", body }];
}

/** The earlier runs that stay in the file beside a new one. The same fixes, applied again to the same text, stand once. */
export function runsToKeep(earlier: readonly ArchivedRun[], next: RunLabel): ArchivedRun[] {
  return earlier.filter(({ kind, changes }) => kind === "applied" && !(next.kind === kind && next.changes === changes));
}
