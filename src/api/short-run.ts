/** Tunes V8 for a run that ends before optimised code could pay for itself. */
import type { Job } from "../engine/job.js";

const smallText = 60_000;
let isAllowed = false;

/** The flags hold for the whole process, so only a program that ends after its run may allow this. */
export function allowShortRuns(): void {
  isAllowed = true;
}

export async function prepareFor({ documents }: Job): Promise<void> {
  if (!isAllowed || documents.reduce((sum, { text }) => sum + text.length, 0) > smallText) return;
  const { setFlagsFromString } = await import("node:v8");
  // Node's own modules load from a code cache that only suits the default flags, and this one is needed for printing.
  await import("node:tty");
  setFlagsFromString("--no-opt");
}
