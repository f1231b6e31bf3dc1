/**
 * A case is a folder fixtures/<rule>/<case> with `input` and `fixed`, the project before and after all fixes.
 * It states every finding of its rule, and of any other rule that its markers name.
 * An empty file `does-not-compile` or `errors-left` beside the two folders says that errors remain.
 * `UPDATE_FIXTURES=1 npx vitest run fixtures -t <rule>` rewrites `fixed`. The markers are only ever written by hand.
 */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { rules } from "../src/index.js";
import { casesOf, mapTexts, readTexts, rulesWithCases, toolWith, writeTexts, type Texts } from "./support/cases.js";
import { marksIn, unmetMessages, withoutMarks } from "./support/markers.js";

const isUpdating = process.env.UPDATE_FIXTURES === "1";

const withCrlf = (text: string) => text.replace(/\n/g, "\r\n");
// Indentation has a meaning in Markdown and YAML.
const withTabs = (text: string, name: string) =>
  /\.(mdx?|ya?ml)$/.test(name) ? text : text.replace(/^(?: {4})+/gm, (indent) => "\t".repeat(indent.length / 4));
/** Members that two runs add may come in another order than those of one. */
const unordered = (text: string) =>
  text
    .split("\n")
    .filter((line) => line.trim() !== "")
    .sort()
    .join("\n");

function load(rule: string, folder: string) {
  const marked = readTexts(join(folder, "input"));
  const marks = Object.entries(marked).flatMap(([file, text]) => marksIn(text).map((mark) => ({ file, ...mark })));
  const asserted = [...new Set([rule, ...marks.map((mark) => mark.rule)])];
  return { input: mapTexts(marked, withoutMarks), marks, asserted, tool: toolWith(asserted) };
}

async function update(rule: string, folder: string) {
  const { input, tool } = load(rule, folder);
  writeTexts(join(folder, "fixed"), (await tool.fix(input, true)).texts);
}

function placesOf(findings: readonly { file: string; line: number; rule: string }[]) {
  return [...new Set(findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`))].sort();
}

async function check(rule: string, folder: string) {
  const { input, marks, asserted, tool } = load(rule, folder);
  const fixed = readTexts(join(folder, "fixed"));
  const variants: Record<string, (texts: Texts) => Texts> = {
    "as written": (texts) => texts,
    "with CRLF": (texts) => mapTexts(texts, withCrlf),
    "with tabs": (texts) => mapTexts(texts, withTabs),
  };
  expect(Object.keys(input), "the input").not.toEqual([]);
  expect(
    rules.map(({ name }) => name),
    "the rules that the case names",
  ).toEqual(expect.arrayContaining(asserted));

  for (const [variant, restyle] of Object.entries(variants)) {
    const found = await tool.lint(restyle(input));
    const stated = found.filter((finding) => asserted.includes(finding.rule));
    expect(placesOf(stated), `the findings, ${variant}`).toEqual(placesOf(marks));
    expect(unmetMessages(marks, stated), `the messages, ${variant}`).toEqual([]);

    const { texts, left, applied } = await tool.fix(restyle(input), true);
    // A file without indented lines does not show that it would use tabs.
    const comparable = mapTexts(texts, (text, name) =>
      variant === "with tabs" && !/^ {4}/m.test(input[name] ?? "") ? withTabs(text, name) : text,
    );
    expect(comparable, `the fixed project, ${variant}`).toEqual(restyle(fixed));
    const syntaxErrors = (findings: typeof found) => findings.filter((it) => it.rule === "syntax-error").length;
    expect(syntaxErrors(left), `new syntax errors, ${variant}`).toBeLessThanOrEqual(syntaxErrors(found));
    expect((await tool.fix(texts, true)).texts, `a second run, ${variant}`).toEqual(texts);

    const errors = left
      .filter(({ severity }) => severity === "error")
      .map((it) => `${it.file}:${it.line} ${it.rule}: ${it.message}`);
    const mayLeaveErrors = ["does-not-compile", "errors-left"].some((name) => existsSync(join(folder, name)));
    if (mayLeaveErrors) expect(errors, `the errors left, ${variant}`).not.toEqual([]);
    else expect(errors, `the errors left, ${variant}`).toEqual([]);

    for (const { rule: name, unsafe } of applied) {
      const declared = rules.find((it) => it.name === name)?.fixes;
      // A safe fix counts as unsafe while it waits for an unsafe one.
      const isOwnRisk = unsafe !== undefined && !unsafe.startsWith("The fix waits for");
      expect([isOwnRisk ? "unsafe" : "safe", "mixed"], `the \`fixes\` of ${name}`).toContain(declared);
    }
  }

  const safelyFixed = await tool.fix(input, false);
  expect(
    safelyFixed.applied.filter(({ unsafe }) => unsafe !== undefined),
    "unsafe fixes in a safe run",
  ).toEqual([]);
  const inTwoRuns = await tool.fix(safelyFixed.texts, true);
  if (JSON.stringify(mapTexts(inTwoRuns.texts, unordered)) !== JSON.stringify(mapTexts(fixed, unordered))) {
    expect(inTwoRuns.texts, "safe fixes first, then the unsafe ones").toEqual(fixed);
  }
}

describe.each(rulesWithCases().map((rule) => [rule]))("%s", (rule) => {
  test.each(casesOf(rule).map(({ name, folder }) => [name, folder]))("%s", async (_, folder) => {
    if (isUpdating) await update(rule, folder);
    await check(rule, folder);
  });
});
