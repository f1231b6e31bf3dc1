// Usage: npm run test:updates -- [--count N] [--seed SEED]
// Tries random updates on Cadence's own runtime, and fails where `compare` gives another verdict.
import { parseArgs } from "node:util";
import { compare } from "../src/index.js";
import { LIBRARIES, randomUpdate } from "../test/runtime/updates.js";
import { startRuntime, type Runtime } from "../test/support/runtime.js";

const { values } = parseArgs({
  options: { count: { type: "string", default: "200" }, seed: { type: "string", default: "1" } },
});

/** The kinds of error with which the runtime refuses the update; none if it accepts it. */
async function refusalsOnChain(runtime: Runtime, before: string, after: string): Promise<string[]> {
  const outcomes = await runtime.run([
    ...LIBRARIES.map((library) => ({ kind: "deploy" as const, ...library })),
    { kind: "deploy", name: "C", code: before },
    { kind: "update", name: "C", code: after },
  ]);
  const update = outcomes.pop();
  const failure = outcomes.find(({ error }) => error !== undefined);
  if (failure || !update) throw new Error(`The old version does not deploy.\n${before}\n${failure?.error}`);
  return update.error === undefined ? [] : [...new Set(update.causes.map(({ kind }) => kind))];
}

async function refusalsOfOurs(before: string, after: string): Promise<string[]> {
  const [old, current] = [{ files: { "C.cdc": before } }, { files: { "C.cdc": after } }];
  const { files, problems } = await compare({ old, new: current, select: ["update-refused"] });
  const findings = files.flatMap((file) => file.findings);
  if (problems.length > 0 || findings.some(({ rule }) => rule !== "update-refused"))
    throw new Error(`The versions were not compared.\n${before}\n${after}\n${JSON.stringify([problems, findings])}`);
  return findings.map(({ message }) => message);
}

const runtime = await startRuntime("1.x");
const tally = new Map<string, number>();
let disagreements = 0;
try {
  for (let index = 0; index < Number(values.count); index++) {
    const { before, after } = randomUpdate(`${values.seed} ${index}`);
    const [theirs, ours] = await Promise.all([refusalsOnChain(runtime, before, after), refusalsOfOurs(before, after)]);
    for (const kind of theirs.length > 0 ? ["refused", ...theirs] : ["accepted"])
      tally.set(kind, (tally.get(kind) ?? 0) + 1);
    if (theirs.length > 0 === ours.length > 0) continue;
    disagreements++;
    console.log(`Update ${index}\n${before}\n${after}\nCadence: ${theirs.join(", ")}\nWe: ${ours.join("\n")}\n`);
  }
} finally {
  runtime.close();
}
for (const [kind, count] of [...tally].sort(([, a], [, b]) => b - a)) console.log(`${count}\t${kind}`);
console.log(`${disagreements} of ${values.count} verdicts differ.`);
process.exitCode = disagreements > 0 || tally.size === 0 ? 1 : 0;
