import { join } from "node:path";
import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "..");
const eslint = new ESLint({ cwd: root, overrideConfig: typescript.configs.disableTypeChecked });

/** The lint rules that would fail if a file of the project had this text. */
async function failuresOf(file: string, text: string) {
  const [{ messages }] = await eslint.lintText(text, { filePath: join(root, file) });
  return messages.map(({ ruleId, message }) => ruleId ?? message);
}

test("an import may point down the layers, and not up", async () => {
  const upward = 'export { LineMap } from "../project/line-map.js";';
  expect(await failuresOf("src/engine/indentation.ts", upward)).toEqual([]);
  expect(await failuresOf("src/syntax/keywords.ts", upward)).toEqual(["import-x/no-restricted-paths"]);
});

test.each([
  'export { Analysis } from "./analysis.js";',
  'import type { Analysis } from "./analysis.js"; export type Subject = Analysis;',
])("a circle is refused: %s", async (text) => {
  expect(await failuresOf("src/analysis/memo.ts", text)).toEqual(["import-x/no-cycle"]);
});

test("the model's files may form a circle of types, and no other", async () => {
  const file = "src/semantics/types.ts";
  expect(await failuresOf(file, 'export type { Module } from "./module.js";')).toEqual([]);
  expect(await failuresOf(file, 'export { Module } from "./module.js";')).toEqual(["import-x/no-cycle"]);
});

test("a function's complexity may be 20, and a switch counts once", async () => {
  const lines = (count: number, line: (i: number) => string) => Array.from({ length: count }, (_, i) => line(i));
  const failuresWith = (body: string[]) =>
    failuresOf("src/util/maps.ts", `export function f(n: number): number { ${body.join("\n")} return 0; }`);
  const branch = (i: number) => `if (n === ${i}) return ${i};`;
  expect(await failuresWith(lines(19, branch))).toEqual([]);
  expect(await failuresWith(lines(20, branch))).toEqual(["complexity"]);
  expect(await failuresWith(["switch (n) {", ...lines(30, (i) => `case ${i}: return ${i};`), "}"])).toEqual([]);
});

test("only rules report", async () => {
  const text = "export function f({ report }: { report(): void }): void { report(); }";
  expect(await failuresOf("rules/language/pub-priv.ts", text)).toEqual([]);
  expect(await failuresOf("rules/support/edits/names.ts", text)).toEqual(["no-restricted-syntax"]);
});
