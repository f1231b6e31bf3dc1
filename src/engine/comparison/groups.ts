/** Splits a comparison into groups that are independent in both versions, so that only one is in memory at a time. */
import type { Document } from "../../project/source.js";
import { append } from "../../util/maps.js";
import type { Job } from "../job.js";
import type { Pairing } from "./pairing.js";

export interface Group {
  readonly before: readonly Document[];
  readonly after: readonly Document[];
  readonly pairs: Pairing["pairs"];
}

export function groupsOf(oldParts: readonly Job[], newParts: readonly Job[], pairs: Pairing["pairs"]): Group[] {
  const parts = [...oldParts, ...newParts];
  const partOf = new Map(parts.flatMap((part) => part.documents.map((document) => [document, part] as const)));
  const neighbours = new Map<Job | undefined, (Job | undefined)[]>();
  const pairsIn = new Map<Job | undefined, Pairing["pairs"][number][]>();
  for (const pair of pairs) {
    const [before, after] = [partOf.get(pair[0].document), partOf.get(pair[1].document)];
    append(neighbours, before, after);
    append(neighbours, after, before);
    append(pairsIn, after, pair);
  }
  const olds = new Set(oldParts);
  const seen = new Set<Job>();
  return newParts.flatMap((first) => {
    if (seen.has(first) || !pairsIn.has(first)) return [];
    const joined = new Set([first]);
    for (const part of joined) {
      seen.add(part);
      for (const next of neighbours.get(part) ?? []) if (next) joined.add(next);
    }
    const documentsOf = (isOld: boolean): Document[] =>
      [...joined].filter((part) => olds.has(part) === isOld).flatMap(({ documents }) => documents);
    const own = [...joined].flatMap((part) => pairsIn.get(part) ?? []);
    return { before: documentsOf(true), after: documentsOf(false), pairs: own };
  });
}
