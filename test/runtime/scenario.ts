/** Puts one written scenario to the test. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeFolder, type Files } from "./folders.js";
import { lacksStandIn } from "./stand-ins.js";
import { endingIn, migrate, play, type Migration } from "./story.js";
import { flawIn, verdictOn, type Runtimes, type Verdict } from "./verdict.js";

const checker = fileURLToPath(new URL("../../tools/check", import.meta.url));

/** All that can be done for a scenario that cannot run: the real checker sees it with our declarations of the standards. */
function typeCheck(migration: Migration): Verdict {
  const [error] = migration.errors;
  if (error !== undefined) return { kind: "reported", detail: error };
  const folder = mkdtempSync(join(tmpdir(), "cadence-migrate-scenario-"));
  writeFolder(folder, migration.files);
  const { status, stdout, stderr } = spawnSync(checker, [folder], { encoding: "utf8" });
  rmSync(folder, { recursive: true });
  return { kind: status === 0 ? "passed" : "broken", detail: `${stdout}${stderr}`.replaceAll(folder, ".").trim() };
}

export async function tryScenario(runtimes: Runtimes, files: Files, isSafeFirst: boolean): Promise<Verdict> {
  if (lacksStandIn(Object.values(files))) return typeCheck(await migrate(files, isSafeFirst));
  const before = await play(runtimes.old, files, endingIn(".before", files));
  const flaw = before.size === 0 ? "It has no .cdc file." : flawIn(before);
  if (flaw !== undefined) return { kind: "invalid", detail: flaw };
  const migration = await migrate(files, isSafeFirst);
  return verdictOn(before, await play(runtimes.modern, migration.files, endingIn(".attack", files)), migration);
}
