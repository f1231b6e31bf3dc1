// Usage: npm run bench:scaling -- [--scale 1] [--command dist/cli.js] [shape...]
// Lints and fixes generated projects, with every rule on, at one size and at ten times that size.
// It exits with 1 if the larger takes over twelve times the CPU time or the peak memory, or if a run fails.
import { parseArgs } from "node:util";
import { commandPath, inScratchFolder, measureNode, type Usage } from "./support/measure.js";
import { shapes, type Shape } from "./support/shapes.js";

const BAR = 12;
const modes = { lint: [], fix: ["--fix", "--unsafe-fixes"] };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { scale: { type: "string", default: "1" }, command: { type: "string" } },
});

function measure({ size, generate }: Shape, factor: number, flags: readonly string[]): Usage {
  const files = generate(Math.round(size * factor * Number(values.scale)));
  return inScratchFolder({ ...files, "cadence-migrate.config.json": '{ "preset": "strict" }' }, (folder) =>
    measureNode([commandPath(values.command), ".", ...flags], folder),
  );
}

function compare(shape: Shape, flags: readonly string[]): string {
  const [small, large] = [measure(shape, 1, flags), measure(shape, 10, flags)];
  const [time, memory] = [large.cpuSeconds / small.cpuSeconds, large.peakMegabytes / small.peakMegabytes];
  if (Math.max(time, memory) > BAR) process.exitCode = 1;
  return [time.toFixed(1), memory.toFixed(1), large.cpuSeconds.toFixed(1), large.peakMegabytes.toFixed(0)]
    .map((cell) => cell.padStart(10))
    .join("");
}

console.log(`${"".padEnd(34)}${["time x", "memory x", "CPU s", "peak MB"].map((it) => it.padStart(10)).join("")}`);
for (const name of positionals.length > 0 ? positionals : Object.keys(shapes)) {
  const shape = shapes[name];
  if (!shape) throw new Error(`There is no shape "${name}". There are: ${Object.keys(shapes).join(", ")}.`);
  for (const [mode, flags] of Object.entries(modes)) {
    const label = `${name.padEnd(29)} ${mode.padEnd(4)}`;
    try {
      console.log(label + compare(shape, flags));
    } catch (error) {
      console.log(`${label} ${String(error)}`);
      process.exitCode = 1;
    }
  }
}
