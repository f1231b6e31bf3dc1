// Usage: npm run bench:startup -- [--runs 41] [--command dist/cli.js]
// Lints one 300-line contract in a new process, in turn with `node -e 0`. It needs the package's build: `npm run build`.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { commandPath, inScratchFolder, measureNode, median } from "./support/measure.js";

const BAR = 3;
const { values } = parseArgs({ options: { runs: { type: "string", default: "41" }, command: { type: "string" } } });
const programs = [
  ["-e", "0"],
  [commandPath(values.command), "Tickets.cdc"],
];
const contract = readFileSync(new URL("Tickets.cdc", import.meta.url), "utf8");

/** Without the preloaded script that `measureNode` needs, which would flatter the ratio. */
function wallMilliseconds(args: readonly string[], cwd: string): number {
  const started = performance.now();
  spawnSync(process.execPath, args, { cwd });
  return performance.now() - started;
}

const [bare = [], lint = []] = inScratchFolder({ "Tickets.cdc": contract }, (folder) => {
  // This fills the disk cache, and throws if the command does not work.
  for (const args of programs) measureNode(args, folder);
  const rounds = Array.from({ length: Number(values.runs) }, () =>
    programs.map((args) => wallMilliseconds(args, folder)),
  );
  return programs.map((_, i) => rounds.map((round) => round[i] ?? NaN));
});

const fastest = (times: readonly number[]): number => Math.min(...times);
for (const [name, pick] of Object.entries({ fastest, median })) {
  const [own, reference] = [pick(lint), pick(bare)];
  console.log(
    `${name}: ${own.toFixed(1)} ms, ${(own / reference).toFixed(2)} times node -e 0 (${reference.toFixed(1)} ms)`,
  );
}
process.exitCode = median(lint) > BAR * median(bare) ? 1 : 0;
