/** The parts of the scenario harness that need no runtime. */
import { describe, expect, test } from "vitest";
import { nameOf } from "./product/case.js";
import { hidingCases } from "./product/hiding.js";
import { meansIn } from "./product/means.js";
import { passingCases } from "./product/passing.js";
import { sample } from "./product/sample.js";
import { verdictOn } from "./verdict.js";

const cases = [...passingCases(), ...hidingCases()];

function pairsIn(some) {
  const pairs = some.flatMap(({ dimensions }) => {
    const values = Object.entries(dimensions);
    return values.flatMap((first) => values.map((second) => `${first} ${second}`));
  });
  return new Set(pairs);
}

test("a sample has every pair of values, and its seed decides the rest", () => {
  const chosen = sample(cases, "1");
  expect(chosen.length).toBeLessThan(cases.length / 4);
  expect(pairsIn(chosen)).toEqual(pairsIn(cases));
  expect(sample(cases, "1").map(nameOf)).toEqual(chosen.map(nameOf));
  expect(sample(cases, "2").map(nameOf)).not.toEqual(chosen.map(nameOf));
});

test("an attacker tries every set of entitlements, whatever they are called", () => {
  const contract = "access(all) entitlement Up\n/// A comment.\naccess(all) entitlement Down\n";
  expect(meansIn({ "01-Club.cdc": contract }).authorizations).toEqual([
    "",
    "auth(Club.Up) ",
    "auth(Club.Down) ",
    "auth(Club.Up, Club.Down) ",
  ]);
});

describe("the verdict", () => {
  const success = { logs: ["1"], rejected: false, causes: [] };
  const failure = (kind, rejected) => ({ logs: [], error: kind, rejected, causes: [{ kind, message: "" }] });
  const aborted = failure("ForceNilError", false);

  test.each([
    ["passed", success, aborted, []],
    ["passed", success, failure("InvalidAccessError", true), []],
    ["hole", success, success, []],
    ["broken", aborted, aborted, []],
    ["broken", { ...success, logs: ["2"] }, aborted, []],
    ["reported", success, aborted, ["an error"]],
    ["reported", success, success, ["an error"]],
    ["inconclusive", success, failure("NotDeclaredError", true), []],
  ])("is %s (%#)", (kind, rightful, attack, errors) => {
    const after = new Map(Object.entries({ "a.cdc": rightful, "b.attack": attack }));
    expect(verdictOn(new Map([["a.cdc", success]]), after, { files: {}, errors }).kind).toBe(kind);
  });
});
