/** Tunes V8 for a process that ends after one run. */
import { sizeOf, type Job } from "../engine/job.js";

const smallText = 60_000;
let isAllowed = false;

/** The flags hold for the whole process, so only a program that ends after its run may allow this. */
export function allowTuning(): void {
  isAllowed = true;
}

export async function tuneFor(job: Job, usesThreads: boolean): Promise<void> {
  if (!isAllowed) return;
  const { setFlagsFromString } = await import("node:v8");
  // Node's own modules load from a code cache that only suits the default flags, and this one is needed for printing.
  await import("node:tty");
  const isSmall = sizeOf(job) <= smallText;
  // A small run ends before optimised code could pay for itself, and even a large one before inlining does.
  setFlagsFromString(isSmall ? "--no-opt" : "--no-turbo-inlining");
  // The threads keep every core busy, so helpers of the collector would only wait.
  if (usesThreads) setFlagsFromString("--no-parallel-scavenge");
}
