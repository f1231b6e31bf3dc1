/** A reference into storage can be cast down only to an unentitled type: an entitled cast compiles, and fails. */
import type { Composite, Slot, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isSubtype } from "../../semantics/subtyping.js";
import { compositesOf, unwrapped } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import type { Hierarchy } from "../hierarchy.js";
import { perModule } from "../memo.js";
import { leavesOf, type SlotGraph } from "./slot-graph.js";

const downcastsIn = perModule((module) =>
  module.facts.casts.flatMap(({ operator, operand, type }) => {
    if (operator === "as" || operand.kind === "reference") return [];
    const [from, to] = [unwrapped(module.typeOf(operand)), unwrapped(resolveType(module, type))];
    if (from.kind !== "reference" || to.kind !== "reference") return [];
    return isSubtype(from.target, to.target) ? [] : [{ from, to }];
  }),
);

/** The type argument of a `borrow` or a capability, where more than one type may be behind it. */
function isStoredAndAbstract(slot: Slot): boolean {
  if (slot.origin !== "written" || (slot.target.kind === "composite" && !slot.target.isInterface)) return false;
  const { parent } = slot.node;
  return parent?.kind === "instantiationType" || (parent?.kind === "call" && slot.node.kind === "referenceType");
}

/** Every old `auth &{I}` of one interface. Written as `&T`, the one type that has the interface, it needs no downcast. */
export interface Retyping {
  readonly type: Composite;
  readonly slots: readonly WrittenSlot[];
}

export interface StoredDowncast {
  readonly result: Slot;
  readonly retyping: Retyping | undefined;
}

/** The downcasts that such a reference may reach. */
export function downcastsOfStored(
  modules: readonly Module[],
  graph: SlotGraph,
  hierarchy: Hierarchy,
): StoredDowncast[] {
  const downcasts = modules.flatMap(downcastsIn);
  const stored = downcasts.length > 0 ? graph.downstreamOf(isStoredAndAbstract) : new Set();
  const retypings = new Map<Composite, Retyping>();
  return downcasts
    .filter(({ from }) => leavesOf(from.slot).some((it) => stored.has(it)))
    .map(({ from, to }) => {
      const type = soleConformerOf(from, hierarchy);
      if (!type || type !== to.target) return { result: to.slot, retyping: undefined };
      const isSame = (slot: WrittenSlot): boolean => slot.wasCastable && soleConformerOf(slot, hierarchy) === type;
      const retyping = retypings.get(type) ?? { type, slots: modules.flatMap(({ slots }) => slots.filter(isSame)) };
      retypings.set(type, retyping);
      const isCovered = [...graph.upstreamOf(from.slot)].every(
        (it) => it.origin !== "fixed" && (it.origin !== "written" || it.target === type || isSame(it)),
      );
      const canName = retyping.slots.every(({ module }) => !module.contract || seesModule(module, type.module));
      return { result: to.slot, retyping: isCovered && canName ? retyping : undefined };
    });
}

function soleConformerOf({ target }: Pick<WrittenSlot, "target">, hierarchy: Hierarchy): Composite | undefined {
  const own = compositesOf(target).find(({ known, isInterface }) => !known && isInterface);
  const [first, ...others] = own ? hierarchy.conformersOf(own) : [];
  return others.length === 0 ? first : undefined;
}

/** A new import could close a circle. */
function seesModule(module: Module, other: Module): boolean {
  return module === other || module.imports.some(({ target }) => target === other);
}
