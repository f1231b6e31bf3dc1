/**
 * Gets diagnostics to the editor in three rounds: at once for the open files, if need be as a draft; exactly when the
 * typing pauses; and then for the rest of the workspace. A change starts the rounds again.
 */
import type {
  ClientCapabilities,
  Connection,
  Diagnostic,
  PreviousResultId,
  WorkspaceDocumentDiagnosticReport,
} from "vscode-languageserver";
import { diagnosticsOf, fileProblem } from "./diagnostics.js";
import { detach, explain } from "./failures.js";
import { Lull } from "./idle.js";
import type { Projects } from "./projects.js";
import { entryOf, TodoList, type Entry } from "./todo-list.js";

/** Long enough for the keystrokes that queued up during a check to arrive, and be checked as one. */
const GATHER_MILLISECONDS = 1;
/** Longer than the gap between two keystrokes of a word. */
const PAUSE_MILLISECONDS = 400;
const LIST_MILLISECONDS = 500;

export class Delivery {
  client: ClientCapabilities = {};
  private lull = new Lull();
  private isStopped = false;
  /** Whether the editor may be showing a draft. */
  private owesExact = false;
  /** What was last pushed for each open file, by URI, so that the same is not sent again. */
  private readonly pushedOpen = new Map<string, string>();
  /** The same for the closed files that have diagnostics. */
  private readonly pushedClosed = new Map<string, string>();
  private readonly logged = new Set<string>();
  private readonly todo: TodoList;

  constructor(
    private readonly connection: Connection,
    private readonly projects: Projects,
    private readonly rulePages: string,
  ) {
    this.todo = new TodoList(projects, rulePages, (root, cause) => this.logLeftOut(root, cause));
  }

  get pulls(): boolean {
    return this.client.textDocument?.diagnostic !== undefined;
  }

  private get pullsAgain(): boolean {
    return this.client.workspace?.diagnostics?.refreshSupport === true;
  }

  /** After an edit, which an editor that pulls knows of. */
  restart(): void {
    this.lull.end();
    if (this.isStopped) return;
    const lull = (this.lull = new Lull());
    const rounds = this.pulls ? this.correctPulled(lull) : this.pushAll(lull);
    detach(rounds.catch((error: unknown) => lull.hasEnded || explain(this.connection, error)));
  }

  /** After any other change. */
  refresh(): void {
    this.restart();
    if (this.pulls && this.pullsAgain) detach(this.connection.languages.diagnostics.refresh());
  }

  stop(): void {
    this.isStopped = true;
    this.lull.end();
  }

  /** What was not saved is gone. The file's findings on disk come back with the to-do list. */
  clear(uri: string): void {
    if (this.pushedOpen.delete(uri)) detach(this.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }

  /** An editor that cannot be told to pull again gets no drafts. */
  async diagnose(uri: string): Promise<Diagnostic[]> {
    try {
      const answers = await this.projects.answersAbout(uri);
      const draft = !this.pulls || this.pullsAgain ? answers?.draft(uri) : undefined;
      if (draft) this.owesExact = true;
      const reported = draft ?? answers?.exact(uri);
      return reported ? diagnosticsOf(reported, this.rulePages) : [];
    } catch (error) {
      return [fileProblem(explain(this.connection, error))];
    }
  }

  /** The to-do list for an editor that pulls it, once there has been a lull long enough to make it. */
  async pullList(previous: readonly PreviousResultId[]): Promise<WorkspaceDocumentDiagnosticReport[]> {
    while (!this.isStopped) {
      const { lull } = this;
      try {
        await lull.wait(LIST_MILLISECONDS);
        return reportsOf(await this.todo.entries(lull), previous);
      } catch (error) {
        if (!lull.hasEnded) throw error;
      }
    }
    return [];
  }

  private async pushAll(lull: Lull): Promise<void> {
    await lull.wait(GATHER_MILLISECONDS);
    await this.pushOpen(lull);
    if (await this.settle(lull)) await this.pushOpen(lull);
    await lull.wait(LIST_MILLISECONDS);
    const entries = await this.todo.entries(lull);
    if (!lull.hasEnded) this.pushClosed(entries);
  }

  private async correctPulled(lull: Lull): Promise<void> {
    if (!this.pullsAgain) return;
    // The editor pulls in its own time, so a draft may be handed out at any moment until the check is done.
    await this.settle(lull);
    if (!this.owesExact) return;
    this.owesExact = false;
    await this.connection.languages.diagnostics.refresh();
  }

  /** Checks the open files exactly. True if there is a draft to replace. */
  private async settle(lull: Lull): Promise<boolean> {
    await lull.wait(PAUSE_MILLISECONDS);
    for (const { text } of this.projects.files) {
      try {
        const answers = await this.projects.answersAbout(text.uri);
        if (answers) await lull.finish(answers.check);
      } catch (error) {
        // The file's diagnostics say what went wrong.
        if (lull.hasEnded) throw error;
      }
    }
    return this.owesExact;
  }

  private async pushOpen(lull: Lull): Promise<void> {
    this.owesExact = false;
    for (const { text } of this.projects.files) {
      const { uri, version } = text;
      const diagnostics = await this.diagnose(uri);
      if (lull.hasEnded) return;
      const state = JSON.stringify([version, diagnostics]);
      if (this.pushedOpen.get(uri) === state) continue;
      this.pushedOpen.set(uri, state);
      this.pushedClosed.delete(uri);
      detach(this.connection.sendDiagnostics({ uri, version: version ?? undefined, diagnostics }));
    }
  }

  private pushClosed(entries: ReadonlyMap<string, Entry>): void {
    for (const uri of this.pushedClosed.keys()) {
      if (entries.get(uri)?.version === null) continue;
      this.pushedClosed.delete(uri);
      detach(this.connection.sendDiagnostics({ uri, diagnostics: [] }));
    }
    for (const { uri, version, diagnostics, id } of entries.values()) {
      if (version !== null || this.pushedClosed.get(uri) === id) continue;
      this.pushedClosed.set(uri, id);
      detach(this.connection.sendDiagnostics({ uri, diagnostics }));
    }
  }

  private logLeftOut(root: string, cause: unknown): void {
    const reason = typeof cause === "string" ? cause : explain(this.connection, cause);
    const message = `Only open files are reported in ${root}. ${reason}`;
    if (!this.logged.has(message)) this.connection.console.warn(message);
    this.logged.add(message);
  }
}

/** A file that the editor has a result for, and that is no longer on the list, is reported as clean. */
function reportsOf(
  entries: ReadonlyMap<string, Entry>,
  previous: readonly PreviousResultId[],
): WorkspaceDocumentDiagnosticReport[] {
  const known = new Map(previous.map(({ uri, value }) => [uri, value]));
  const clean = previous.filter(({ uri }) => !entries.has(uri)).map(({ uri }) => entryOf(uri, null, []));
  return [...clean, ...entries.values()].map(({ uri, version, diagnostics, id }) =>
    known.get(uri) === id
      ? { kind: "unchanged", uri, version, resultId: id }
      : { kind: "full", uri, version, resultId: id, items: diagnostics },
  );
}
