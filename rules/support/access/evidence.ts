/** Ties a fix that erases evidence to the fixes that rest on it. */
import { basename } from "node:path";
import type { Analysis } from "../../../src/analysis/analysis.js";
import type { GuardedMember, GuardPlan, Unguardable } from "../../../src/analysis/exposure/guards.js";
import { isSamePlace } from "../../../src/analysis/links/link-demands.js";
import type { PathUse } from "../../../src/analysis/links/links.js";
import { openedBehind } from "../../../src/analysis/exposure/opened-members.js";
import { declaredOwnersEntitlementOf } from "../../../src/analysis/exposure/proof-parameters.js";
import type { Need } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { qualifiedNameOf } from "../../../src/semantics/members.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import { searchByKey, searchByKeys } from "../../../src/syntax/indexes.js";
import { holderOfType, withAssertions } from "../../../src/syntax/queries.js";
import type { AccessModifier, IntersectionTypeNode, Node } from "../../../src/syntax/tree.js";
import type { Entitlement, Member, Type } from "../../../src/semantics/model.js";
import { compositesOf } from "../../../src/semantics/types.js";

const usesOfSlot = searchByKeys(({ references }: PathUse) => references.map(({ slot }) => slot));
const proofsOf = searchByKey(({ member }: GuardedMember) => member);
const unguardableOf = searchByKey(({ member }: Unguardable) => member);

export function needOf(plan: GuardPlan): Need {
  return {
    key: plan,
    module: plan.module,
    description: `the guards that \`exposed-member\` adds to ${basename(plan.module.path)}`,
  };
}

/** Before a reference to this type stops showing who could reach what. */
export function guardsRestingOn(analysis: Analysis, target: Type): Need[] {
  const composites = compositesOf(target);
  const undecided = analysis.guards.undecided.filter(({ composite, obstacle }) =>
    composites.some((it) => it === composite || it === obstacle.owner),
  );
  const narrowings = composites
    .flatMap((it) => analysis.guards.narrowed.get(it) ?? [])
    .map(({ node, module, name }): Need => {
      return { key: node, module, description: `the fix of \`interface-access\` that narrows \`${name}\`` };
    });
  return [...analysis.guards.plansResting(composites).map(needOf), ...undecided.map(decisionOn), ...narrowings];
}

/** No fix provides it: a person restructures the types, or suppresses the finding. */
function decisionOn(open: Unguardable): Need {
  const description = `a decision on the \`exposed-member\` finding for \`${qualifiedNameOf(open.member)}\``;
  return { key: open, module: open.member.module, description };
}

/** Before the only link that shows a member to be wrongly open is rewritten. */
export function decisionsBehind(analysis: Analysis, use: PathUse): Need[] {
  const description = "a decision on the `exposed-member` finding of this link";
  return openedBehind(analysis, use).length > 0 ? [{ key: use, module: use.module, description }] : [];
}

/** Before a link goes straight to storage, whatever revoked it by way of another link must revoke it by name. */
export function cutsBehind(analysis: Analysis, link: PathUse): Need[] {
  return analysis.links.cutsOf(link).map(({ call, module }) => {
    return {
      key: call,
      module,
      description: `the fix of the \`unlink\` in ${basename(module.path)} that cuts this link off`,
    };
  });
}

/** Before a capability stops showing that it came alive with a later link of the same function. */
export function linksAfter(analysis: Analysis, read: PathUse): Need[] {
  if (withAssertions(read.call).parent?.kind === "member") return [];
  return analysis.links
    .usesIn(read.module)
    .filter(
      (it) =>
        it.kind === "link" && it.routine === read.routine && it.call.start > read.call.start && isSamePlace(it, read),
    )
    .map(({ call, module }) => ({ key: call, module, description: "the fix of the `link` that brings it to life" }));
}

/** Before these entitlements can be named. */
export function declarationsOf(analysis: Analysis, entitlements: readonly Entitlement[]): Need[] {
  return entitlements.flatMap((it) => analysis.guards.declarerOf(it) ?? []).map(needOf);
}

/** Before a member stops being spelled `pub`. */
export function guardOn(analysis: Analysis, member: Member): Need[] {
  const plan = analysis.guards.plans.get(member.module);
  if (plan && (analysis.guards.plannedFor(member) || proofsOf(plan.proofs, member).length > 0)) return [needOf(plan)];
  const open = unguardableOf(analysis.guards.unguardable.get(member.module) ?? [], member).find(
    (it) => !it.obstacle.known,
  );
  return open ? [decisionOn(open)] : [];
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
  for (const use of usesOfSlot(analysis.links.usesIn(module), slot)) needs.push(...decisionsBehind(analysis, use));
  // While its link or function still looks old, a bare `&T` would be given all that `T` allows.
  const heir = entitlements.heirs.get(slot);
  if (
    heir &&
    heir !== slot.node &&
    entitlements.allowedBy(slot, undefined).length > entitlements.allowedBy(slot, slot.restriction).length
  ) {
    needs.push({ key: heir, module, description: "the fix of the link or function that it belongs to" });
  }
  // Likewise a bare `&T` among the parameters of a `pub` function would be taken for a proof of ownership.
  const access = accessOfTaker(slot.node);
  const composites = compositesOf(slot.target);
  const isGuarded = analysis.guards.plansResting(composites).length > 0 || composites.some(declaredOwnersEntitlementOf);
  if (access?.level === "pub" && isGuarded)
    needs.push({ key: access, module, description: "the fix of the function's `pub`" });

  return needs;
}

/** Of the function whose parameter has this type, or of the struct that it initializes. */
function accessOfTaker(type: Node): AccessModifier | undefined {
  const outer = holderOfType(type);
  const taker = outer?.kind === "parameter" ? outer.parent : undefined;
  if (taker?.kind !== "function") return undefined;
  const { parent } = taker;
  const isConstructor = taker.role === "init" && parent?.kind === "composite" && parent.compositeKind === "struct";
  return isConstructor ? parent.access : taker.access;
}
