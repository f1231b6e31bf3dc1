import { mentionsCadence, originOf } from "./embedded/detect.js";
import { finderFor } from "./embedded/hosts.js";
import type { Literal } from "./embedded/literal.js";
import type { Document, Source } from "./source.js";

/** Whether a file of this name is Cadence from its first character to its last. */
export function isCadencePath(path: string): boolean {
  return /\.cdc$/i.test(path);
}

/** Whether a file of this name is in another language that may embed Cadence, or is JSON that may be JSON-Cadence. */
export function isHostPath(path: string): boolean {
  return finderFor(path) !== undefined || isJsonPath(path);
}

export function isJsonPath(path: string): boolean {
  return /\.json$/i.test(path);
}

/** A quick test that is false for most files with nothing to lint, and true for every file with something. */
export function mayHoldCadence({ path, text }: Document): boolean {
  if (isCadencePath(path)) return true;
  // Only the JSON-Cadence values that carry a type have changed.
  if (isJsonPath(path)) return /"(?:staticType|borrowType|functionType)"/.test(text);
  return finderFor(path) !== undefined && mentionsCadence(text);
}

/** The Cadence programs in a document, in source order. They never overlap. */
export function sourcesOf(document: Document): readonly Source[] {
  if (isCadencePath(document.path)) return [{ document, offset: 0, text: document.text, origin: "file" }];
  const find = finderFor(document.path);
  if (find === undefined || !mentionsCadence(document.text)) return [];
  try {
    return sourcesAmong(find(document.text), document);
  } catch (error) {
    // A generated string with millions of escapes overflows the stack of the pattern that tokenizes it.
    if (error instanceof RangeError) return [];
    throw error;
  }
}

function sourcesAmong(literals: Literal[], document: Document): Source[] {
  const sources: Source[] = [];
  let takenTo = 0;
  for (const literal of literals.sort((a, b) => a.start - b.start)) {
    const origin = literal.start < takenTo ? undefined : originOf(literal);
    if (origin === undefined) continue;
    sources.push({ document, offset: literal.start, text: literal.text, origin, escape: literal.escape });
    takenTo = literal.end;
  }
  return sources;
}
