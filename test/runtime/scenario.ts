/** Puts one written scenario to the test. */
import { endingIn, migrate, play, type Files } from "./story.js";
import { flawIn, verdictOn, type Runtimes, type Verdict } from "./verdict.js";

export async function tryScenario(runtimes: Runtimes, files: Files, isSafeFirst: boolean): Promise<Verdict> {
  const before = await play(runtimes.old, files, endingIn(".before", files));
  const flaw = before.size === 0 ? "It has no .cdc file." : flawIn(before);
  if (flaw !== undefined) return { kind: "invalid", detail: flaw };
  const migration = await migrate(files, isSafeFirst);
  return verdictOn(before, await play(runtimes.modern, migration.files, endingIn(".attack", files)), migration);
}
