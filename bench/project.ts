// Usage: npm run bench:project -- [--runs 3] [--reference "shell command"] [--command dist/cli.js] folder
// Lints and fixes copies of a folder, in turn with parsing it alone, or with a reference command that is run in the copy.
import { spawnSync } from "node:child_process";
import { cpSync, realpathSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { buildSync } from "esbuild";
import { commandPath, inScratchFolder, measureNode, median, type Usage } from "./support/measure.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" }, reference: { type: "string" }, command: { type: "string" } },
});
if (positionals.length !== 1) throw new Error("Name one folder.");
const project = realpathSync(resolve(process.env.INIT_CWD ?? ".", positionals[0] ?? ""));
const command = [commandPath(values.command), ".", "--format", "json"];

/** Only its wall time is known. */
function measureShell(line: string, cwd: string): Usage {
  const started = performance.now();
  const { status } = spawnSync(line, { cwd, shell: true, stdio: "ignore" });
  if (status !== 0 && status !== 1) throw new Error(`The reference command ended with status ${status}.`);
  return { wallSeconds: (performance.now() - started) / 1000, cpuSeconds: NaN, peakMegabytes: NaN };
}

function round(scratch: string): Usage[] {
  const [copy, parser] = [join(scratch, "project"), join(scratch, "parse-only.cjs")];
  cpSync(project, copy, {
    recursive: true,
    verbatimSymlinks: true,
    filter: (path) => ![".git", "node_modules"].includes(basename(path)),
  });
  const entryPoints = [fileURLToPath(new URL("support/parse-only.ts", import.meta.url))];
  buildSync({ entryPoints, outfile: parser, bundle: true, platform: "node" });
  return [
    values.reference === undefined ? measureNode([parser], copy) : measureShell(values.reference, copy),
    measureNode(command, copy),
    measureNode([...command, "--fix", "--unsafe-fixes"], copy),
  ];
}

const rounds = Array.from({ length: Number(values.runs) }, () => inScratchFolder({}, round));
const columns = { wallSeconds: "wall s", cpuSeconds: "CPU s", peakMegabytes: "peak MB" } as const;
const row = (name: string, cells: readonly string[]): string =>
  name.padEnd(10) + cells.map((it) => it.padStart(20)).join("");
console.log(row("", Object.values(columns)));
[values.reference === undefined ? "parsing" : "reference", "lint", "fix"].forEach((name, i) => {
  const cells = (Object.keys(columns) as (keyof Usage)[]).map((key) => {
    const [own = NaN, reference = NaN] = [i, 0].map((it) => median(rounds.map((usages) => usages[it]?.[key] ?? NaN)));
    const ratio = i > 0 && !Number.isNaN(reference) ? ` (${(own / reference).toFixed(2)}x)` : "";
    return Number.isNaN(own) ? "-" : own.toFixed(key === "peakMegabytes" ? 0 : 2) + ratio;
  });
  console.log(row(name, cells));
});
