import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

/** Cadence, the languages that may embed it, and JSON. The server passes over a file that holds none. */
const FILES =
  "**/*.{cdc,CDC,js,mjs,cjs,jsx,ts,mts,cts,tsx,vue,svelte,go,swift,kt,kts,py,rs,md,mdx,markdown,template,tmpl,json}";

let client: LanguageClient | undefined;

/** The client registers the server's commands under their own names. */
export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath("dist/lsp.js"), transport: TransportKind.stdio };
  const documentSelector = [
    { scheme: "file", pattern: FILES },
    { scheme: "untitled", language: "cadence" },
  ];
  client = new LanguageClient("cadence-migrate", "cadence-migrate", server, { documentSelector });
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
