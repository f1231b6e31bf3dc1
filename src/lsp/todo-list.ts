/** The diagnostics of every file of the workspace, open or not. */
import { createHash } from "node:crypto";
import { pathToFileURL } from "node:url";
import type { Diagnostic } from "vscode-languageserver";
import { retainedText } from "../engine/engine.js";
import { sizeOf } from "../engine/job.js";
import { isWithin } from "../project/paths.js";
import { Task, type Steps } from "../util/steps.js";
import { reportOn } from "./answers.js";
import { fileProblem, ownDiagnosticsOf, placed } from "./diagnostics.js";
import type { Lull } from "./idle.js";
import type { Projects } from "./projects.js";
import type { Snapshot } from "./snapshot.js";

export interface Entry {
  readonly uri: string;
  /** Null for a file that is not open. */
  readonly version: number | null;
  readonly diagnostics: Diagnostic[];
  /** The same while the version and the diagnostics are. */
  readonly id: string;
}

export function entryOf(uri: string, version: number | null, diagnostics: Diagnostic[]): Entry {
  const id = createHash("sha1")
    .update(JSON.stringify([version, diagnostics]))
    .digest("base64");
  return { uri, version, diagnostics, id };
}

export class TodoList {
  /** The entries by path. */
  private readonly made = new WeakMap<Snapshot, Task<Map<string, Entry>>>();

  constructor(
    private readonly projects: Projects,
    private readonly rulePages: string,
    private readonly onLeftOut: (root: string, cause: unknown) => void,
  ) {}

  /** By URI, for the files that have diagnostics. */
  async entries(lull: Lull): Promise<Map<string, Entry>> {
    const byPath = new Map<string, Entry>();
    for (const root of this.projects.list()) {
      // The nearest project decides.
      for (const path of byPath.keys()) if (isWithin(root, path)) byPath.delete(path);
      for (const [path, entry] of await this.entriesIn(root, lull)) byPath.set(path, entry);
    }
    const listed = [...byPath].filter(([path]) => this.projects.includes(path));
    return new Map(listed.map(([, entry]) => [entry.uri, entry]));
  }

  private async entriesIn(root: string, lull: Lull): Promise<Map<string, Entry>> {
    try {
      const { snapshot } = await this.projects.answersIn(root);
      if (sizeOf(snapshot.session.job) > retainedText) {
        this.onLeftOut(root, "It is too large to check after each change: run cadence-migrate there.");
        return new Map();
      }
      await lull.finish(snapshot.session.checkAll());
      const task = this.made.get(snapshot) ?? new Task(this.make(snapshot));
      this.made.set(snapshot, task);
      return await lull.finish(task);
    } catch (error) {
      if (lull.hasEnded) throw error;
      this.onLeftOut(root, error);
      return new Map();
    }
  }

  private *make(snapshot: Snapshot): Steps<Map<string, Entry>> {
    const outcome = snapshot.session.checkAll().result();
    const entries = new Map<string, Entry>();
    for (const error of snapshot.project.errors) {
      const { uri = pathToFileURL(error.path).href, version = null } = snapshot.textOf(error.path) ?? {};
      entries.set(error.path, entryOf(uri, version, [fileProblem(placed(error))]));
    }
    for (const path of new Set([...outcome.findings.keys(), ...outcome.failures.map((it) => it.path)])) {
      const reported = reportOn(snapshot, path, outcome);
      const diagnostics = reported ? ownDiagnosticsOf(reported, this.rulePages) : [];
      if (reported && diagnostics.length > 0)
        entries.set(path, entryOf(reported.text.uri, reported.text.version, diagnostics));
      yield;
    }
    return entries;
  }
}
