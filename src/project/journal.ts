import { createHash } from "node:crypto";
import { lstatSync, readFileSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { causeOf, errorCode, FileError } from "./errors.js";
import { STAGING_JOURNAL } from "./journal-names.js";
import { isObject } from "./json.js";
import { isWithin } from "./paths.js";

/** A journal that is older belongs to no living run, whichever process now has its number. */
const LIVE_MILLISECONDS = 120_000;

export interface JournalEntry {
  /** A real path. */
  readonly path: string;
  /** Digests of the old and the new content. */
  readonly before: string;
  readonly after: string;
}

interface Journal {
  readonly process: number;
  readonly entries: readonly JournalEntry[];
  readonly review: unknown;
}

export interface Recovery {
  /** How many files now have the text that the interrupted run meant them to have. */
  readonly finished: number;
  /** Changed by someone else since, and so left alone. */
  readonly edited: readonly string[];
  /** What that run would have told its user. */
  readonly review: unknown;
}

export function digest(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Where a file's new content waits. The name is short, so that it fits beside any other. */
export function stagedPath(path: string): string {
  return join(dirname(path), `.cadence-migrate-${digest(basename(path)).slice(0, 16)}.tmp`);
}

/** Paths are relative to the journal's folder, which may be moved or mounted elsewhere before the next run. */
export function formatJournal(folder: string, entries: readonly JournalEntry[], review: unknown): string {
  return JSON.stringify({
    about: "cadence-migrate was interrupted while writing. Run it again with --fix to finish.",
    process: process.pid,
    entries: entries.map(({ path, before, after }) => ({ path: relative(folder, path), before, after })),
    review,
  });
}

/**
 * Finishes the run that left a committed journal, or clears up after one that was still staging.
 * A journal may come with a cloned repository, so it can reach nothing outside the boundaries.
 */
export function recover(journalPath: string, boundaries: readonly string[]): Recovery | undefined {
  try {
    const isStaging = basename(journalPath) === STAGING_JOURNAL;
    const journal = readJournal(journalPath);
    if (!journal && !isStaging) throw new FileError(journalPath, "This journal is damaged. Delete it and run again.");
    if (journal && isLive(journalPath, journal)) throw busy(journalPath);
    const waiting = (journal?.entries ?? []).filter(({ path }) => isPlainFile(stagedPath(path)));
    const isInside = ({ path }: JournalEntry): boolean =>
      boundaries.some((boundary) => isWithin(boundary, realpathSync.native(dirname(path))));
    if (!waiting.every(isInside)) {
      const message = "An interrupted run left files to write outside this project. Run again with the same paths.";
      throw new FileError(journalPath, message);
    }

    const edited: string[] = [];
    for (const { path, before, after } of waiting) {
      const staged = stagedPath(path);
      if (!isStaging && hasDigest(path, before) && hasDigest(staged, after)) {
        renameSync(staged, path);
      } else {
        rmSync(staged);
        edited.push(path);
      }
    }
    rmSync(journalPath);
    return isStaging ? undefined : { finished: waiting.length - edited.length, edited, review: journal?.review };
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError(journalPath, `An interrupted run cannot be finished: ${causeOf(error)}.`);
  }
}

export function busy(journalPath: string): FileError {
  return new FileError(journalPath, "Another run of cadence-migrate is writing here. Wait for it to end.");
}

export function hasDigest(path: string, expected: string): boolean {
  return isPlainFile(path) && digest(readFileSync(path)) === expected;
}

function isPlainFile(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

function readJournal(journalPath: string): Journal | undefined {
  const text = readFileSync(journalPath, "utf8");
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (!isObject(json) || typeof json.process !== "number" || !Array.isArray(json.entries)) return undefined;
  const entries: unknown[] = json.entries;
  if (!entries.every(isEntry)) return undefined;
  const folder = realpathSync.native(dirname(journalPath));
  return {
    process: json.process,
    entries: entries.map((entry) => ({ ...entry, path: resolve(folder, entry.path) })),
    review: json.review,
  };
}

function isEntry(value: unknown): value is JournalEntry {
  return isObject(value) && [value.path, value.before, value.after].every((field) => typeof field === "string");
}

function isLive(journalPath: string, journal: Journal): boolean {
  if (journal.process === process.pid || journal.process <= 1) return false;
  if (Date.now() - statSync(journalPath).mtimeMs > LIVE_MILLISECONDS) return false;
  try {
    // Signal 0 is never delivered: it only asks whether the process exists.
    return process.kill(journal.process, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}
