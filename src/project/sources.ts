import { hostOf } from "./embedded/hosts.js";
import { mentionsCadence } from "./embedded/detect.js";
import type { Document, Source } from "./source.js";

/** Whether a file of this name is Cadence from its first character to its last. */
export function isCadencePath(path: string): boolean {
  return /\.cdc$/i.test(path);
}

/** Whether a file of this name is in another language that may embed Cadence, or is JSON that may be JSON-Cadence. */
export function isHostPath(path: string): boolean {
  return hostOf(path) !== undefined || isJsonPath(path);
}

function isJsonPath(path: string): boolean {
  return /\.json$/i.test(path);
}

/** A quick test that is false for most files with nothing to lint, and true for every file with something. */
export function mayHoldCadence({ path, text }: Document): boolean {
  if (isCadencePath(path)) return true;
  if (isJsonPath(path)) return text.includes('"value"') && text.includes('"type"');
  return hostOf(path) !== undefined && mentionsCadence(text);
}

/** The Cadence programs in a document, in source order. */
export function sourcesOf(document: Document): readonly Source[] {
  return isCadencePath(document.path) ? [{ document, offset: 0, text: document.text, origin: "file" }] : [];
}
