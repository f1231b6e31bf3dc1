import { expect, test, vi } from "vitest";
import { rules } from "../src/index.js";
import { filesOfExample } from "../src/report/rule-page.js";
import { knownContracts } from "../src/semantics/declarations/catalogue.js";
import { Facts } from "../src/semantics/facts.js";
import { builtins, formerStandards, formerTests, knownModule } from "../src/semantics/known.js";
import { toolWith } from "./support/cases.js";

// The names come from declarations that are written in Cadence, so TypeScript cannot see a misspelled one.
test("every name that `callsOf` and `usesOf` are asked for on the rules' examples is one that we declare", async () => {
  const lookups = [vi.spyOn(Facts.prototype, "callsOf"), vi.spyOn(Facts.prototype, "usesOf")];
  for (const { name, bad, before } of rules)
    if (before === undefined) await toolWith([name]).lint(Object.fromEntries(filesOfExample(bad)));
  const asked = new Set(lookups.flatMap(({ mock }) => mock.calls.map(([name]) => name)));

  const modules = [builtins(), formerStandards(), formerTests(), ...[...knownContracts.keys()].map(knownModule)];
  const declared = new Set(modules.flatMap((it) => [...it.composites, ...it.members]).map(({ known }) => known));
  expect(asked).toContain("Account.Storage.save");
  expect([...asked].filter((name) => !declared.has(name))).toEqual([]);
});
