/** Decides which old contract each new one is a version of. */
import { sep } from "node:path";
import { accountFolderOf } from "../../project/imports.js";
import type { Document } from "../../project/source.js";
import { append } from "../../util/maps.js";

export interface Declared {
  readonly name: string;
  readonly document: Document;
}

export interface Pairing {
  readonly pairs: readonly (readonly [before: Declared, after: Declared])[];
  readonly added: readonly Declared[];
  readonly gone: readonly Declared[];
}

/** The share of its words that a second contract of one name has in common with the old one, if it is a version of it. */
const LIKENESS_OF_A_COPY = 0.6;

export function pairContracts(before: readonly Declared[], after: readonly Declared[]): Pairing {
  const olds = byName(before);
  const origins = new Map<Declared, Declared>();
  for (const [name, news] of byName(after)) for (const pair of match(olds.get(name) ?? [], news)) origins.set(...pair);
  const kept = new Set(origins.values());
  return {
    pairs: after.flatMap((it) => {
      const origin = origins.get(it);
      return origin ? [[origin, it] as const] : [];
    }),
    added: after.filter((it) => !origins.has(it)),
    gone: before.filter((it) => !kept.has(it)),
  };
}

function byName(contracts: readonly Declared[]): Map<string, Declared[]> {
  const namesakes = new Map<string, Declared[]>();
  for (const contract of contracts) append(namesakes, contract.name, contract);
  return namesakes;
}

/** Namesakes go with those whose path ends most alike, and then whose text is. */
function match(olds: readonly Declared[], news: readonly Declared[]): Map<Declared, Declared> {
  const candidates = news.flatMap((after) =>
    olds
      .filter((before) => mayShareAccount(before.document, after.document))
      .map((before) => ({ before, after, ending: sharedEnding(before.document, after.document), likeness: 1 })),
  );
  if (candidates.length > 1) for (const it of candidates) it.likeness = likeness(it.before.document, it.after.document);
  candidates.sort((a, b) => b.ending - a.ending || b.likeness - a.likeness);
  const origins = new Map<Declared, Declared>();
  const taken = new Set<Declared>();
  for (const { before, after } of candidates) {
    if (origins.has(after) || taken.has(before)) continue;
    origins.set(after, before);
    taken.add(before);
  }
  // A migration is often kept beside its original.
  for (const { before, after, likeness } of candidates.sort((a, b) => b.likeness - a.likeness))
    if (!origins.has(after) && likeness >= LIKENESS_OF_A_COPY) origins.set(after, before);
  return origins;
}

function mayShareAccount(before: Document, after: Document): boolean {
  const [was, is] = [accountFolderOf(before.path), accountFolderOf(after.path)];
  return was === undefined || is === undefined || was === is;
}

function sharedEnding(before: Document, after: Document): number {
  const [was, is] = [before.path.split(sep).reverse(), after.path.split(sep).reverse()];
  const first = was.findIndex((name, i) => name !== is[i]);
  return first < 0 ? was.length : first;
}

/** The share of the old text's words that the new one still has. */
function likeness(before: Document, after: Document): number {
  const [was, is] = [new Set(before.text.match(/\w+/g)), new Set(after.text.match(/\w+/g))];
  return [...was].filter((word) => is.has(word)).length / was.size;
}
