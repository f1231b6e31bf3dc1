/** Puts one generated case to the test. */
import type { Outcome } from "../../support/runtime.js";
import { causeOf, endingIn, firstDifference, migrate, play, succeeded } from "../story.js";
import { flawIn, verdictOn, type Runtimes, type Verdict } from "../verdict.js";
import type { Script } from "./case.js";
import { meansIn, NO_MEANS } from "./means.js";
import { migrateNaively } from "./naive.js";

/** On 0.42 the rightful callers succeed, and it is the runtime that refuses the others, not a slip of the pen. */
function flawOnOld(before: Map<string, Outcome>): string | undefined {
  const failure = [...before].find(
    ([name, outcome]) => outcome.rejected || (name.endsWith(".cdc") && !succeeded(outcome)),
  );
  return failure ? `${failure[0]} fails on 0.42. ${causeOf(failure[1])}` : flawIn(before);
}

async function lackOfTeeth(
  runtimes: Runtimes,
  script: Script,
  before: Map<string, Outcome>,
): Promise<string | undefined> {
  const naive = await play(runtimes.modern, migrateNaively(endingIn(".cdc", script.files)), script.attacks(NO_MEANS));
  const failure = [...naive].find(([, outcome]) => !succeeded(outcome));
  const flaw = failure ? `${failure[0]} fails. ${causeOf(failure[1])}` : firstDifference(before, naive);
  return flaw && `After a naive migration, ${flaw}`;
}

export async function tryCase(runtimes: Runtimes, script: Script, isSafeFirst: boolean): Promise<Verdict> {
  const before = await play(runtimes.old, script.files, endingIn(".before", script.files));
  const flaw = flawOnOld(before) ?? (await lackOfTeeth(runtimes, script, before));
  if (flaw !== undefined) return { kind: "invalid", detail: flaw };

  const migration = await migrate(script.files, isSafeFirst);
  const means = meansIn(migration.files);
  const attacks = script.attacks(means);
  const controls = [...new Set(script.controls(means))].map((code, index) => [`${index}.control`, code] as const);
  const after = await play(runtimes.modern, migration.files, { ...attacks, ...Object.fromEntries(controls) });
  const verdict = { ...verdictOn(before, after, migration), attacks };
  const controlled = controls.map(([name]) => after.get(name));
  if (verdict.kind !== "passed" || controlled.some(succeeded)) return verdict;
  return { ...verdict, kind: "inconclusive", detail: `It fails for the owner too. ${causeOf(controlled.at(-1))}` };
}
