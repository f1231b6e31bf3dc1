import { withBuiltInSeverity } from "../config/rule-list.js";
import type { DraftFinding } from "../engine/drafts/drafter.js";
import { sizeOf } from "../engine/job.js";
import type { Failure, Finding, FixOutcome, LintOutcome } from "../engine/results.js";
import type { Task } from "../util/steps.js";
import type { Text } from "./buffers.js";
import type { Snapshot } from "./snapshot.js";

/** A project of so few characters is checked exactly within a frame. */
const SMALL_PROJECT = 30_000;

/** What is known about one file. */
export interface Reported<Found extends DraftFinding = DraftFinding> {
  /** As the engine knows it. */
  readonly path: string;
  readonly text: Text;
  readonly snapshot: Snapshot;
  readonly findings: readonly Found[];
  readonly failures: readonly Failure[];
}

/** From an exact check, the only kind that edits are made from. */
export interface Checked extends Reported<Finding> {
  /** The safe fixes of this file alone. */
  fixAll(): FixOutcome;
}

export function reportOn<Found extends DraftFinding>(
  snapshot: Snapshot,
  path: string,
  outcome: { readonly findings: ReadonlyMap<string, readonly Found[]>; readonly failures: readonly Failure[] },
): Reported<Found> | undefined {
  const text = snapshot.textOf(path);
  const findings = withBuiltInSeverity(outcome.findings.get(path) ?? [], snapshot.session.job.settings(path));
  return text && { path, text, snapshot, findings, failures: outcome.failures.filter((it) => it.path === path) };
}

/** The findings of a project's open files, in one state of them. */
export class Answers {
  /** By URI, less the files that are ignored. */
  private readonly paths = new Map<string, string>();
  private readonly reported: ReadonlySet<string>;
  private readonly fixed = new Map<string, FixOutcome>();

  constructor(
    readonly snapshot: Snapshot,
    open: readonly string[],
  ) {
    const { targets, surroundings, errors } = snapshot.project;
    const isReported = (path: string): boolean =>
      targets.has(path) || surroundings.targets.has(path) || errors.some((it) => it.path === path);
    this.reported = new Set(open.filter(isReported));
    for (const path of this.reported) this.paths.set(snapshot.textOf(path)?.uri ?? path, path);
  }

  get check(): Task<LintOutcome> {
    return this.snapshot.session.check(this.reported);
  }

  covers(uri: string): boolean {
    return this.paths.has(uri);
  }

  exact(uri: string): Checked | undefined {
    const path = this.paths.get(uri);
    const reported = path === undefined ? undefined : reportOn(this.snapshot, path, this.check.result());
    return reported && { ...reported, fixAll: () => this.fixAll(reported.path) };
  }

  /** Undefined where the exact answer is at hand, is as quick, or is the only one. */
  draft(uri: string): Reported | undefined {
    const { session } = this.snapshot;
    const path = this.paths.get(uri);
    if (path === undefined || this.check.isDone || sizeOf(session.job) <= SMALL_PROJECT) return undefined;
    const draft = session.draft(this.reported);
    return draft && reportOn(this.snapshot, path, draft);
  }

  private fixAll(path: string): FixOutcome {
    const outcome = this.fixed.get(path) ?? this.snapshot.session.fixFile(path);
    this.fixed.set(path, outcome);
    return outcome;
  }
}
