/** Where the references of a project come from and go, by their written types. */
import type { Composite, Slot, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { anyResource, anyStruct, partsOf, referenceIn, underlying, unwrapped } from "../../semantics/types.js";
import { holderOfType, withParentheses } from "../../syntax/queries.js";
import { leavesOf, SlotGraph } from "../entitlements/slot-graph.js";
import type { Links } from "../links/links.js";
import { perModule } from "../memo.js";

/** The types of the values behind a reference. */
export interface Contents {
  readonly types: readonly Composite[];
  /** With containers, capabilities and the like, as they are. */
  readonly values?: readonly Type[];
  /** Whether there can be no others. */
  readonly isComplete: boolean;
}

export function isOpaque(type: Type): boolean {
  return type === anyResource || type === anyStruct;
}

/** By the slot of `&x as &{I}`, the types that `x` has. */
const operandsIn = perModule((module) => {
  const operands = new Map<Slot, Type[]>();
  for (const node of module.facts.references) {
    const slot = referenceIn(module.typeOf(withParentheses(node)))?.slot;
    if (slot) operands.set(slot, [...(operands.get(slot) ?? []), underlying(module.typeOf(node.operand))]);
  }
  return operands;
});

export class ReferenceFlows {
  private built: SlotGraph | undefined;

  constructor(
    private readonly modules: readonly Module[],
    private readonly links: Links,
  ) {}

  private get graph(): SlotGraph {
    if (this.built) return this.built;
    const graph = (this.built = new SlotGraph());
    for (const { facts } of this.modules)
      for (const [from, to] of facts.flows) for (const leaf of leavesOf(to)) graph.connect(from, leaf);
    return graph;
  }

  /** These slots, and all that their references are passed to. */
  downstreamOf(slots: ReadonlySet<Slot>): Set<Slot> {
    return new Set([...slots, ...this.graph.downstreamOf((slot) => slots.has(slot))]);
  }

  /** For `&{I}` or `&AnyResource`: the concrete types that it is made from. */
  contentsOf(first: Slot): Contents {
    const values = new Set<Type>();
    let isComplete = true;
    const slots = new Set([first]);
    for (const slot of slots) {
      const isConcrete = slot.origin === "written" && !isOpaque(slot.target) && slot.target.kind !== "intersection";
      const made = isConcrete ? [slot.target] : this.valuesAt(slot);
      // Every collection's `borrowNFT` flows into the standard's one result type, which so says nothing about any one
      // call.
      const isShared = slot.origin === "written" && slot.module.isKnown;
      const sources = isConcrete || isShared ? [] : this.graph.sourcesOf(slot);
      for (const source of sources) slots.add(source);
      for (const type of made) values.add(type);
      isComplete &&= made.length + sources.length > 0 && made.flatMap(elementsOf).every(isDefinite);
      // Anyone may fill a parameter.
      isComplete &&= isConcrete || !isParameter(slot);
    }
    const types = [...values].flatMap(elementsOf).filter((it) => it.kind === "composite");
    return { types, values: [...values], isComplete };
  }

  /** `&self.pool as &AnyResource`, or `account.borrow<&AnyResource>(from: /storage/pool)` of what any contract saved. */
  private valuesAt(slot: Slot): readonly Type[] {
    if (slot.origin !== "written") return [];
    const { module, node } = slot;
    const call = node.parent?.kind === "call" ? node.parent : undefined;
    const path = module.knownCallee(call) === "Account.Storage.borrow" ? call?.arguments[0]?.value : undefined;
    return path
      ? this.links.storedBehind({ module, targetNode: path }, true).map(unwrapped)
      : (operandsIn(module).get(slot) ?? []);
  }
}

/** `Pool` for `{String: [Pool]}`. */
export function elementsOf(type: Type): Type[] {
  const isContainer = type.kind === "optional" || type.kind === "array" || type.kind === "dictionary";
  return isContainer ? partsOf(type).flatMap(elementsOf) : [type];
}

function isDefinite(type: Type): boolean {
  return type.kind !== "unknown" && type.kind !== "intersection" && !isOpaque(type);
}

function isParameter(slot: Slot): boolean {
  return slot.origin === "written" && holderOfType(slot.node)?.kind === "parameter";
}
