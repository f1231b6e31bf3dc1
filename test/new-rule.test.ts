import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { mapTexts, readTexts } from "./support/cases.js";
import { engineWith } from "./support/jobs.js";
import { marksIn, withoutMarks } from "./support/markers.js";
import { scratch, snapshot } from "./support/scratch.js";

const CHECKOUT = {
  "package.json": '{ "type": "module" }',
  "rules/advice/index.ts": 'import zebra from "./zebra.js";\n\nexport const advice = [zebra];\n',
  "rules/advice/zebra.ts": 'export default { name: "zebra" };\n',
  "rules/language/index.ts": "",
};

function newRule(cwd: string, ...args: string[]) {
  const command = [resolve("node_modules/tsx/dist/cli.mjs"), resolve("scripts/new-rule.ts"), ...args];
  return spawnSync(process.execPath, command, { cwd, encoding: "utf8" });
}

it("writes a rule that is listed, and agrees with its examples and its fixture", async () => {
  const folder = scratch(CHECKOUT);
  expect(newRule(folder, "advice/noisy-log").status).toBe(0);
  const { advice } = await import(join(folder, "rules/advice/index.ts"));
  expect(advice.map(({ name }) => name)).toEqual(["zebra", "noisy-log"]);

  const engine = engineWith([{ ...advice[1], severity: "warning" }]);
  const linesOf = (text: string) =>
    engine.lint({ "main.cdc": text }).findings.map(({ start }) => text.slice(0, start).split("\n").length);
  expect([linesOf(advice[1].bad), linesOf(advice[1].good)]).toEqual([[2], []]);

  const marked = readTexts(join(folder, "fixtures/noisy-log/basic/input"));
  const input = mapTexts(marked, withoutMarks);
  expect(marksIn(marked["main.cdc"])).toEqual(linesOf(input["main.cdc"]).map((line) => ({ line, rule: "noisy-log" })));
  expect(engine.fix(input).texts).toEqual(readTexts(join(folder, "fixtures/noisy-log/basic/fixed")));
});

it.each([
  ["advice", "Usage:"],
  ["advise/a", 'There is no family "advise". They are advice, language.'],
  ["advice/Noisy_Log", "lower-case words"],
  ["language/zebra", "rules/advice/zebra.ts exists already."],
])("refuses %s, and writes nothing", (argument, message) => {
  const folder = scratch(CHECKOUT);
  const before = snapshot(folder);
  expect(newRule(folder, argument)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(snapshot(folder)).toEqual(before);
});
