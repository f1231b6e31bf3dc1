import { cadenceLiterals } from "./embedded/cadence.js";
import { mentionsCadence, originOf } from "./embedded/detect.js";
import { finderFor, markdown } from "./embedded/hosts.js";
import type { Literal } from "./embedded/literal.js";
import { loadMarkdownParser } from "./embedded/markdown.js";
import { parseWithMarkers } from "./embedded/markers.js";
import type { Document, ParsedSource, Source } from "./source.js";

/** Whether a file of this name is Cadence from its first character to its last. */
export function isCadencePath(path: string): boolean {
  return /\.cdc$/i.test(path);
}

/** Whether a file of this name is in another language that may embed Cadence. */
export function isHostPath(path: string): boolean {
  return finderFor(path) !== undefined;
}

export function isJsonPath(path: string): boolean {
  return /\.json$/i.test(path);
}

/** A quick test that is false for most files with nothing to lint, and true for every file with something. */
export function mayHoldCadence({ path, text }: Document): boolean {
  if (isCadencePath(path)) return true;
  // Only the JSON-Cadence values that carry a type have changed.
  if (isJsonPath(path) && /"(?:staticType|borrowType|functionType)"/.test(text)) return true;
  return finderFor(path) !== undefined && mentionsCadence(text);
}

/** Loads the parsers that `sourcesOf` will need for these documents. */
export async function prepareToRead(documents: Iterable<Document>): Promise<void> {
  if ([...documents].some(({ path }) => finderFor(path) === markdown)) await loadMarkdownParser();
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

/** The same, parsed. A `.cdc` file comes first, and then the programs in its strings, which lie inside it. */
export function parsedSourcesOf(document: Document): ParsedSource[] {
  const parsed = sourcesOf(document).map(parseWithMarkers);
  const [file] = parsed;
  if (file?.source.origin !== "file") return parsed;
  return [file, ...sourcesAmong(cadenceLiterals(document.text, file.tree), document).map(parseWithMarkers)];
}

function sourcesAmong(literals: Literal[], document: Document): Source[] {
  const sources: Source[] = [];
  let takenTo = 0;
  for (const literal of literals.sort((a, b) => a.start - b.start)) {
    const origin = literal.start < takenTo ? undefined : originOf(literal);
    if (origin === undefined) continue;
    const { start, text, escape, outsideEscapes, lineEnd, cannotHold } = literal;
    sources.push({ document, offset: start, text, origin, escape, outsideEscapes, lineEnd, cannotHold });
    takenTo = literal.end;
  }
  return sources;
}
