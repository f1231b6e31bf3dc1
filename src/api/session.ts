/** The core under every front: a loaded project, and what is known of it. */
import { rules } from "../../rules/index.js";
import { Drafter, type Draft } from "../engine/drafts/drafter.js";
import { Engine, type CheckedOutcome } from "../engine/engine.js";
import type { Job } from "../engine/job.js";
import type { FixOutcome, LintOutcome } from "../engine/results.js";
import type { Discovery } from "../project/discover.js";
import type { DecodedFile } from "../project/encoding.js";
import type { Project } from "../project/load.js";
import { changedFiles, withTexts } from "../project/with-texts.js";
import { Task, type Steps } from "../util/steps.js";
import { runFix, runLint } from "./runner.js";
import { fixSurroundings, lintSurroundings, type WholeOutcome } from "./surroundings.js";
import type { Workspace } from "./workspace.js";

export interface SessionOptions {
  /** A session on much the same files. What has not changed is not parsed or checked again. */
  readonly earlier?: Session | undefined;
  /** Whether a file on disk is one that this front cannot change. */
  readonly isReadOnly?: (file: DecodedFile) => boolean;
}

/** What the states of one session have in common. */
interface Shared {
  readonly workspace: Workspace;
  readonly engine: Engine;
  readonly readOnly: ReadonlySet<string>;
  /** The last check that ran to its end. */
  settled?: { readonly project: Project; readonly key: string; readonly drafter: Drafter };
}

/** One state of a project. An edit gives another, which keeps all that still holds. */
export class Session {
  /** About every target. */
  readonly job: Job;
  private readonly checks = new Map<string, Task<LintOutcome>>();
  private readonly drafts = new Map<string, Draft | undefined>();
  private whole: Task<LintOutcome> | undefined;

  private constructor(
    private readonly shared: Shared,
    readonly project: Project,
    /** The checks of the Cadence alone, which an edit of the code around it leaves as they are. */
    private readonly cadenceChecks = new Map<string, CheckedOutcome>(),
  ) {
    this.job = shared.workspace.job(project);
  }

  static async load(workspace: Workspace, { earlier, isReadOnly }: SessionOptions = {}): Promise<Session> {
    const project = await workspace.load();
    const readOnly = [...project.documents.values()]
      .filter(({ path }) => project.targets.has(path) && !workspace.given.has(path))
      .filter((file) => workspace.found.foreign.has(file.path) || isReadOnly?.(file))
      .map(({ path }) => path);
    const engine = earlier?.shared.engine ?? new Engine(rules);
    return new Session({ workspace, engine, readOnly: new Set(readOnly) }, project);
  }

  get found(): Discovery {
    return this.shared.workspace.found;
  }

  /** The targets that no fix may change. */
  get readOnly(): ReadonlySet<string> {
    return this.shared.readOnly;
  }

  /** After edits that leave the same files in the project, and its configuration as it was. */
  withTexts(texts: ReadonlyMap<string, string>): Session {
    const project = withTexts(this.project, texts);
    if (project === this.project) return this;
    const isSameCadence = project.documents === this.project.documents;
    return new Session(this.shared, project, isSameCadence ? this.cadenceChecks : undefined);
  }

  /** Every finding, at one go and in threads where that pays. */
  async lint(): Promise<LintOutcome> {
    const { job } = this;
    return lintSurroundings(this.project, job, await runLint(job, this.shared.engine));
  }

  /** The same in steps. */
  checkAll(): Task<LintOutcome> {
    return (this.whole ??= new Task(this.lintAll()));
  }

  /** The exact findings of some targets. Their fixes may reach the others. */
  check(paths: ReadonlySet<string>): Task<LintOutcome> {
    const key = keyOf(paths);
    let task = this.checks.get(key);
    if (!task) this.checks.set(key, (task = new Task(this.lintSome(paths))));
    return task;
  }

  /** A quick estimate of `check`, if all edits since its last result are inside one function. */
  draft(paths: ReadonlySet<string>): Draft | undefined {
    const key = keyOf(paths);
    const { settled } = this.shared;
    if (!this.drafts.has(key) && settled?.key === key) {
      const [file, ...others] = changedFiles(settled.project, this.project);
      this.drafts.set(key, file && others.length === 0 ? settled.drafter.draft(file) : undefined);
    }
    return this.drafts.get(key);
  }

  /** Fixes all that may be changed, and reports on the read-only targets as they stand afterwards. Nothing is written. */
  async fix(unsafe: boolean, recordsAccess: boolean | undefined): Promise<WholeOutcome> {
    const { engine, readOnly } = this.shared;
    const job = { ...this.job, recordsAccess };
    let outcome = await runFix({ ...job, targets: this.editable() }, unsafe, engine);
    if (readOnly.size > 0) {
      const { outputs, findings, failures } = outcome;
      const documents = job.documents.map(({ path, text }) => ({ path, text: outputs.get(path) ?? text }));
      const rest = engine.lint({ ...job, documents, targets: readOnly, editable: new Set() });
      outcome = {
        ...outcome,
        findings: new Map([...findings, ...rest.findings]),
        failures: [...failures, ...rest.failures],
      };
    }
    return fixSurroundings(this.project, job, outcome, unsafe);
  }

  /** The safe fixes of one file that need no other. */
  fixFile(path: string): FixOutcome {
    return this.shared.engine.fix({ ...this.job, targets: new Set([path]) }, { unsafe: false });
  }

  private editable(): Set<string> {
    return new Set([...this.project.targets].filter((path) => !this.readOnly.has(path)));
  }

  private *lintAll(): Steps<LintOutcome> {
    const { job } = this;
    const outcome = yield* this.shared.engine.lintInSteps({ ...job, isInterruptible: true });
    yield;
    return lintSurroundings(this.project, job, outcome);
  }

  private *lintSome(paths: ReadonlySet<string>): Steps<LintOutcome> {
    const { project, shared } = this;
    const key = keyOf(paths);
    const targets = new Set([...paths].filter((path) => project.targets.has(path)));
    const job = { ...this.job, targets, editable: this.editable(), isInterruptible: true };
    let outcome = this.cadenceChecks.get(key) ?? (yield* shared.engine.lintInSteps(job));
    this.cadenceChecks.set(key, outcome);
    if ([...paths].some((path) => project.surroundings.targets.has(path))) {
      outcome = { ...outcome, ...lintSurroundings(project, this.job, outcome) };
    }
    shared.settled = { project, key, drafter: new Drafter(rules, job, outcome) };
    return outcome;
  }
}

function keyOf(paths: ReadonlySet<string>): string {
  return [...paths].sort().join("\0");
}
