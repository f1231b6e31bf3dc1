/** Runs the engine: here, or for a large project in threads, where the program has said that it may start them. */
import { rules } from "../../rules/index.js";
import { Engine } from "../engine/engine.js";
import type { Job } from "../engine/job.js";
import { mergeFixes, mergeLints } from "../engine/outcomes.js";
import type { FixOutcome, LintOutcome } from "../engine/results.js";
import { tuneFor } from "./v8-tuning.js";

const largeText = 6_000_000;
let workerFile: string | undefined;

/** `file` is the built form of worker.ts. */
export function allowThreads(file: string): void {
  workerFile = file;
}

function workerFileFor({ documents, targets }: Job): string | undefined {
  return documents.reduce((sum, { path, text }) => sum + (targets.has(path) ? text.length : 0), 0) > largeText
    ? workerFile
    : undefined;
}

function lintHere(job: Job): LintOutcome {
  return new Engine(rules).lint(job);
}

export async function runLint(job: Job, engine: Engine): Promise<LintOutcome> {
  const file = workerFileFor(job);
  await tuneFor(job, file !== undefined);
  if (!file) return engine.lint(job);
  const { runInThreads } = await import("./threads.js");
  return mergeLints(await runInThreads(file, job, undefined, lintHere));
}

export async function runFix(job: Job, unsafe: boolean, engine: Engine): Promise<FixOutcome> {
  const file = workerFileFor(job);
  await tuneFor(job, file !== undefined);
  if (!file) return engine.fix(job, { unsafe });
  const { runInThreads } = await import("./threads.js");
  return mergeFixes(await runInThreads<FixOutcome>(file, job, unsafe, lintHere));
}
