// Usage: npm run test:scenarios -- [--safe-first] [NAME or FOLDER...]
// Runs each scenario on Cadence 0.42, and its migration on 1.x. See docs/runtimes.md.
import { existsSync, readdirSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { readFolder } from "../test/runtime/folders.js";
import { tryScenario } from "../test/runtime/scenario.js";
import { lacksStandIn } from "../test/runtime/stand-ins.js";
import { withRuntimes } from "../test/runtime/verdict.js";

const root = fileURLToPath(new URL("../fixtures/scenarios", import.meta.url));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { "safe-first": { type: "boolean", default: false } },
});

/** The scenarios whose names start so, or else a folder. */
function foldersFor(wanted: string): string[] {
  const named = readdirSync(root).filter((name) => name.startsWith(wanted));
  if (named.length > 0) return named.map((name) => join(root, name));
  const folder = resolve(process.env.INIT_CWD ?? ".", wanted);
  if (existsSync(folder)) return [folder];
  console.error(`${wanted} is neither a scenario nor a folder.`);
  process.exit(2);
}

const scenarios = (positionals.length > 0 ? positionals : [""])
  .flatMap(foldersFor)
  .map((folder) => ({ name: basename(folder), files: readFolder(folder) }));
const results = await withRuntimes(scenarios, (runtimes, { files }) =>
  tryScenario(runtimes, files, values["safe-first"]),
);
const failures = results.filter(({ verdict }) => verdict.kind !== "passed");
for (const { tried, verdict } of failures) console.log(`${tried.name}: ${verdict.kind}: ${verdict.detail}`);
const unrun = scenarios.filter(({ files }) => lacksStandIn(Object.values(files))).length;
console.log(
  `${results.length} scenarios: ${results.length - failures.length} passed, ${failures.length} failed.`,
  `${unrun} need a standard that has no stand-in, and were only type-checked.`,
);
process.exitCode = failures.length > 0 ? 1 : 0;
