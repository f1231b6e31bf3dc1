/** What became of a scenario or a generated case. */
import { startRuntime, type Outcome, type Runtime } from "../support/runtime.js";
import type { Files } from "./folders.js";
import { causeOf, firstDifference, isBotched, succeeded, type Migration } from "./story.js";

export interface Runtimes {
  old: Runtime;
  modern: Runtime;
}

export const VERDICTS = {
  passed: "passed",
  hole: "silent holes: an attack succeeds, and no error was reported",
  broken: "silently broken: a step ends otherwise than it did, and no error was reported",
  reported: "reported: an error was left in place of a fix",
  inconclusive: "inconclusive: an attack fails for another reason than a lack of authority",
  invalid: "invalid: the case itself is at fault",
  crashed: "crashed",
};

export interface Verdict {
  kind: keyof typeof VERDICTS;
  detail: string;
  migration?: Migration;
  /** The 1.x attacks that were tried. */
  attacks?: Files;
}

/** Why the run on 0.42 is no standard to hold the migration to. */
export function flawIn(before: Map<string, Outcome>): string | undefined {
  for (const [name, outcome] of before) {
    if (name.endsWith(".before") && succeeded(outcome)) return `${name} succeeds on 0.42`;
    if (name.endsWith(".cdc") && outcome.rejected) return `${name} is not valid on 0.42. ${causeOf(outcome)}`;
  }
  return undefined;
}

export function verdictOn(before: Map<string, Outcome>, after: Map<string, Outcome>, migration: Migration): Verdict {
  const attacks = [...after].filter(([name]) => name.endsWith(".attack"));
  const breach = attacks.find(([, outcome]) => succeeded(outcome));
  const botched = attacks.find(([, outcome]) => isBotched(outcome));
  const fault = breach ? `${breach[0]} succeeds` : firstDifference(before, after);
  const [error] = migration.errors;
  if (error !== undefined)
    return { kind: "reported", detail: `${error} (${fault ?? "It runs as it did."})`, migration };
  if (fault !== undefined) return { kind: breach ? "hole" : "broken", detail: fault, migration };
  if (botched) return { kind: "inconclusive", detail: `${botched[0]}: ${causeOf(botched[1])}`, migration };
  return { kind: "passed", detail: "", migration };
}

/** How many are under way at once, so that the two runtimes and the migration do not wait for each other. */
const LANES = 3;

/** Tries each of them, and gives the verdicts in the same order. */
export async function withRuntimes<T>(
  all: readonly T[],
  trial: (runtimes: Runtimes, tried: T) => Promise<Verdict>,
): Promise<{ tried: T; verdict: Verdict }[]> {
  const [old, modern] = await Promise.all([startRuntime("0.42"), startRuntime("1.x")]);
  const results: { tried: T; verdict: Verdict }[] = [];
  const waiting = all.entries();
  const lane = async (): Promise<void> => {
    for (const [index, tried] of waiting) {
      const crashed = (error: unknown): Verdict => ({ kind: "crashed", detail: String(error) });
      results[index] = { tried, verdict: await trial({ old, modern }, tried).catch(crashed) };
    }
  };
  await Promise.all(Array.from({ length: LANES }, lane));
  old.close();
  modern.close();
  return results;
}
