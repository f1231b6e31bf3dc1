import { createHash } from "node:crypto";
import { nameOf, type Case } from "./case.js";

function pairsOf({ dimensions }: Case): string[] {
  const values = Object.entries(dimensions).map((entry) => entry.join("="));
  return values.flatMap((first, index) => values.slice(index + 1).map((second) => `${first} ${second}`));
}

/** Few cases, among which any two values that occur together still do. The seed decides which. */
export function sample(cases: readonly Case[], seed: string): Case[] {
  const rankOf = (it: Case): string =>
    createHash("sha256")
      .update(`${seed} ${nameOf(it)}`)
      .digest("hex");
  const candidates = cases.map((it) => ({ it, rank: rankOf(it), pairs: pairsOf(it) }));
  candidates.sort((a, b) => (a.rank < b.rank ? -1 : 1));
  const missing = new Set(candidates.flatMap(({ pairs }) => pairs));
  const chosen = new Set<Case>();
  // Those that add the most come first.
  for (let wanted = Math.max(0, ...candidates.map(({ pairs }) => pairs.length)); wanted > 0; wanted--) {
    for (const { it, pairs } of candidates) {
      if (pairs.filter((pair) => missing.has(pair)).length < wanted) continue;
      chosen.add(it);
      for (const pair of pairs) missing.delete(pair);
    }
  }
  return cases.filter((it) => chosen.has(it));
}
