// Usage: npm run test:access -- [--sample SEED] [--safe-first] [--write FOLDER] [--verbose] [--list] [FILTER...]
// Generates scenarios about access, and tries their migrations on the real runtimes. See docs/runtimes.md.
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { writeFolder } from "../test/runtime/folders.js";
import { nameOf, type Case } from "../test/runtime/product/case.js";
import { hidingCases } from "../test/runtime/product/hiding.js";
import { NO_MEANS } from "../test/runtime/product/means.js";
import { passingCases } from "../test/runtime/product/passing.js";
import { sample } from "../test/runtime/product/sample.js";
import { summarize, type Result } from "../test/runtime/product/summary.js";
import { tryCase } from "../test/runtime/product/trial.js";
import { withRuntimes } from "../test/runtime/verdict.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    sample: { type: "string" },
    "safe-first": { type: "boolean", default: false },
    write: { type: "string" },
    verbose: { type: "boolean", default: false },
    list: { type: "boolean", default: false },
  },
});

/** `whole.array,optional` is the cases that have `whole`, and `array` or `optional`. A case's name is a filter. */
function matches({ dimensions }: Case, filter: string): boolean {
  const own = Object.values(dimensions);
  return filter.split(".").every((choice) => choice.split(",").some((value) => own.includes(value)));
}

function select(all: readonly Case[]): Case[] {
  const idle = positionals.find((filter) => !all.some((it) => matches(it, filter)));
  if (idle !== undefined) {
    console.error(`No case matches ${idle}. --list names them all.`);
    process.exit(2);
  }
  const chosen = all.filter((it) => positionals.length === 0 || positionals.some((filter) => matches(it, filter)));
  return values.sample === undefined ? chosen : sample(chosen, values.sample);
}

function write(root: string, { tried, verdict }: Result): void {
  const script = tried.write();
  writeFolder(join(root, "scenarios", nameOf(tried)), {
    ...script.files,
    ...(verdict.attacks ?? script.attacks(NO_MEANS)),
  });
  if (verdict.migration) writeFolder(join(root, "migrated", nameOf(tried)), verdict.migration.files);
}

const cases = select([...passingCases(), ...hidingCases()]);
if (values.list) {
  console.log(cases.map(nameOf).join("\n"));
} else {
  const results = await withRuntimes(cases, (runtimes, tried) =>
    tryCase(runtimes, tried.write(), values["safe-first"]),
  );
  const failures = results.filter(({ verdict }) => verdict.kind !== "passed");
  if (values.write !== undefined) {
    const root = resolve(process.env.INIT_CWD ?? ".", values.write);
    for (const result of cases.length === 1 ? results : failures) write(root, result);
  }
  console.log(summarize(results, values.verbose));
  process.exitCode = failures.length > 0 ? 1 : 0;
}
