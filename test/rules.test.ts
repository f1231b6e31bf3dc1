import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { rules } from "../src/index.js";
import { filesOfExample } from "../src/report/rule-page.js";
import { compareTexts } from "./compare/support.js";
import { casesOf, readTexts, toolWith } from "./support/cases.js";
import { marksIn, withoutMarks } from "./support/markers.js";

const projectOf = (example: string) => Object.fromEntries(filesOfExample(example));

const linting = rules.filter(({ before }) => before === undefined);
const comparing = rules.filter(({ before }) => before !== undefined);

test.each(comparing)("$name reports its bad example, and nothing reports its good one", async (rule) => {
  const { name, before = "", bad, good } = rule;
  expect((await compareTexts(before, bad)).findings.map((it) => it.rule)).toEqual([name]);
  expect((await compareTexts(before, good)).findings).toEqual([]);
});

describe.each(linting.map((rule) => [rule.name, rule] as const))("%s", (name, { bad, good, fixes }) => {
  const tool = toolWith([name]);

  test("reports its bad example", async () => {
    expect((await tool.lint(projectOf(bad))).map(({ rule }) => rule)).toContain(name);
  });

  test("finds no fault with its good example", async () => {
    const findings = await tool.lint(projectOf(good));
    const faults = findings.filter(({ rule, severity }) => rule === name || severity === "error");
    expect(faults.map(({ rule, message }) => `${rule}: ${message}`)).toEqual([]);
  });

  test("has fixtures that it reports, with a fix if it claims one", async () => {
    const inputs = casesOf(name).map(({ folder }) => readTexts(join(folder, "input")));
    const marks = inputs.flatMap((texts) => Object.values(texts).flatMap(marksIn));
    expect(marks.map(({ rule }) => rule)).toContain(name);

    let offersFix = false;
    for (const texts of inputs) {
      const files = Object.fromEntries(Object.entries(texts).map(([file, text]) => [file, withoutMarks(text)]));
      offersFix ||= (await tool.lint(files)).some(({ rule, fix }) => rule === name && fix !== undefined);
    }
    expect(offersFix).toBe(fixes !== "none");
  });
});
