import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { root } from "./bundle.js";

/** Declarations for src/index.ts and the files that its types come from. Each is made alone, without a type check. */
export function writeDeclarations(out) {
  const modules = new Set(["index"]);
  for (const module of modules) {
    const fileName = join(root, "src", `${module}.ts`);
    const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, "utf8"), { fileName });
    for (const { messageText } of diagnostics) {
      throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
    }
    mkdirSync(dirname(join(out, module)), { recursive: true });
    writeFileSync(join(out, `${module}.d.ts`), outputText);
    for (const [, imported] of outputText.matchAll(/ from "(\..*)\.js"/g)) modules.add(join(dirname(module), imported));
  }
}
