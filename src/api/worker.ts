/** The entry point of a thread: it runs the engine on its share of a project. */
import { parentPort, workerData } from "node:worker_threads";
import { rules } from "../../rules/index.js";
import { Engine } from "../engine/engine.js";
import type { Job, Progress } from "../engine/job.js";
import { withoutEdits } from "../engine/outcomes.js";
import type { LintOutcome } from "../engine/results.js";
import type { Assignment, WorkerMessage } from "./threads.js";

function post(message: WorkerMessage<LintOutcome>): void {
  parentPort?.postMessage(message);
}

/** A message wakes the main thread, which costs more than a small file does. */
const PROGRESS_INTERVAL_MILLISECONDS = 100;
let nextProgress = 0;

function postProgress(progress: Progress): void {
  if (Date.now() < nextProgress) return;
  nextProgress = Date.now() + PROGRESS_INTERVAL_MILLISECONDS;
  post({ progress });
}

const { settings, unsafe, reportsProgress, ...assignment } = workerData as Assignment;
const job: Job = {
  ...assignment,
  settings: (path) => settings.get(path) ?? { severities: new Map(), unfixable: new Set() },
  onProgress: reportsProgress ? postProgress : undefined,
};
const engine = new Engine(rules);
post({ outcome: withoutEdits(unsafe === undefined ? engine.lint(job) : engine.fix(job, { unsafe })) });
