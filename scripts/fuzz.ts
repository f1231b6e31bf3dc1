// Usage: npm run fuzz -- [--minutes 10] [--seed N] [--keep-going] [folder]
// Tests the laws of test/properties on generated programs, the fixtures, and the .cdc files of a folder.
// Each case has a seed of its own, one higher than the last: `--seed N --minutes 0` repeats case N alone.
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import fc from "fast-check";
import { lawsOver } from "../test/properties/laws.js";
import { filesOf, fixtures } from "../test/properties/mutations.js";
import { programs } from "../test/properties/programs.js";
import type { Texts } from "../test/properties/tool.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    minutes: { type: "string", default: "10" },
    seed: { type: "string", default: String(Date.now() % 1e9) },
    "keep-going": { type: "boolean", default: false },
  },
});
const [minutes, firstSeed] = [Number(values.minutes), Number(values.seed)];
if (!(minutes >= 0) || !Number.isInteger(firstSeed))
  throw new Error("--minutes takes a number, and --seed a whole one.");

function save(texts: Texts): string {
  const folder = mkdtempSync(join(tmpdir(), "cadence-migrate-fuzz-"));
  for (const [name, text] of Object.entries(texts)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const folders = positionals.map((folder) => filesOf(resolve(process.env.INIT_CWD ?? ".", folder)));
const laws = [programs, fixtures(), ...folders].flatMap((projects) => Object.entries(lawsOver(projects)));
const deadline = Date.now() + minutes * 60_000;
let seed = firstSeed;
let cases = 0;
let failures = 0;
do {
  const [name, law] = laws[seed % laws.length] as (typeof laws)[number];
  const { numRuns, counterexample, errorInstance } = fc.check(law, {
    seed,
    numRuns: 1,
    unbiased: true,
    endOnFailure: true,
    maxSkipsPerRun: 5,
  });
  cases += numRuns;
  if (counterexample) {
    failures++;
    const { message, input = counterexample[0] } = errorInstance as Error & { input?: Texts };
    console.error(
      `Seed ${seed} breaks "${name}" with ${JSON.stringify(counterexample[1])}. The input is in ${save(input)}.\n${message}\n`,
    );
  }
  seed++;
} while (Date.now() < deadline && (failures === 0 || values["keep-going"]));
console.log(`${cases} cases from seed ${firstSeed}: ${failures} failed.`);
process.exitCode = failures > 0 ? 1 : 0;
