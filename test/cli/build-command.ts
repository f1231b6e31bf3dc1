import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { TestProject } from "vitest/node";

/** Builds the command in a folder of its own, so that the tests never see a stale or half-written dist/. */
export default function setup(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), "cadence-migrate-build-"));
  const script = fileURLToPath(new URL("../../scripts/build.js", import.meta.url));
  execFileSync(process.execPath, [script, folder], { stdio: "inherit" });
  project.provide("command", join(folder, "cli.js"));
  return () => rmSync(folder, { recursive: true, force: true });
}
