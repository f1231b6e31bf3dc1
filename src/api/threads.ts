/** Shares the independent parts of a large project among threads. */

import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { sizeOf, type Job, type Progress, type Settings } from "../engine/job.js";
import { withEdits } from "../engine/outcomes.js";
import type { LintOutcome } from "../engine/results.js";
import { survey } from "../engine/survey.js";
import { ModuleCache } from "../engine/module-cache.js";
import type { Document } from "../project/source.js";
import { unpack, type Packed } from "./packing.js";

/** What a thread is told once. `unsafe` is absent for a lint. */
export interface Briefing extends Pick<Job, "flowConfigs" | "isWhollyOld" | "recordsAccess"> {
  /** The project's copies of the standards. */
  readonly copies: readonly Document[];
  readonly unsafe: boolean | undefined;
  readonly reportsProgress: boolean;
}

export interface Batch extends Pick<Job, "documents" | "targets"> {
  readonly settings: ReadonlyMap<string, Settings>;
}

export type WorkerMessage<Outcome extends LintOutcome> =
  { readonly progress: Progress } | { readonly outcome: Packed<Outcome> };

/** Each thread warms up its own compiler, which only pays for this much text. */
const textPerThread = 3_000_000;
const textPerBatch = 1_000_000;
const mostThreads = 4;

/** Most trees are garbage by the end of their part, so a large nursery saves promoting them. */
const resourceLimits = { maxYoungGenerationSizeMb: 192, maxOldGenerationSizeMb: 8192, stackSizeMb: 8 };

function plainDocument({ path, text }: Document): Document {
  return { path, text };
}

/** The largest parts come first, so that the threads end together. */
function batchesOf(job: Job, parts: readonly Job[], copies: readonly Document[]): Batch[] {
  const groups: { parts: Job[]; size: number }[] = [];
  for (const { part, size } of parts.map((part) => ({ part, size: sizeOf(part) })).sort((a, b) => b.size - a.size)) {
    let group = groups.at(-1);
    if (!group || group.size >= textPerBatch) groups.push((group = { parts: [], size: 0 }));
    group.parts.push(part);
    group.size += size;
  }
  const shared = new Set(copies);
  return groups.map(({ parts }) => {
    const documents = parts.flatMap((part) => part.documents).filter((document) => !shared.has(document));
    return {
      documents: documents.map(plainDocument),
      targets: new Set(parts.flatMap((part) => [...part.targets])),
      settings: new Map([...documents, ...copies].map(({ path }) => [path, job.settings(path)])),
    };
  });
}

export async function runInThreads<Outcome extends LintOutcome>(
  workerFile: string,
  job: Job,
  unsafe: boolean | undefined,
  lint: (job: Job) => LintOutcome,
): Promise<Outcome[]> {
  const { parts, copies, surroundings } = survey(job, new ModuleCache());
  const batches = batchesOf(job, parts, copies);
  const { flowConfigs, onProgress } = job;
  const isWhollyOld = surroundings.isWhollyOld();
  const workerData: Briefing = {
    copies: copies.map(plainDocument),
    flowConfigs,
    isWhollyOld,
    recordsAccess: job.recordsAccess,
    unsafe,
    reportsProgress: onProgress !== undefined,
  };
  const waiting = batches.entries();
  const done = batches.map(() => 0);
  const outcomes: Outcome[] = [];

  const work = async (worker: Worker): Promise<void> => {
    for (const [index, batch] of waiting) {
      const packed = await runBatch<Outcome>(worker, batch, (progress) => {
        done[index] = progress.done;
        onProgress?.({ pass: progress.pass, done: done.reduce((a, b) => a + b), total: job.targets.size });
      });
      done[index] = batch.targets.size;
      const documents = [...batch.documents, ...copies];
      outcomes[index] = withEdits(unpack(packed), { ...job, documents, targets: batch.targets, isWhollyOld }, lint);
    }
    await worker.terminate();
  };

  const worthwhile = Math.floor(batches.reduce((sum, batch) => sum + sizeOf(batch), 0) / textPerThread);
  const length = Math.max(1, Math.min(availableParallelism(), mostThreads, batches.length, worthwhile));
  const workers = Array.from({ length }, () => new Worker(workerFile, { workerData, resourceLimits }));
  try {
    await Promise.all(workers.map(work));
  } finally {
    // After a failure the others would keep the process alive.
    for (const worker of workers) void worker.terminate();
  }
  return outcomes;
}

function runBatch<Outcome extends LintOutcome>(
  worker: Worker,
  batch: Batch,
  onProgress: (progress: Progress) => void,
): Promise<Packed<Outcome>> {
  return new Promise((resolve, reject) => {
    const onExit = (code: number): void => reject(new Error(`A thread stopped with the code ${code}`));
    const onMessage = (message: WorkerMessage<Outcome>): void => {
      if ("progress" in message) return onProgress(message.progress);
      worker.off("message", onMessage).off("error", reject).off("exit", onExit);
      resolve(message.outcome);
    };
    worker.on("message", onMessage).on("error", reject).on("exit", onExit).postMessage(batch);
  });
}
