import { expect, it } from "vitest";
import { run, runJson } from "../support/command.js";
import { scratch, snapshot } from "../support/scratch.js";

const SCRIPT = "access(all) fun main(flag: Bool) {\n    if (flag) {\n        log(1)\n    }\n}\n";

it("runs the style rules only with their preset, from the configuration or the command line", () => {
  const folder = scratch({ "a.cdc": SCRIPT, "both.json": '{ "preset": ["strict", "style"] }' });
  const found = (...args: string[]) => runJson(folder, args).flatMap(({ messages }) => messages.map((it) => it.ruleId));
  expect([found(), found("--preset", "strict")]).toEqual([[], []]);
  expect(found("--preset", "strict,style")).toEqual(["redundant-parens"]);
  expect(found("--config", "both.json", "--preset", "recommended")).toEqual(["redundant-parens"]);
});

it("repeats the preset in the command that it suggests, which fixes the file", () => {
  const folder = scratch({ "a.cdc": SCRIPT });
  expect(run(folder, ["--preset", "style"]).stdout).toContain("--preset style --fix");
  run(folder, ["--preset", "style", "--fix"]);
  expect(snapshot(folder)["a.cdc"]).toBe(SCRIPT.replace("(flag)", "flag"));
});

it("refuses a preset that does not exist", () => {
  const { status, stderr } = run(scratch({ "a.cdc": SCRIPT }), ["--preset", "styles"]);
  expect([status, stderr]).toEqual([2, expect.stringContaining('There is no preset "styles". Did you mean "style"?')]);
});
