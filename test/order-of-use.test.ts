/** Migration erases its own evidence. However a user splits the work, no step may open a hole, and the end is that of one run. */
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { rules } from "../rules/index.js";
import { mapTexts, readTexts, type Texts } from "./support/cases.js";
import { HIDING_PROJECTS, UNTELLING_PROJECTS, type HidingProject } from "./support/hiding-projects.js";
import { engineWith, withEdits, type Options } from "./support/jobs.js";
import { withoutMarks } from "./support/markers.js";

const engine = engineWith(rules);

/** Each entitlement on a reference type, as "file: Entitlement on Type". */
function grantsIn(texts: Texts) {
  return Object.entries(texts).flatMap(([name, text]) =>
    [...text.matchAll(/auth\(([^)]*)\) &(?:AnyResource)?\{?([\w.]+)/g)].flatMap(([, list = "", type]) =>
      list.split(", ").map((entitlement) => `${name}: ${entitlement} on ${type}`),
    ),
  );
}

function without(items: string[], allowed: string[]) {
  const left = [...allowed];
  return items.filter((item) => !left.includes(item) || !left.splice(left.indexOf(item), 1));
}

function permutations(names: string[]): string[][] {
  if (names.length <= 1) return [names];
  return names.flatMap((first) => permutations(names.filter((it) => it !== first)).map((rest) => [first, ...rest]));
}

/** Two runs may add members in another order than one, and number their variables otherwise. */
const comparable = (texts: Texts) =>
  mapTexts(texts, (text) =>
    text
      .replace(/(?<=Cap)\d\b/g, "")
      .split("\n")
      .sort()
      .join("\n"),
  );

const joined = (texts: Texts) => Object.values(texts).join("\n");

/** Fixtures in which what one fix erases is all that tells another what the code did. */
const fixtures = [
  "capability-link/link-to-a-link",
  "capability-link/taken-before-the-link",
  "exposed-member/link-through-a-private-link",
  "nested-type-requirements/types-and-events",
  "pub-set/hidden-field",
  "pub-set/interface-and-resource-fields",
].map((name): [string, HidingProject] => {
  const marked = readTexts(fileURLToPath(new URL(`../fixtures/${name}/input`, import.meta.url)));
  return [name, { files: mapTexts(marked, withoutMarks), holes: [], outcome: [] }];
});

describe.each([...Object.entries(HIDING_PROJECTS), ...fixtures])("%s", (_, { files, holes, outcome }) => {
  const names = Object.keys(files);
  const contracts = names.filter((name) => /^[A-Z]/.test(name));
  const inOneRun = engine.fix(files, { unsafe: true }).texts;

  function expectNoHole(texts: Texts, step: string) {
    for (const hole of holes) expect(joined(texts), step).not.toMatch(hole);
    expect(without(grantsIn(texts), grantsIn(inOneRun)), `needless entitlements, ${step}`).toEqual([]);
  }

  function run(texts: Texts, options: Options, step = JSON.stringify(options)) {
    const result = engine.fix(texts, options);
    expect(result.failures, step).toEqual([]);
    expectNoHole(result.texts, step);
    return result.texts;
  }

  function expectTheSameEnd(texts: Texts, step = "") {
    expect(comparable(run(texts, { unsafe: true }, step)), step).toEqual(comparable(inOneRun));
  }

  test("replacing the keywords opens a hole, and one run does not", () => {
    for (const hole of holes) expect(joined(files).replaceAll("pub ", "access(all) ")).toMatch(hole);
    expectNoHole(inOneRun, "one run");
    for (const wanted of outcome) expect(joined(inOneRun)).toMatch(wanted);
    expect(engine.lint(inOneRun).findings.filter(({ severity }) => severity === "error")).toEqual([]);
  });

  test("safe fixes first", () => {
    expectTheSameEnd(run(files, {}));
  });

  test("each rule alone first", () => {
    const found = engine.lint(files).findings.map(({ rule }) => rule);
    for (const rule of new Set(["pub-priv", "restricted-types", "capability-link", ...found]))
      for (const unsafe of [false, true]) expectTheSameEnd(run(files, { select: [rule], unsafe }), `${rule} first`);
  });

  test("each rule left for last", () => {
    const found = new Set(engine.lint(files).findings.map(({ rule }) => rule));
    for (const rule of found) {
      const select = rules.map(({ name }) => name).filter((name) => name !== rule);
      expectTheSameEnd(run(files, { select, unsafe: true }, `without ${rule}`), `${rule} ignored`);
      expectTheSameEnd(run(files, { unfixable: [rule], unsafe: true }), `${rule} unfixable`);
    }
  });

  test("one file at a time, in every order", () => {
    for (const order of permutations(names)) {
      let texts = files;
      for (let before; JSON.stringify(texts) !== before;) {
        before = JSON.stringify(texts);
        for (const name of order) texts = run(texts, { named: [name], unsafe: true }, `${name} of ${order}`);
      }
      expect(texts, order.join(", ")).toEqual(inOneRun);
    }
  });

  test.each([false, true])("contracts today and transactions tomorrow (unsafe: %s)", (unsafe) => {
    expectTheSameEnd(run(files, { named: contracts, unsafe }));
  });

  test.each([false, true])("contracts today, with the transactions out of sight (unsafe: %s)", (unsafe) => {
    const today = run(Object.fromEntries(contracts.map((name) => [name, files[name] ?? ""])), { unsafe });
    expectTheSameEnd(mapTexts(files, (text, name) => today[name] ?? text));
  });

  test("any single quick fix first", () => {
    const offered = names
      .flatMap((name) => engine.lint(files, { named: [name], editable: names }).findings)
      .filter(({ fix }) => fix && !fix.blocked);
    expect(offered).not.toEqual([]);
    for (const { fix, rule, path, start } of offered) {
      const step = `the fix of ${rule} at ${path}:${start}`;
      const texts = withEdits(files, fix?.edits() ?? []);
      expect(texts, step).not.toEqual(files);
      expectNoHole(texts, step);
      expectTheSameEnd(texts, step);
    }
  });
});

describe.each(Object.entries(UNTELLING_PROJECTS))("a link as %s that only a transaction shows", (_, files) => {
  const inOneRun = engine.fix(files, { unsafe: true }).texts;
  const alone = (unsafe: boolean) => engine.fix({ "Kiosk.cdc": files["Kiosk.cdc"] ?? "" }, { unsafe }).texts;

  test("one run guards all that the link leaves out", () => {
    expect(inOneRun["Kiosk.cdc"]).toMatch(/access\(UsePublicPricing\) fun setPrice[^]*access\(ManageStall\) fun close/);
  });

  test("safe fixes on the contract alone leave the decision to the run that sees the link", () => {
    const today = alone(false);
    expect(today["Kiosk.cdc"]).toContain("pub fun close");
    expect(engine.fix({ ...files, ...today }, { unsafe: true }).texts).toEqual(inOneRun);
  });

  test("what a guess left open is an error at the link, which stays until a person decides", () => {
    const today = alone(true);
    expect(today["Kiosk.cdc"]).toContain("access(ManageStall) fun close");
    const { texts, findings } = engine.fix({ ...files, ...today }, { unsafe: true });
    expect(findings.filter(({ rule }) => rule === "exposed-member")).toMatchObject([
      { severity: "error", message: expect.stringContaining("This link hid `Kiosk.Stall.setPrice`") },
    ]);
    expect(texts["setup.cdc"]).toMatch(/link<&(Kiosk.Stall)?\{Kiosk.PublicCounter\}>/);

    const guarded = texts["Kiosk.cdc"]?.replaceAll("access(all) fun setPrice", "access(ManageStall) fun setPrice");
    const suppressed = texts["setup.cdc"]?.replace(/\.link<.*/, "$& // cadence-migrate-disable-line exposed-member");
    for (const decision of [{ "Kiosk.cdc": guarded ?? "" }, { "setup.cdc": suppressed ?? "" }]) {
      const { findings: left } = engine.fix({ ...texts, ...decision });
      expect(left.filter(({ severity }) => severity === "error")).toEqual([]);
    }
  });
});
