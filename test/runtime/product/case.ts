import type { Files } from "../folders.js";
import type { Means } from "./means.js";
import type { Actor } from "./powers.js";

export interface Script {
  /** The `.cdc` files of the rightful callers, and the `.before` files of the others, all for 0.42. */
  files: Files;
  /** What those others try on 1.x. None may succeed. */
  attacks(means: Means): Files;
  /** The same code in the hands of the owner. One must succeed, or else the attacks failed for the wrong reason. */
  controls(means: Means): string[];
}

export interface Case {
  /** Its value in each dimension. */
  dimensions: Record<string, string>;
  write(): Script;
}

export function nameOf({ dimensions }: Case): string {
  return Object.values(dimensions).join(".");
}

/** A file for each different attack of each attacker. */
export function variants(attackers: readonly Actor[], attacksOf: (attacker: Actor) => string[]): Files {
  const files = attackers.flatMap((attacker) =>
    [...new Set(attacksOf(attacker))].map((code, index) => [`${attacker}-${index}.attack`, code] as const),
  );
  return Object.fromEntries(files);
}
