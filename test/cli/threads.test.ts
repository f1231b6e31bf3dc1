import { describe, expect, it } from "vitest";
import { runJson } from "../support/command.js";
import { BAKERY } from "../support/projects.js";
import { scratch, snapshot } from "../support/scratch.js";

const contracts = Array.from({ length: 14 }, (_, i) => `Island${i}`);

/** Independent contracts beside a real project. A long last comment takes it past the size at which threads start. */
function project(padding: string) {
  const islands = contracts.map((name) => [
    `islands/${name}.cdc`,
    `pub contract ${name} {\n    pub fun one(): Int {\n        return 1\n    }\n}\n//${padding}\n`,
  ]);
  return scratch({ ...BAKERY, ...Object.fromEntries(islands) });
}

function outcomeOf(padding: string, flags: string[]) {
  const folder = project(padding);
  const output = runJson(folder, [".", ...flags]);
  const clean = (value: unknown) =>
    JSON.stringify(value)
      .replaceAll(folder, "")
      .replace(/x{100,}/g, "");
  return { output: clean(output), files: clean(snapshot(folder)) };
}

describe("a project that is large enough for threads", () => {
  it.each([[[]], [["--fix"]], [["--fix", "--unsafe-fixes"]]])("gives what a small one does with %j", (flags) => {
    const small = outcomeOf("", flags);
    expect(small.output).toContain("Island13.cdc");
    expect(outcomeOf("x".repeat(500_000), flags)).toEqual(small);
  });

  it("has its tables of access in the review report", () => {
    const folder = project("x".repeat(500_000));
    runJson(folder, ["--fix", "--unsafe-fixes", "--report", "review.md"]);
    expect(snapshot(folder)["review.md"]).toMatch(
      /\| `redeem` \| the owner \| the owner, and holders of `ManageCard` \|/,
    );
  });
});
