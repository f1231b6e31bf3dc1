/** Runs Node programs, and says what they used. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export interface Usage {
  readonly wallSeconds: number;
  /** Of all threads, in user and system mode. Other work on the machine changes it far less than the wall time. */
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
}

const preload = fileURLToPath(new URL("usage.cjs", import.meta.url));

/** The command to measure: the one given, or else the package's build. */
export function commandPath(given: string | undefined): string {
  return given === undefined ? fileURLToPath(new URL("../../dist/cli.js", import.meta.url)) : resolve(given);
}

/** Throws unless the program ends as the command does when it has done its work: with status 0 or 1. */
export function measureNode(args: readonly string[], cwd: string, timeoutSeconds = 600): Usage {
  const started = performance.now();
  const { status, signal, output } = spawnSync(process.execPath, ["--require", preload, ...args], {
    cwd,
    stdio: ["ignore", "ignore", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: Infinity,
    timeout: timeoutSeconds * 1000,
  });
  const wallSeconds = (performance.now() - started) / 1000;
  const [, , errors, report] = output;
  if (!report || (status !== 0 && status !== 1) || errors?.includes("Node.js v"))
    throw new Error(`It ended with ${signal ?? `status ${status}`}. ${errors?.slice(0, 600)}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report) as NodeJS.ResourceUsage;
  return { wallSeconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMegabytes: maxRSS / 1024 };
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/** Calls `use` with a temporary folder that holds the files. */
export function inScratchFolder<Result>(files: Record<string, string>, use: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), "cadence-migrate-bench-"));
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
