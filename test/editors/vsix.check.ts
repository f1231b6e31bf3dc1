import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import project from "../../package.json" with { type: "json" };
import { Editor } from "../support/editor.js";

const extension = process.env.EXTENSION ?? "";
const manifest = JSON.parse(readFileSync(join(extension, "package.json"), "utf8"));

it("has the project's version, and the files that it names", () => {
  expect(manifest.version).toBe(project.version);
  for (const file of [manifest.main, manifest.contributes.jsonValidation[0].url]) {
    expect(existsSync(join(extension, file)), file).toBe(true);
  }
});

it("holds a server that reports, links to its own pages, and has the extension's commands", async () => {
  const editor = await Editor.start({ "a.cdc": "pub fun main() {}" }, { server: [join(extension, "dist/lsp.js")] });
  await editor.open("a.cdc");
  const [diagnostic] = await editor.diagnostics("a.cdc");
  expect(readFileSync(new URL(diagnostic!.codeDescription!.href), "utf8")).toContain("# pub-priv");
  for (const { command } of manifest.contributes.commands) {
    expect(editor.capabilities.executeCommandProvider?.commands).toContain(command);
  }
});
