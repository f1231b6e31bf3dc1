import { digest } from "../../project/journal.js";
import type { Advice } from "../checklist.js";
import { counted, reviewNotes } from "../view.js";
import { labelled, type ArchivedRun, type ReportFormat, type RunLabel } from "./archive.js";
import { earlierHtml, htmlBody, htmlPage } from "./html.js";
import { renderMarkdown } from "./markdown.js";
import { outline } from "./outline.js";
import type { FixView } from "./parts.js";
import { provenanceOf } from "./provenance.js";

export interface ReviewedRun {
  readonly label: RunLabel;
  /** All that it has to say is what a killed run left in the journal. */
  readonly isOnlyResumed: boolean;
  /** The whole report file, with the earlier runs below this one. */
  render(format: ReportFormat, earlier: readonly ArchivedRun[]): Iterable<string>;
}

/** For a run that no command line started, and whose report has a file to itself. */
export function formatReviewReport(view: FixView, format: ReportFormat): Iterable<string> {
  const advice: Advice = {
    command: (flags) => `cadence-migrate ${flags}`,
    usedUnsafeFixes: false,
    report: undefined,
    trialNetwork: undefined,
    isInRepository: false,
  };
  return reviewedRun(view, advice).render(format, []);
}

export function reviewedRun(view: FixView, advice: Advice): ReviewedRun {
  const { result, cwd, isPreview } = view;
  const provenance = provenanceOf(result.files, cwd);
  const changes = provenance.identities.flatMap(({ before, after }) => (after ? [before, after] : []));
  const notes = reviewNotes(result).map(({ message, line }) => `${line} ${message}`);
  const records = [...notes, ...result.entitlements.map(({ name }) => name)];
  const isIdle = changes.length === 0 && records.length === 0;
  const shortDigest = (parts: readonly string[]): string => digest(parts.join("\n")).slice(0, 16);
  const label: RunLabel = {
    kind: isIdle ? "idle" : isPreview ? "preview" : "applied",
    changes: shortDigest([...changes, ...records]),
    records: shortDigest(records),
  };
  function* render(format: ReportFormat, earlier: readonly ArchivedRun[]): Iterable<string> {
    const own = outline(view, advice, provenance);
    const review =
      earlier.length === 0
        ? own
        : {
            ...own,
            introduction: `${own.introduction} Below it, this file keeps ${counted(earlier.length, "earlier run")}: review those too.`,
            none: "None in this run. See the earlier runs below.",
          };
    function* runs(): Iterable<string> {
      yield* labelled(format, label, format === "html" ? htmlBody(review) : renderMarkdown(review));
      for (const run of earlier)
        yield* labelled(format, run, [format === "html" ? earlierHtml(run.body, run.changes) : run.body]);
    }
    yield* format === "html" ? htmlPage(review.title, runs()) : runs();
  }
  return { label, isOnlyResumed: changes.length === 0, render };
}
