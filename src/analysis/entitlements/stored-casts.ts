/** A reference into storage can be cast down only to an unentitled type: an entitled cast compiles, and fails. */
import type { Slot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isSubtype } from "../../semantics/subtyping.js";
import { unwrapped } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { perModule } from "../memo.js";
import { leavesOf, type SlotGraph } from "./slot-graph.js";

const downcastsIn = perModule((module) =>
  module.facts.casts.flatMap(({ operator, operand, type }) => {
    if (operator === "as" || operand.kind === "reference") return [];
    const [from, to] = [unwrapped(module.typeOf(operand)), unwrapped(resolveType(module, type))];
    if (from.kind !== "reference" || to.kind !== "reference") return [];
    return isSubtype(from.target, to.target) ? [] : [{ from: from.slot, to: to.slot }];
  }),
);

/** The type argument of a `borrow` or a capability, where more than one type may be behind it. */
function isStoredAndAbstract(slot: Slot): boolean {
  if (slot.origin !== "written" || (slot.target.kind === "composite" && !slot.target.isInterface)) return false;
  const { parent } = slot.node;
  return parent?.kind === "instantiationType" || (parent?.kind === "call" && slot.node.kind === "referenceType");
}

/** The results of the downcasts that such a reference may reach. */
export function downcastsOfStored(modules: readonly Module[], graph: SlotGraph): Slot[] {
  const stored = graph.downstreamOf(isStoredAndAbstract);
  return modules
    .flatMap(downcastsIn)
    .filter(({ from }) => leavesOf(from).some((it) => stored.has(it)))
    .map(({ to }) => to);
}
