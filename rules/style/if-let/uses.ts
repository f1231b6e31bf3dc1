/** What becomes of an unwrapped struct or container, for which a copy would not always do. */
import type { Analysis } from "../../../src/analysis/analysis.js";
import { callsWithin } from "../../../src/analysis/local/within.js";
import type { Module } from "../../../src/semantics/module.js";
import { referencesIn, unwrapped } from "../../../src/semantics/types.js";
import { callOf } from "../../../src/syntax/queries.js";
import type { Expression } from "../../../src/syntax/tree.js";

/** `x!.items[0]` for `x!`: as far as the code reaches into the value without copying it. */
function reachOf(node: Expression): Expression {
  let outer = node;
  for (let next = outer.parent; next && "id" in next; next = outer.parent) {
    const isPart = (next.kind === "member" || next.kind === "index") && next.object === outer;
    if (!isPart && !["force", "parenthesized", "cast", "conditional"].includes(next.kind) && !isDefaulted(next)) break;
    outer = next;
  }
  return outer;
}

function isDefaulted(node: Expression): boolean {
  return node.kind === "binary" && node.operator === "??";
}

function isWrittenOrLent(place: Expression): boolean {
  const { parent } = place;
  if (parent?.kind === "assignment") return parent.target === place;
  return parent?.kind === "swap" || parent?.kind === "reference" || parent?.kind === "remove";
}

export function isChangedInPlace(module: Module, { effects }: Analysis, value: Expression): boolean {
  const place = reachOf(value);
  const node = callOf(place);
  const call = node && callsWithin(module.facts.calls, node).find((it) => it.node === node);
  return isWrittenOrLent(place) || (call !== undefined && effects.ofCall(module, call));
}

/** Whether a copy would surely do: nothing is written, and no function is called that could change or lend the value. */
export function isOnlyRead(module: Module, value: Expression): boolean {
  const place = reachOf(value);
  const type = unwrapped(module.typeOf(place));
  if (type.kind === "function") return callOf(place) !== undefined && type.isView && referencesIn(type).length === 0;
  // An attachment, `x![A]`, is a reference into the value, and has no known type.
  return type.kind !== "unknown" && !isWrittenOrLent(place);
}
