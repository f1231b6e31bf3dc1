/**
 * `%NAME%` and `{NAME}` as a template's markers. Both can be Cadence too (`a %B% c`, `&{NFT}`), so they are markers
 * only where the text does not parse with them.
 */
import { parse } from "../../syntax/parse.js";
import { merged, touching } from "../../syntax/spans.js";
import type { Tree } from "../../syntax/tree.js";
import type { ParsedSource, Source } from "../source.js";
import { holes } from "./escapes.js";
import { Mask } from "./mask.js";

/** In braces, small letters are more likely a half-typed dictionary, unless they stand for an address. */
const MARKER = /%[A-Za-z]\w{0,100}%|(?<![${])\{[A-Z][A-Z\d_]{1,100}\}|(?<=\b0x|\bfrom )\{\w{1,100}\}/g;
/** One error hides those that follow it closely. */
const MOST_ROUNDS = 8;

export function parseWithMarkers(source: Source): ParsedSource {
  let parsed = { source, tree: parse(source.text) };
  const markers = new Set<string>();
  for (let round = 0; round < MOST_ROUNDS && parsed.tree.errors.length > 0; round++) {
    const found = markersAtErrors(parsed.source.text, parsed.tree);
    if (found.length === 0) break;
    for (const marker of found) markers.add(marker);
    const masked = withMasked(source, markers);
    parsed = { source: masked, tree: parse(masked.text) };
  }
  return parsed;
}

function markersAtErrors(text: string, { errors, damaged }: Tree): string[] {
  const faults = merged([...errors, ...damaged]);
  const all = [...text.matchAll(MARKER)];
  const atFault = all.filter(({ 0: it, index }) => touching(faults, { start: index, end: index + it.length }).length);
  // A template that has one `%NAME%` means them all.
  const hasPercent = atFault.some(([it]) => it.startsWith("%"));
  return [...atFault, ...all.filter(([it]) => hasPercent && it.startsWith("%"))].map(([it]) => it);
}

function withMasked(source: Source, markers: ReadonlySet<string>): Source {
  const pattern = Array.from(markers, (it) => it.replace(/[{}]/g, "\\$&")).join("|");
  const mask = new Mask([holes(pattern)]).addContents(source.text, { start: 0, end: source.text.length });
  const { escape } = mask.embedding(source.escape);
  return { ...source, text: mask.text, escape };
}
