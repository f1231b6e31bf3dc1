import { describe, expect, test } from "vitest";
import { replace, type Fix } from "../../src/engine/fix.js";
import { engineWith, withEdits } from "../support/jobs.js";
import { fixing, script, spansOf, toyRule } from "./toy-rules.js";

const project = (word: string, extra = "") => ({
  "use.cdc": `import Pet from "./Pet.cdc"\n${script(`Pet.${word}()${extra}`)}`,
  "Pet.cdc": `access(all) contract Pet {\n    access(all) fun ${word}() {}\n}\n`,
});
const [before, after] = [project("bark"), project("speak")];

/** Renames the function and its calls in one fix. */
const rename = fixing("rename", "fun bark", (_, __, { analysis }) =>
  analysis.modules.flatMap((module) => spansOf(module, "bark").map((at) => replace(module, at, "speak"))),
);

describe("a fix across files", () => {
  const engine = engineWith([rename]);

  test("is applied in all of them, and a contract is written before its importers", () => {
    expect(engine.fix(before)).toMatchObject({ texts: after, findings: [], writeOrder: ["Pet.cdc", "use.cdc"] });
  });

  test("is applied in none if one is not named, and says which", () => {
    const { texts, findings } = engine.fix(before, { named: ["Pet.cdc"] });
    expect(texts).toEqual(before);
    expect(findings.map(({ message }) => message)).toEqual([
      "Found. The fix also changes use.cdc: name that file too.",
    ]);
  });

  test("is applied in none if one of its edits clashes for good", () => {
    const rival = fixing("rival", "Pet.bark()", (module, at) => [replace(module, at, "log(1)")]);
    const { texts, applied } = engineWith([rename, rival]).fix(before);
    expect(texts["use.cdc"]).toContain("log(1)");
    // The renaming is planned anew once the call is gone.
    expect(applied.map(({ rule }) => rule)).toEqual(["rival", "rename"]);
  });

  test("is one quick fix in an editor", () => {
    const [finding] = engine.lint(before, { named: ["Pet.cdc"], editable: ["use.cdc"] }).findings;
    expect(withEdits(before, finding?.fix?.edits() ?? [])).toEqual(after);
  });
});

describe("a fix that needs another", () => {
  const key = {};
  const declaration = (rest: Partial<Fix> = {}) =>
    fixing("declaration", "fun bark", (module, at) => [replace(module, at, "fun speak")], { provides: key, ...rest });
  const call = toyRule("call", ({ module, report }) => {
    for (const at of spansOf(module, ".bark")) {
      const needs = [{ key, module: module.imports[0]?.target ?? module, description: "the new name" }];
      report({ at, message: "Found.", fix: { title: "Call", edits: [replace(module, at, ".speak")], needs } });
    }
  });

  test("goes with it", () => {
    expect(engineWith([call, declaration()]).fix(before).texts).toEqual(after);
  });

  test.each([{ select: ["call"] }, { unfixable: ["declaration"] }, { named: ["use.cdc"] }])(
    "waits, given %j",
    (options) => {
      const { texts, findings } = engineWith([call, declaration()]).fix(before, options);
      expect(texts).toEqual(before);
      expect(findings.find(({ rule }) => rule === "call")?.message).toBe("Found. The fix waits for the new name.");
    },
  );

  test("is unsafe if the other is", () => {
    const engine = engineWith([call, declaration({ unsafe: "Callers break." })]);
    const { texts, findings } = engine.fix(before);
    expect(texts).toEqual(before);
    expect(findings.map(({ fix }) => fix?.unsafe)).toEqual([
      "The fix waits for the new name, which is unsafe.",
      "Callers break.",
    ]);
    expect(engine.fix(before, { unsafe: true }).texts).toEqual(after);
  });

  test("brings it along as a quick fix, from a file that is not reported", () => {
    const { findings } = engineWith([call, declaration()]).lint(before, { named: ["use.cdc"], editable: ["Pet.cdc"] });
    expect(findings).toHaveLength(1);
    expect(withEdits(before, findings[0]?.fix?.edits() ?? [])).toEqual(after);
  });
});

test("one sign of a file's age stays while a fix that depends on it is held back", () => {
  const erase = fixing("erase", "pub", (module, at) => [replace(module, at, "access(all)")], { age: "erases" });
  const copy = fixing("copy", "one", (module, at) => [replace(module, at, "1")], { age: "depends", unsafe: "Risky." });
  const files = { "a.cdc": "pub let a = one\npub let b = 2\n" };
  const engine = engineWith([erase, copy]);
  expect(engine.fix(files).texts["a.cdc"]).toBe("pub let a = one\naccess(all) let b = 2\n");
  expect(engine.fix(files, { unsafe: true }).texts["a.cdc"]).toBe("access(all) let a = 1\naccess(all) let b = 2\n");
});

describe("a bug of ours", () => {
  const number = fixing("number", "one", (module, at) => [replace(module, at, "1")]);
  const throwing = (text: string) =>
    toyRule("thrower", ({ module }) => {
      if (module.source.text.includes(text)) throw new Error("Out of luck");
    });
  const replacing = (name: string, from: string, to: string) =>
    fixing(name, from, (module, at) => [replace(module, at, to)]);

  describe.each([
    ["a rule that throws", [throwing("trap")], /The rule thrower failed.*Out of luck/],
    [
      "a rule that throws on the fixed text",
      [replacing("step", "trap", "later"), throwing("later")],
      /The rule thrower failed/,
    ],
    ["a fix that makes a syntax error", [replacing("breaker", "trap", "(")], /breaker.* made a syntax error/],
    [
      "fixes that undo each other",
      [replacing("there", "trap", "back"), replacing("again", "back", "trap")],
      /do not settle/,
    ],
    ["a fix that grows for ever", [replacing("grower", "trap", "trapx")], /do not settle/],
  ])("%s", (_, faulty, message) => {
    test("is reported, leaves its file as it was, and stops no other", () => {
      const files = { "bad.cdc": script("log(one + trap)"), "good.cdc": script("log(one)") };
      const { texts, failures, applied } = engineWith([number, ...faulty]).fix(files);
      expect(failures).toEqual([expect.stringMatching(/^bad.cdc: .*a bug in cadence-migrate/)]);
      expect(failures[0]).toMatch(message);
      expect(texts).toEqual({ ...files, "good.cdc": script("log(1)") });
      expect(applied).toHaveLength(1);
    });

    test("holds back the fixes of other files that reach into its file", () => {
      const files = project("bark", "; log(trap)");
      const { texts, failures, applied } = engineWith([rename, ...faulty]).fix(files);
      expect(failures).toHaveLength(1);
      expect({ texts, applied }).toEqual({ texts: files, applied: [] });
    });

    test("does not ask for a file that was named", () => {
      const { findings } = engineWith([rename, ...faulty]).fix(project("bark", "; log(trap)"));
      expect(findings.find(({ rule }) => rule === "rename")?.message).toBe(
        "Found. The fix changes use.cdc, which is left as it was after a failure.",
      );
    });
  });

  test("a lint goes on with the other rules", () => {
    const { findings, failures } = engineWith([throwing("one"), number]).lint({ "a.cdc": script("log(one)") });
    expect(findings.map(({ rule }) => rule)).toEqual(["number"]);
    expect(failures).toHaveLength(1);
  });
});
