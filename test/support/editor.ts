import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, inject, onTestFinished, vi } from "vitest";
import { TextDocument, type TextEdit } from "vscode-languageserver-textdocument";
import {
  createMessageConnection,
  type ClientCapabilities,
  type CodeAction,
  type Diagnostic,
  type InitializeResult,
  type PublishDiagnosticsParams,
  type TextDocumentEdit,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import { scratch, type Files } from "./scratch.js";

const USUAL: ClientCapabilities = { workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } } };

interface Options {
  capabilities?: ClientCapabilities;
  folder?: string;
  server?: string[];
}

/** An editor on a new folder, which speaks JSON-RPC to the real server process. Files are named from that folder. */
export class Editor {
  readonly messages: string[] = [];
  /** The server's requests, by method. */
  readonly requests: string[] = [];
  readonly server;
  readonly connection;
  capabilities: InitializeResult["capabilities"] = {};
  refusesEdits = false;
  private readonly buffers = new Map<string, TextDocument>();
  private readonly published = new Map<string, PublishDiagnosticsParams>();

  private constructor(
    readonly folder: string,
    server: string[],
  ) {
    const env = { ...process.env, TMPDIR: scratch() };
    this.server = spawn(process.execPath, [...server, "--stdio"], { env, stdio: ["pipe", "pipe", "inherit"] });
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification(
      "textDocument/publishDiagnostics",
      (params) => void this.published.set(params.uri, params),
    );
    this.connection.onNotification("window/showMessage", ({ message }) => void this.messages.push(message));
    this.connection.onRequest("workspace/applyEdit", async ({ edit }) => {
      if (!this.refusesEdits) await this.apply(edit);
      return { applied: !this.refusesEdits };
    });
    this.connection.onRequest((method) => void this.requests.push(method));
    this.connection.listen();
    onTestFinished(() => {
      this.connection.dispose();
      this.server.kill();
    });
  }

  static async start(files: Files, options: Options = {}) {
    const { capabilities = USUAL, folder = scratch(files), server = [inject("command"), "lsp"] } = options;
    const editor = new Editor(folder, server);
    const params = { processId: process.pid, rootUri: pathToFileURL(folder).href, capabilities };
    editor.capabilities = (await editor.connection.sendRequest<InitializeResult>("initialize", params)).capabilities;
    await editor.connection.sendNotification("initialized", {});
    return editor;
  }

  uriOf(name: string) {
    return name.startsWith("untitled:") ? name : pathToFileURL(join(this.folder, name)).href;
  }

  /** The buffer, or else the file. */
  text(name: string) {
    return this.buffers.get(name)?.getText() ?? readFileSync(join(this.folder, name), "utf8");
  }

  writeToDisk(name: string, text: string) {
    writeFileSync(join(this.folder, name), text);
  }

  async open(name: string, text = this.text(name)) {
    const textDocument = { uri: this.uriOf(name), languageId: "cadence", version: 1, text };
    this.buffers.set(name, TextDocument.create(textDocument.uri, "", 1, text));
    this.published.delete(textDocument.uri);
    await this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  async close(name: string) {
    this.buffers.delete(name);
    await this.connection.sendNotification("textDocument/didClose", { textDocument: { uri: this.uriOf(name) } });
  }

  rangeOf(name: string, wanted: string) {
    const buffer = this.buffers.get(name)!;
    const start = buffer.getText().indexOf(wanted);
    expect(start, `${wanted} in ${name}`).toBeGreaterThanOrEqual(0);
    return { start: buffer.positionAt(start), end: buffer.positionAt(start + wanted.length) };
  }

  async replace(name: string, old: string, newText: string) {
    await this.edit(name, [{ range: this.rangeOf(name, old), newText }]);
  }

  /** The latest pushed diagnostics, once they are for the buffer's version. */
  async diagnostics(name: string): Promise<Diagnostic[]> {
    const latest = () => this.published.get(this.uriOf(name));
    await vi.waitUntil(() => latest() && latest()?.version === this.buffers.get(name)?.version, {
      timeout: 20_000,
      interval: 5,
    });
    return latest()!.diagnostics;
  }

  async rules(name: string) {
    return (await this.diagnostics(name)).map(({ code }) => code);
  }

  async pull(name: string) {
    const params = { textDocument: { uri: this.uriOf(name) } };
    return (await this.connection.sendRequest<{ items: Diagnostic[] }>("textDocument/diagnostic", params)).items;
  }

  /** At some text of the buffer; in all of it by default. */
  actions(name: string, at = this.text(name), only?: string[]) {
    const params = {
      textDocument: { uri: this.uriOf(name) },
      range: this.rangeOf(name, at),
      context: { diagnostics: [], only },
    };
    return this.connection.sendRequest<CodeAction[]>("textDocument/codeAction", params);
  }

  async fixes(name: string, at?: string) {
    return (await this.actions(name, at, ["quickfix"])).filter(({ title }) => !title.startsWith("Suppress"));
  }

  execute(command: string, args?: unknown[]) {
    const params = { command, arguments: args };
    return this.connection.sendRequest<{ changedFiles: number; report: string }>("workspace/executeCommand", params);
  }

  /** As editors do, it opens the files that are not open, and refuses an edit of another version. */
  async apply(edit: WorkspaceEdit | undefined) {
    const changes = edit!.documentChanges as TextDocumentEdit[];
    const nameOf = (uri: string) => (uri.startsWith("file:") ? relative(this.folder, fileURLToPath(uri)) : uri);
    for (const { textDocument } of changes) {
      expect(textDocument.version).toBe(this.buffers.get(nameOf(textDocument.uri))?.version ?? null);
    }
    for (const { textDocument, edits } of changes) {
      const name = nameOf(textDocument.uri);
      if (!this.buffers.has(name)) await this.open(name);
      await this.edit(name, edits as TextEdit[]);
    }
  }

  private async edit(name: string, edits: TextEdit[]) {
    const buffer = this.buffers.get(name)!;
    const textDocument = { uri: buffer.uri, version: buffer.version + 1 };
    const text = TextDocument.applyEdits(buffer, edits);
    this.buffers.set(name, TextDocument.create(buffer.uri, "", textDocument.version, text));
    const contentChanges = edits.toReversed().map(({ range, newText }) => ({ range, text: newText }));
    await this.connection.sendNotification("textDocument/didChange", { textDocument, contentChanges });
  }
}

/** For what the server notices in its own time. */
export function eventually<Value>(read: () => Value) {
  return expect.poll(read, { timeout: 20_000, interval: 20 });
}
