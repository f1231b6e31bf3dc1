import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { encode, type DecodedFile } from "./encoding.js";
import { causeOf, errorCode, FileError } from "./errors.js";
import { COMMITTED_JOURNAL, STAGING_JOURNAL } from "./journal-names.js";
import { busy, digest, formatJournal, hasDigest, stagedPath, type JournalEntry } from "./journal.js";
import { ancestorsOf, isWithin } from "./paths.js";

/** Flushes that wait together share one commit of the file system. */
const FLUSHES_AT_ONCE = 64;
const NOTHING_WRITTEN = "No file was changed.";

export interface Change {
  /** As it was read. */
  readonly file: DecodedFile;
  readonly text: string;
}

interface Plan extends JournalEntry {
  readonly change: Change;
  readonly stats: fs.Stats;
}

export interface WriteOutcome {
  /** How many of the changes, from the first, are on disk. */
  readonly written: number;
  /** Whether all were staged, so that those not yet written will be by the next run. */
  readonly isCommitted?: true;
  readonly errors: readonly FileError[];
}

/**
 * Writes all of the changes or none: each new text is staged beside its file, then all are renamed, in order.
 * A journal lets the next run finish the renames if this one is killed; `review` is kept in it for that run to show.
 * `beforeCommit` runs when only the renames are left. If it throws, nothing is changed and the error is passed on.
 */
export async function writeChanges(
  changes: readonly Change[],
  boundaries: readonly string[],
  review: unknown,
  beforeCommit?: () => void | Promise<void>,
): Promise<WriteOutcome> {
  const plans: Plan[] = [];
  const errors: FileError[] = [];
  for (const change of changes) {
    try {
      plans.push(plan(change, boundaries));
    } catch (error) {
      errors.push(refusal(change.file.path, error));
    }
  }
  if (errors.length > 0 || plans.length === 0) return { written: 0, errors };

  const folder = journalFolder(plans, boundaries);
  const [staging, committed] = [join(folder, STAGING_JOURNAL), join(folder, COMMITTED_JOURNAL)];
  try {
    await create(staging, formatJournal(folder, plans, review));
  } catch (error) {
    if (errorCode(error) === "EEXIST") return { written: 0, errors: [refusal(staging, busy(staging))] };
    discard([staging]);
    return { written: 0, errors: [refusal(plans[0]?.change.file.path ?? folder, error)] };
  }
  if (fs.existsSync(committed)) {
    // That run's staged files have the names that ours would have.
    discard([staging]);
    return { written: 0, errors: [refusal(committed, busy(committed))] };
  }
  const undo = (): void => discard([...plans.map(({ path }) => stagedPath(path)), staging]);
  const giveUp = (error: unknown): WriteOutcome => {
    undo();
    return { written: 0, errors: [refusal(staging, error)] };
  };
  try {
    await stageAll(plans);
    checkUnchanged(plans);
  } catch (error) {
    return giveUp(error);
  }
  try {
    await beforeCommit?.();
  } catch (error) {
    undo();
    throw error;
  }
  try {
    // Saving a report takes time, in which an editor may save too.
    if (beforeCommit) checkUnchanged(plans);
    fs.renameSync(staging, committed);
  } catch (error) {
    return giveUp(error);
  }
  return renameAll(plans, committed);
}

function checkUnchanged(plans: readonly Plan[]): void {
  for (const { path, before, change } of plans) if (!hasDigest(path, before)) throw changed(change.file.path);
}

function plan(change: Change, boundaries: readonly string[]): Plan {
  const { file, text } = change;
  const path = fs.realpathSync.native(file.path);
  if (!boundaries.some((boundary) => isWithin(boundary, path))) {
    throw new FileError(file.path, "The file is a link that leads out of the project.");
  }
  const stats = fs.statSync(path);
  // A rename would replace a read-only file, and the superuser passes every access check.
  if ((stats.mode & 0o222) === 0) throw new FileError(file.path, "The file is read-only.");
  fs.accessSync(path, fs.constants.W_OK);
  return { path, change, stats, before: digest(encode(file)), after: digest(encode({ ...file, text })) };
}

/** The nearest folder above all of the files, where a run on any of them looks; else beside the first. */
function journalFolder(plans: readonly Plan[], boundaries: readonly string[]): string {
  const first = dirname(plans[0]?.path ?? "");
  const common = ancestorsOf(first).find((folder) => plans.every(({ path }) => isWithin(folder, path)));
  return common !== undefined && boundaries.some((boundary) => isWithin(boundary, common)) ? common : first;
}

async function stageAll(plans: readonly Plan[]): Promise<void> {
  for (let start = 0; start < plans.length; start += FLUSHES_AT_ONCE) {
    const results = await Promise.allSettled(plans.slice(start, start + FLUSHES_AT_ONCE).map(stage));
    for (const result of results) if (result.status === "rejected") throw result.reason;
  }
}

async function stage({ path, change: { file, text }, stats }: Plan): Promise<void> {
  try {
    fs.rmSync(stagedPath(path), { force: true });
    await create(stagedPath(path), encode({ ...file, text }), stats);
  } catch (error) {
    throw unwritable(file.path, error);
  }
}

async function create(path: string, content: Uint8Array | string, like?: fs.Stats): Promise<void> {
  const descriptor = fs.openSync(path, "wx", 0o600);
  try {
    fs.writeFileSync(descriptor, content);
    if (like) {
      keepOwner(descriptor, like);
      fs.fchmodSync(descriptor, like.mode & 0o7777);
    }
    await promisify(fs.fsync)(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Only the superuser may give a file away; others can at most keep its group. */
function keepOwner(descriptor: number, { uid, gid }: fs.Stats): void {
  for (const owner of [uid, -1]) {
    try {
      return fs.fchownSync(descriptor, owner, gid);
    } catch {
      continue;
    }
  }
}

function renameAll(plans: readonly Plan[], journal: string): WriteOutcome {
  for (const [written, { path, change }] of plans.entries()) {
    try {
      fs.renameSync(stagedPath(path), path);
    } catch (error) {
      const message = `The file cannot be replaced: ${causeOf(error)}. Run the same command again to finish.`;
      return { written, isCommitted: true, errors: [new FileError(change.file.path, message)] };
    }
  }
  discard([journal]);
  return { written: plans.length, isCommitted: true, errors: [] };
}

function discard(paths: readonly string[]): void {
  for (const path of paths) {
    try {
      fs.unlinkSync(path);
    } catch {
      // It was never made, or cannot be reached; the error that led here matters more.
    }
  }
}

function changed(path: string): FileError {
  return new FileError(path, "The file was changed by another program during this run. Run again.");
}

function unwritable(path: string, error: unknown): FileError {
  return error instanceof FileError ? error : new FileError(path, `The file cannot be written: ${causeOf(error)}.`);
}

function refusal(path: string, error: unknown): FileError {
  const cause = unwritable(path, error);
  return new FileError(cause.path, `${cause.message} ${NOTHING_WRITTEN}`);
}
