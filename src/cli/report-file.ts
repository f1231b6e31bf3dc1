/** Saves the review report so that no kill, race or later run can lose what it records. */
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { causeOf, errorCode, UsageError } from "../project/errors.js";
import { disk } from "../project/file-system.js";
import type { Advice } from "../report/checklist.js";
import { runsIn, runsToKeep, type ArchivedRun } from "../report/review/archive.js";
import { reviewedRun, type ReviewedRun } from "../report/review/index.js";
import type { FixView } from "../report/review/parts.js";
import { reviewNotes } from "../report/view.js";
import { reportFormatOf } from "./flags.js";
import { batches, checkWritable } from "./sink.js";

/** The number is that of the process that is writing. */
const PARTIAL = /^\.cadence-migrate-report-(\d+)\.tmp$/;

export class ReportFile {
  /** What the file held before `save` replaced it, and what `save` put there. */
  private replaced: { readonly before: string | undefined; readonly stamp: string } | undefined;
  private readonly target: string;

  constructor(private readonly path: string) {
    checkWritable(path);
    this.target = disk.realPath(path);
  }

  /**
   * Ends a run, which has called `save` already if it came as far as replacing files.
   * An error is returned and not thrown, so that what the run has to say is still printed.
   */
  finish(view: FixView, advice: Advice): "saved" | "kept" | "none" | UsageError {
    const { problems, files, written } = view.result;
    const hasFailed = problems.some(({ kind }) => kind === "unwritable") && written.length === 0;
    try {
      if (hasFailed && files.every(({ output }) => output === undefined)) this.retract();
      // A run that failed has only the records of a killed one to add.
      if (!this.replaced && (!hasFailed || reviewNotes(view.result).length > 0)) this.save(view, advice);
    } catch (error) {
      if (error instanceof UsageError) return error;
      throw error;
    }
    return this.replaced ? "saved" : hasFailed ? "none" : "kept";
  }

  /** Adds the run above those that the file records. A run with nothing to add leaves the file as it is. */
  save(view: FixView, advice: Advice): void {
    // A report in Markdown is among the files that a later run checks.
    const files = view.result.files.filter(({ path }) => path !== resolve(this.path));
    const run = reviewedRun({ ...view, result: { ...view.result, files } }, advice);
    try {
      removeLeftovers(dirname(this.target));
      for (;;) {
        const stamp = stampOf(this.target);
        const before = disk.kindOf(this.target) === "file" ? fs.readFileSync(this.target, "utf8") : undefined;
        const earlier = runsIn(before ?? "");
        if (addsNothing(run, earlier, before)) return;
        // If another run has saved its report meanwhile, that one must be kept too.
        if (!this.replace(run.render(reportFormatOf(this.path), runsToKeep(earlier, run.label)), stamp)) continue;
        this.replaced = { before, stamp: stampOf(this.target) };
        return;
      }
    } catch (error) {
      if (errorCode(error) === undefined) throw error;
      throw new UsageError(`${this.path} cannot be written: ${causeOf(error)}. No fix of this run was saved.`);
    }
  }

  /** Takes back a report whose fixes could not be saved after all. */
  private retract(): void {
    if (!this.replaced) return;
    const { before, stamp } = this.replaced;
    this.replaced = undefined;
    if (before !== undefined) this.replace([before], stamp);
    else if (stampOf(this.target) === stamp) fs.rmSync(this.target);
  }

  /** In one step, and only if the file still has this stamp. */
  private replace(pieces: Iterable<string>, stamp: string): boolean {
    const stats = fs.statSync(this.target, { throwIfNoEntry: false });
    // A pipe or a device keeps nothing, and must not be renamed over.
    const isStream = stats !== undefined && !stats.isFile();
    const partial = join(dirname(this.target), `.cadence-migrate-report-${process.pid}.tmp`);
    try {
      const descriptor = isStream ? fs.openSync(this.target, "w") : fs.openSync(partial, "wx", stats?.mode);
      try {
        for (const batch of batches(pieces)) fs.writeFileSync(descriptor, batch);
        if (isStream) return true;
        fs.fsyncSync(descriptor);
      } finally {
        fs.closeSync(descriptor);
      }
      if (stampOf(this.target) !== stamp) return false;
      fs.renameSync(partial, this.target);
      return true;
    } finally {
      fs.rmSync(partial, { force: true });
    }
  }
}

function addsNothing({ label, isOnlyResumed }: ReviewedRun, earlier: readonly ArchivedRun[], text = ""): boolean {
  if (label.kind === "idle")
    return earlier.length > 0 ? earlier.some(({ kind }) => kind !== "idle") : text.trim() !== "";
  return isOnlyResumed && earlier.some(({ kind, records }) => kind === "applied" && records === label.records);
}

/** Changes whenever the file is replaced or written. */
function stampOf(path: string): string {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  return stats?.isFile() ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : "";
}

/** The partial reports of runs that were killed. */
function removeLeftovers(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const writer = Number(PARTIAL.exec(name)?.[1]);
    if (writer && (writer === process.pid || !isRunning(writer))) fs.rmSync(join(folder, name), { force: true });
  }
}

function isRunning(id: number): boolean {
  try {
    // Signal 0 is never delivered: it only asks whether the process exists.
    return process.kill(id, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
