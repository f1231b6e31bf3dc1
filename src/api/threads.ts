/** Shares the independent parts of a large project among threads. */
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Job, Progress, Settings } from "../engine/job.js";
import { withEdits, type Plain } from "../engine/outcomes.js";
import type { LintOutcome } from "../engine/results.js";
import { survey } from "../engine/survey.js";
import { Workspace } from "../engine/workspace.js";

/** A job as data. `unsafe` is absent for a lint. */
export interface Assignment extends Omit<Job, "settings" | "onProgress"> {
  readonly settings: ReadonlyMap<string, Settings>;
  readonly unsafe: boolean | undefined;
  readonly reportsProgress: boolean;
}

export type WorkerMessage<Outcome extends LintOutcome> =
  { readonly progress: Progress } | { readonly outcome: Plain<Outcome> };

/** Each thread warms up its own compiler, which only pays for this much text. */
const textPerThread = 3_000_000;
const mostThreads = 4;

/** Most trees are garbage by the end of their part, so a large nursery saves promoting them. */
const resourceLimits = { maxYoungGenerationSizeMb: 192, maxOldGenerationSizeMb: 8192, stackSizeMb: 8 };

function sizeOf({ documents }: Pick<Job, "documents">): number {
  return documents.reduce((sum, { text }) => sum + text.length, 0);
}

export async function runInThreads<Outcome extends LintOutcome>(
  workerFile: string,
  job: Job,
  unsafe: boolean | undefined,
  lint: (job: Job) => LintOutcome,
): Promise<Outcome[]> {
  const { parts, copies, surroundings } = survey(job, new Workspace());
  const own = parts.map((part) => ({ part, size: sizeOf(part) })).sort((a, b) => b.size - a.size);
  const total = own.reduce((sum, { size }) => sum + size, 0);
  const count = Math.max(
    1,
    Math.min(availableParallelism(), mostThreads, own.length, Math.floor(total / textPerThread)),
  );
  const shares = Array.from({ length: count }, () => ({ parts: [] as Job[], load: 0, done: 0 }));
  for (const { part, size } of own) {
    const lightest = shares.reduce((a, b) => (b.load < a.load ? b : a));
    lightest.parts.push(part);
    // A part that outlives the nursery costs more for its size, and is more likely to need another pass.
    lightest.load += size > textPerThread ? size * 1.5 : size;
  }
  const isWhollyOld = surroundings.isWhollyOld();
  const outcomes = shares.map(async (share) => {
    const documents = [...new Set([...share.parts.flatMap((part) => part.documents), ...copies])];
    const targets = new Set(share.parts.flatMap((part) => [...part.targets]));
    const settings = new Map(documents.map(({ path }) => [path, job.settings(path)]));
    const { flowConfigs, onProgress } = job;
    const sent = documents.map(({ path, text }) => ({ path, text }));
    const assignment: Assignment = {
      documents: sent,
      targets,
      flowConfigs,
      isWhollyOld,
      settings,
      unsafe,
      reportsProgress: onProgress !== undefined,
    };
    const outcome = await runWorker<Outcome>(workerFile, assignment, ({ pass, done }) => {
      share.done = done;
      onProgress?.({ pass, done: shares.reduce((sum, it) => sum + it.done, 0), total: job.targets.size });
    });
    return withEdits(outcome, { ...job, documents, targets, isWhollyOld }, lint);
  });
  return Promise.all(outcomes);
}

function runWorker<Outcome extends LintOutcome>(
  file: string,
  assignment: Assignment,
  onProgress: (progress: Progress) => void,
): Promise<Plain<Outcome>> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(file, { workerData: assignment, resourceLimits });
    worker.on("message", (message: WorkerMessage<Outcome>) =>
      "outcome" in message ? resolve(message.outcome) : onProgress(message.progress),
    );
    worker.on("error", reject);
    worker.on("exit", (code) => reject(new Error(`A thread stopped with the code ${code}`)));
  });
}
