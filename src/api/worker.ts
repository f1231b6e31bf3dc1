/** The entry point of a thread: it runs the engine on each batch of a project's parts that it is sent. */
import { parentPort, workerData } from "node:worker_threads";
import { rules } from "../../rules/index.js";
import { Engine } from "../engine/engine.js";
import type { Job, Progress } from "../engine/job.js";
import { withoutEdits } from "../engine/outcomes.js";
import type { LintOutcome } from "../engine/results.js";
import { prepareToRead } from "../project/sources.js";
import { pack } from "./packing.js";
import type { Batch, Briefing, WorkerMessage } from "./threads.js";

/** A message wakes the main thread, which costs more than a small file does. */
const PROGRESS_INTERVAL_MILLISECONDS = 100;
let nextProgress = 0;

function post(message: WorkerMessage<LintOutcome>): void {
  parentPort?.postMessage(message);
}

function postProgress(progress: Progress): void {
  if (Date.now() < nextProgress) return;
  nextProgress = Date.now() + PROGRESS_INTERVAL_MILLISECONDS;
  post({ progress });
}

const { copies, unsafe, reportsProgress, ...shared } = workerData as Briefing;
const engine = new Engine(rules, { keepsParts: false });

async function work({ documents, targets, settings }: Batch): Promise<void> {
  await prepareToRead(documents);
  const job: Job = {
    ...shared,
    documents: [...documents, ...copies],
    targets,
    settings: (path) => settings.get(path) ?? { severities: new Map(), unfixable: new Set() },
    onProgress: reportsProgress ? postProgress : undefined,
  };
  post({ outcome: pack(withoutEdits(unsafe === undefined ? engine.lint(job) : engine.fix(job, { unsafe }))) });
}

parentPort?.on("message", (batch: Batch) => void work(batch));
