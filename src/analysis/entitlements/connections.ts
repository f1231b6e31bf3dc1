/** Builds the graph of a module's references: what flows where, and where no entitlement may arrive. */
import { recordFlow } from "../../semantics/checker/flow.js";
import type { Guard } from "../../semantics/members.js";
import { resultTypeOf } from "../../semantics/members.js";
import type { Member, ReferenceType, Slot, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isSubtype } from "../../semantics/subtyping.js";
import { referencesIn, unwrapped } from "../../semantics/types.js";
import type { Span } from "../../syntax/tree.js";
import { showsItsAge } from "../exposure/age.js";
import type { Guards } from "../exposure/guards.js";
import { isGated, onlyRelays } from "../exposure/origins.js";
import { shownBy } from "../exposure/path-views.js";
import type { Reach } from "../exposure/reach.js";
import { makesLink, type Links } from "../links/links.js";
import { isCoarse, orCoarser } from "./account-entitlements.js";
import { isDisjunction, isPartOfAccount, leavesOf, type Cause, type SlotGraph } from "./slot-graph.js";

export interface Demand {
  readonly slot: Slot;
  readonly guard: Guard;
  readonly cause: Cause;
}

type Flow = readonly [from: Slot, to: Slot];

/** Connects assignments, arguments and results. Returns what the entitlements that are written already ask for. */
export function connectFlows(module: Module, graph: SlotGraph): Demand[] {
  return module.facts.flows.flatMap(([from, to]) => {
    // A variable whose type joins several references holds what they all have.
    const [first = to, ...others] = leavesOf(to);
    graph.connect(from, first);
    if (module.isLegacy) for (const [filler, element] of fillingsOf(from, first)) graph.connect(filler, element);
    if (first.origin !== "written" || first.granted.length === 0) return [];
    const isShared = first.granted.every((it) => others.every((other) => graph.has(other, it)));
    const cause = { module, at: placeOf(module, from, first) };
    return isShared ? guardsOf(first).map((guard) => ({ slot: from, guard, cause })) : [];
  });
}

/** What the receiver of a `&[&T]` puts into it must have what the array's own elements have. */
function fillingsOf(from: Slot, to: Slot): Flow[] {
  const flows: Flow[] = [];
  if (from.origin === "written" && to.origin === "written") recordFlow({ flows, escapes: [] }, to.target, from.target);
  return flows;
}

function placeOf(module: Module, from: Slot, to: WrittenSlot): Span {
  if ("module" in from && from.module === module) return from.node;
  return to.module === module ? to.node : (module.imports[0]?.node ?? to.node);
}

function guardsOf(slot: WrittenSlot): Guard[] {
  if (isDisjunction(slot))
    return [{ entitlements: slot.granted.toSorted((a, b) => Number(isCoarse(b)) - Number(isCoarse(a))), anyOf: true }];
  return slot.granted.map((it) => (isPartOfAccount(slot) ? orCoarser(it.name) : { entitlements: [it], anyOf: false }));
}

/** From `link<&T>(/private/t, …)` to each `getCapability<&T>(/private/t)`. */
export function privateFlowsOf(module: Module, links: Links): Flow[] {
  const flows: Flow[] = [];
  for (const use of links.usesIn(module)) {
    if (use.path.domain !== "private" || makesLink(use)) continue;
    for (const source of links.linksAt(use.path, module).flatMap(({ references }) => references))
      for (const reference of use.references)
        if (isSubtype(source, reference)) recordFlow({ flows, escapes: [] }, source, reference);
  }
  return flows;
}

/** The references in a member's result that gave strangers no more than a view, and must give no more now. */
export function viewsLentBy(member: Member, guards: Guards, reach: Reach): readonly ReferenceType[] {
  const type = resultTypeOf(member);
  const results = referencesIn(type);
  if (results.length === 0 || guards.plannedFor(member)) return [];
  // A downcast reaches a hidden member that cannot be guarded.
  if (guards.isHidden(member) && !guards.guardOf(member) && !reach.isReached(member))
    return member.owner && guards.narrowed.get(member.owner)?.includes(member) ? [] : results;
  if (!reach.isReached(member) || (member.module.isLegacy && (onlyRelays(member) || isGated(member)))) return [];
  // Once a member is migrated, nothing shows what its result allowed.
  if (!showsItsAge(member.module) && !member.module.isUntouched) return results;
  return [...results.filter((it) => unwrapped(type) === it && shownBy(it)), ...reach.promisedNarrower(member)];
}
