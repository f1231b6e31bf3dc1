/** Ties a fix that erases evidence to the fixes that rest on it. */
import { basename } from "node:path";
import type { Analysis } from "../../src/analysis/analysis.js";
import type { GuardPlan } from "../../src/analysis/guards.js";
import type { Need } from "../../src/engine/fix.js";
import type { RuleContext } from "../../src/engine/rule.js";
import { resolveType } from "../../src/semantics/written-types.js";
import type { IntersectionTypeNode } from "../../src/syntax/tree.js";
import type { Entitlement, Member, Type } from "../../src/semantics/model.js";
import { compositesOf } from "../../src/semantics/types.js";

export function needOf(plan: GuardPlan): Need {
  return {
    key: plan,
    module: plan.module,
    description: `the guards that \`exposed-member\` adds to ${basename(plan.module.path)}`,
  };
}

/** Before a reference to this type stops showing who could reach what. */
export function guardsRestingOn(analysis: Analysis, target: Type): Need[] {
  return analysis.guards.plansResting(compositesOf(target)).map(needOf);
}

/** Before these entitlements can be named. */
export function declarationsOf(analysis: Analysis, entitlements: readonly Entitlement[]): Need[] {
  return entitlements.flatMap((it) => analysis.guards.declarerOf(it) ?? []).map(needOf);
}

/** Before a member stops being spelled `pub`. */
export function guardOn(analysis: Analysis, member: Member): Need[] {
  const plan = analysis.guards.plans.get(member.module);
  if (plan && (analysis.guards.plannedFor(member) || plan.proofs.some((proof) => proof.member === member)))
    return [needOf(plan)];
  const open = analysis.guards.unguardable.get(member.module)?.find((it) => it.member === member && !it.obstacle.known);
  return open
    ? [{ key: open, module: member.module, description: "a decision on the `exposed-member` finding here" }]
    : [];
}

/** Before a reference type loses its restriction, it must have been given what the restriction granted, and no more. */
export function restrictionNeeds({ module, analysis }: RuleContext, { parent }: IntersectionTypeNode): Need[] {
  const reference = parent?.kind === "referenceType" ? resolveType(module, parent) : undefined;
  if (reference?.kind !== "reference" || reference.slot.origin !== "written") return [];
  const { slot } = reference;
  const { entitlements } = analysis;
  const needs: Need[] = entitlements.graph.added.has(slot)
    ? [{ key: slot, module, description: "the fix that entitles the reference" }]
    : [];
  // While its link or function still looks old, a bare `&T` would be given all that `T` allows.
  const heir = entitlements.heirs.get(slot);
  if (
    heir &&
    heir !== slot.node &&
    entitlements.allowedBy(slot, undefined).length > entitlements.allowedBy(slot, slot.restriction).length
  ) {
    needs.push({ key: heir, module, description: "the fix of the link or function that it belongs to" });
  }
  return needs;
}
