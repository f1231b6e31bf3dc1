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

function isJsonPath(path: string): boolean {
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

/** Telling what a literal is may take parsing it, which is then not done again. */
interface Found {
  readonly source: Source;
  readonly parse: () => ParsedSource;
}

/** The Cadence programs in a document, in source order. They never overlap. */
export function sourcesOf(document: Document): readonly Source[] {
  return foundIn(document).map(({ source }) => source);
}

/** The same, parsed. A `.cdc` file comes first, and then the programs in its strings, which lie inside it. */
export function parsedSourcesOf(document: Document): ParsedSource[] {
  const parsed = foundIn(document).map(({ parse }) => parse());
  const [file] = parsed;
  if (file?.source.origin !== "file") return parsed;
  return [file, ...foundAmong(cadenceLiterals(document.text, file.tree), document).map(({ parse }) => parse())];
}

function foundIn(document: Document): Found[] {
  if (isCadencePath(document.path)) {
    const source: Source = { document, offset: 0, text: document.text, origin: "file" };
    return [{ source, parse: () => parseWithMarkers(source) }];
  }
  const find = finderFor(document.path);
  if (find === undefined || !mentionsCadence(document.text)) return [];
  try {
    return foundAmong(find(document.text), document);
  } catch (error) {
    // A generated string with millions of escapes overflows the stack of the pattern that tokenizes it.
    if (error instanceof RangeError) return [];
    throw error;
  }
}

function foundAmong(literals: Literal[], document: Document): Found[] {
  const found: Found[] = [];
  let takenTo = 0;
  for (const literal of literals.sort((a, b) => a.start - b.start)) {
    const program = literal.start < takenTo ? undefined : programIn(literal, document);
    if (!program) continue;
    found.push(program);
    takenTo = literal.end;
  }
  return found;
}

function programIn(literal: Literal, document: Document): Found | undefined {
  const { start, text, escape, outsideEscapes, lineEnd, cannotHold } = literal;
  const tried: Source = {
    document,
    offset: start,
    text,
    origin: "string",
    escape,
    outsideEscapes,
    lineEnd,
    cannotHold,
  };
  let parsed: ParsedSource | undefined;
  const parse = (): ParsedSource => (parsed ??= parseWithMarkers(tried));
  const origin = originOf(literal, () => parse().tree);
  return (
    origin && {
      source: { ...tried, origin },
      parse: () => ({ source: { ...parse().source, origin }, tree: parse().tree }),
    }
  );
}
