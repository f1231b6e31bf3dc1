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
  type ExecuteCommandParams,
  type InitializeParams,
  type InitializeResult,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import manifest from "../../package.json" with { type: "json" };
import { UsageError } from "../project/errors.js";
import { isObject } from "../project/json.js";
import { CONFIG_NAME, FLOW_CONFIG_NAME } from "../project/paths.js";
import type { Checked } from "./answers.js";
import { openFileOf, pathOf } from "./buffers.js";
import { codeActionsOf, fixAllOf, type ActionOptions } from "./code-actions.js";
import { Commands, FIX_ALL } from "./commands.js";
import { Delivery } from "./delivery.js";
import { SOURCE } from "./diagnostics.js";
import { DiskPoll } from "./disk-poll.js";
import { detach, explain } from "./failures.js";
import { Folders } from "./folders.js";
import { migrateWorkspace, type MigrationResult } from "./migrate.js";
import { Projects } from "./projects.js";

/** Speaks the protocol. It claims diagnostics and code actions only, and so can run beside Cadence's own server. */
export class Server {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly projects = new Projects();
  private readonly poll = new DiskPoll(() => this.projects.noticeDiskChanges() && this.delivery.refresh());
  private readonly delivery: Delivery;
  private client: ClientCapabilities = {};

  constructor(
    private readonly connection: Connection,
    private readonly rulePages: string,
  ) {
    this.delivery = new Delivery(connection, this.projects, rulePages);
  }

  listen(): void {
    const { connection, documents, poll, delivery } = this;
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.watch());
    connection.onShutdown(() => {
      poll.stop();
      delivery.stop();
    });
    documents.onDidChangeContent(({ document }) => this.update(document));
    documents.onDidClose(({ document }) => this.close(document.uri));
    documents.onDidSave(() => poll.now());
    connection.onDidChangeWatchedFiles(() => {
      if (this.projects.folders.lookAgain()) delivery.restart();
      poll.now();
    });
    connection.languages.diagnostics.on(async ({ textDocument }) => {
      poll.nowIfQuick();
      return { kind: "full", items: await delivery.diagnose(textDocument.uri) };
    });
    connection.languages.diagnostics.onWorkspace(async ({ previousResultIds }) => {
      poll.nowIfQuick();
      return { items: await delivery.pullList(previousResultIds) };
    });
    connection.onCodeAction((params) => this.codeActions(params));
    connection.onCodeActionResolve((action) => this.resolve(action));
    connection.onExecuteCommand((params) => this.execute(params));
    documents.listen(connection);
    connection.listen();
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
    this.client = this.delivery.client = capabilities;
    this.projects.folders = new Folders(pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : [])));
    const diagnosticProvider = { identifier: SOURCE, interFileDependencies: true, workspaceDiagnostics: true };
    return {
      serverInfo: { name: SOURCE, version: manifest.version },
      capabilities: {
        positionEncoding: "utf-16",
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        ...(this.delivery.pulls && { diagnosticProvider }),
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL], resolveProvider: true },
        executeCommandProvider: { commands: Object.values(Commands) },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  }

  private watch(): void {
    const { connection, projects } = this;
    this.poll.start();
    this.delivery.restart();
    if (this.client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const gone = pathsOf(removed);
        const kept = projects.folders.paths.filter((folder) => !gone.includes(folder));
        projects.folders = new Folders([...kept, ...pathsOf(added)]);
        this.delivery.refresh();
      });
    }
    if (this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = ["*.cdc", FLOW_CONFIG_NAME, CONFIG_NAME].map((name) => ({ globPattern: `**/${name}` }));
      detach(connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }));
    }
  }

  private update(document: TextDocument): void {
    const file = openFileOf(document);
    if (!file) return;
    this.projects.update(file);
    this.delivery.restart();
  }

  private close(uri: string): void {
    this.projects.close(uri);
    this.delivery.clear(uri);
    // Other files may have depended on what was not saved.
    this.delivery.refresh();
  }

  /** A file that is not open has no version to guard its edits, so the disk is looked at first. */
  private async checkForEditing(uri: string): Promise<Checked | undefined> {
    this.poll.now();
    const exact = this.projects.answersAbout(uri).then((answers) => answers?.exact(uri));
    // The diagnostics already say what went wrong.
    return exact.catch(() => undefined);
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
      throw new ResponseError(LSPErrorCodes.RequestFailed, explain(this.connection, error));
    }
  }
}

function pathsOf(folders: readonly { readonly uri: string }[]): string[] {
  return folders.flatMap(({ uri }) => pathOf(uri) ?? []);
}
