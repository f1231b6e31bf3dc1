import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { inject } from "vitest";

declare module "vitest" {
  interface ProvidedContext {
    /** The path of the built command. */
    command: string;
  }
}

export const environment = { ...process.env, FORCE_COLOR: undefined, NO_COLOR: undefined, GITHUB_WORKSPACE: undefined };

/** Runs the real command in a folder. */
export function run(cwd: string, args: string[], options: SpawnSyncOptions & { node?: string[] } = {}) {
  const { status, signal, stdout, stderr } = spawnSync(
    process.execPath,
    [...(options.node ?? []), inject("command"), ...args],
    {
      cwd,
      maxBuffer: Infinity,
      ...options,
      env: { ...environment, ...options.env },
    },
  );
  return { status, signal, bytes: stdout as Buffer, stdout: String(stdout), stderr: String(stderr) };
}

export function runJson(cwd: string, args: string[]) {
  return JSON.parse(run(cwd, [...args, "--format", "json"]).stdout);
}
