// Migrates a copy of the bundled example, and shows each step.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./build/bundle.js";

const copy = join(mkdtempSync(join(tmpdir(), "cadence-migrate-")), "bakery");
cpSync(join(root, "examples", "bakery"), copy, { recursive: true });

function run(...args) {
  console.log(`\n$ cadence-migrate ${args.join(" ")}`);
  return spawnSync(process.execPath, [join(root, "dist", "cli.js"), ...args], { cwd: copy, stdio: "inherit" }).status;
}

run("--statistics");
process.exitCode = run("--fix", "--unsafe-fixes", "--report", "review.html") ?? 2;
console.log(`\nThe migrated copy is in ${copy}.\nOpen ${join(copy, "review.html")} to review it.`);
