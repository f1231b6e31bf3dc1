import {
  CodeActionKind,
  DidChangeWatchedFilesNotification,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type CodeAction,
  type CodeActionParams,
  type Connection,
  type Diagnostic,
  type ExecuteCommandParams,
  type InitializeParams,
  type InitializeResult,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import manifest from "../../package.json" with { type: "json" };
import { causeOf, UsageError } from "../project/errors.js";
import { isObject } from "../project/json.js";
import { CONFIG_NAME, FLOW_CONFIG_NAME } from "../project/paths.js";
import { openFileOf, pathOf } from "./buffers.js";
import { codeActionsOf, fixAllOf, type ActionOptions } from "./code-actions.js";
import { Commands, FIX_ALL } from "./commands.js";
import { diagnosticsOf, fileProblem, SOURCE } from "./diagnostics.js";
import { DiskPoll } from "./disk-poll.js";
import type { Checked } from "./live-project.js";
import { migrateWorkspace, type MigrationResult } from "./migrate.js";
import { Projects } from "./projects.js";

/** Long enough for the keystrokes that queued up during a check to arrive, and be checked as one. */
const SETTLE_MILLISECONDS = 4;

/** Speaks the protocol. It claims diagnostics and code actions only, and so can run beside Cadence's own server. */
export class Server {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly projects = new Projects();
  private readonly poll = new DiskPoll(() => this.projects.noticeDiskChanges() && this.refresh());
  /** By URI, so that a file whose diagnostics are as they were is not sent again. */
  private readonly published = new Map<string, string>();
  private client: ClientCapabilities = {};
  private pushTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly rulePages: string,
  ) {}

  listen(): void {
    const { connection, documents, poll } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.watch());
    connection.onShutdown(() => {
      poll.stop();
      clearTimeout(this.pushTimer);
    });
    documents.onDidChangeContent(({ document }) => this.update(document));
    documents.onDidClose(({ document }) => this.close(document.uri));
    documents.onDidSave(() => poll.now());
    connection.onDidChangeWatchedFiles(() => poll.now());
    connection.languages.diagnostics.on(async ({ textDocument }) => {
      poll.nowIfQuick();
      return { kind: "full", items: await this.diagnose(textDocument.uri) };
    });
    connection.onCodeAction((params) => this.codeActions(params));
    connection.onCodeActionResolve((action) => this.resolve(action));
    connection.onExecuteCommand((params) => this.execute(params));
    documents.listen(connection);
    connection.listen();
  }

  private get pulls(): boolean {
    return this.client.textDocument?.diagnostic !== undefined;
  }

  private get actionOptions(): ActionOptions {
    const { textDocument, workspace } = this.client;
    const { dataSupport, resolveSupport } = textDocument?.codeAction ?? {};
    return {
      isVersioned: workspace?.workspaceEdit?.documentChanges === true,
      resolvesEdits: dataSupport === true && resolveSupport?.properties.includes("edit") === true,
      rulePages: this.rulePages,
    };
  }

  private initialize({ capabilities, workspaceFolders, rootUri }: InitializeParams): InitializeResult {
    this.client = capabilities;
    this.projects.folders = pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
    const diagnosticProvider = { identifier: SOURCE, interFileDependencies: true, workspaceDiagnostics: false };
    return {
      serverInfo: { name: SOURCE, version: manifest.version },
      capabilities: {
        positionEncoding: "utf-16",
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        ...(this.pulls && { diagnosticProvider }),
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL], resolveProvider: true },
        executeCommandProvider: { commands: Object.values(Commands) },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  private watch(): void {
    const { connection, projects } = this;
    this.poll.start();
    if (this.client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const gone = pathsOf(removed);
        projects.folders = [...projects.folders.filter((folder) => !gone.includes(folder)), ...pathsOf(added)];
        this.refresh();
      });
    }
    if (this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = ["*.cdc", FLOW_CONFIG_NAME, CONFIG_NAME].map((name) => ({ globPattern: `**/${name}` }));
      this.detach(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
    }
  }

  private update(document: TextDocument): void {
    const file = openFileOf(document);
    if (!file) return;
    this.projects.update(file);
    if (!this.pulls) this.refresh();
  }

  private close(uri: string): void {
    this.projects.close(uri);
    if (this.published.delete(uri)) this.detach(this.connection.sendDiagnostics({ uri, diagnostics: [] }));
    // What was not saved is gone, and other files may have depended on it.
    this.refresh();
  }

  /** Brings the editor's diagnostics up to date, in whichever way it takes them. */
  private refresh(): void {
    if (!this.pulls) {
      clearTimeout(this.pushTimer);
      this.pushTimer = setTimeout(() => this.detach(this.push()), SETTLE_MILLISECONDS);
    } else if (this.client.workspace?.diagnostics?.refreshSupport) {
      this.detach(this.connection.languages.diagnostics.refresh());
    }
  }

  private async push(): Promise<void> {
    for (const { text } of this.projects.files) {
      const { uri, version } = text;
      const diagnostics = await this.diagnose(uri);
      const state = JSON.stringify([version, diagnostics]);
      if (this.published.get(uri) === state) continue;
      this.published.set(uri, state);
      this.detach(this.connection.sendDiagnostics({ uri, version: version ?? undefined, diagnostics }));
    }
  }

  private async diagnose(uri: string): Promise<Diagnostic[]> {
    try {
      const checked = await this.projects.check(uri);
      return checked ? diagnosticsOf(checked, this.rulePages) : [];
    } catch (error) {
      return [fileProblem(this.explain(error))];
    }
  }

  /** A file that is not open has no version to guard its edits, so the disk is looked at first. */
  private async checkForEditing(uri: string): Promise<Checked | undefined> {
    this.poll.now();
    // The diagnostics already say what went wrong.
    return this.projects.check(uri).catch(() => undefined);
  }

  private async codeActions(params: CodeActionParams): Promise<CodeAction[]> {
    const checked = await this.checkForEditing(params.textDocument.uri);
    return checked ? codeActionsOf(checked, params, this.actionOptions) : [];
  }

  private async resolve(action: CodeAction): Promise<CodeAction> {
    const data: unknown = action.data;
    if (!isObject(data) || typeof data.uri !== "string") return action;
    const checked = await this.checkForEditing(data.uri);
    return checked && !checked.snapshot.isInterrupted
      ? { ...action, ...fixAllOf(checked, this.actionOptions) }
      : action;
  }

  private async execute({ command, arguments: notes }: ExecuteCommandParams): Promise<MigrationResult | null> {
    if (command === Commands.showNotes) {
      const message = (notes ?? []).join("\n");
      this.connection.console.warn(message);
      await this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
      return null;
    }
    try {
      if (command !== Commands.migrate && command !== Commands.migrateUnsafe) {
        throw new UsageError(`There is no command "${command}".`);
      }
      return await migrateWorkspace(this.connection, this.projects, {
        unsafe: command === Commands.migrateUnsafe,
        isVersioned: this.actionOptions.isVersioned,
        showsDocuments: this.client.window?.showDocument?.support === true,
      });
    } catch (error) {
      throw new ResponseError(LSPErrorCodes.RequestFailed, this.explain(error));
    }
  }

  private explain(error: unknown): string {
    if (error instanceof UsageError) return error.message;
    if (error instanceof Error) this.connection.console.error(error.stack ?? error.message);
    return `cadence-migrate failed, and its log has the details: ${causeOf(error)}`;
  }

  /** An editor that refuses a request of ours, or has gone, is no reason to crash. */
  private detach(work: Promise<unknown>): void {
    work.catch((error: unknown) => process.stderr.write(`${SOURCE}: ${causeOf(error)}\n`));
  }
}

function pathsOf(folders: readonly { readonly uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => pathOf(uri) ?? []);
}
