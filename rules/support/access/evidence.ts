/**
 * Keeps fixes in a safe order. A fix that turns `&T{I}` into `&T`, or `pub` into `access(all)`, erases the evidence
 * from which other fixes were worked out. Each function here returns the fixes that such a fix must wait for.
 */
import { basename } from "node:path";
import type { Analysis } from "../../../src/analysis/analysis.js";
import { isAgeless, showsItsAge } from "../../../src/analysis/exposure/age.js";
import type { Unguardable } from "../../../src/analysis/exposure/member-guards.js";
import type { GuardedMember, GuardPlan } from "../../../src/analysis/exposure/plans.js";
import { isSamePlace } from "../../../src/analysis/links/link-demands.js";
import type { PathUse } from "../../../src/analysis/links/links.js";
import { restrictionOf } from "../../../src/analysis/exposure/restrictions.js";
import { isRestricted } from "../../../src/analysis/exposure/views.js";
import { openedBehind } from "../../../src/analysis/exposure/opened-members.js";
import type { Need } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { ancestryOf } from "../../../src/semantics/conformances.js";
import { qualifiedNameOf } from "../../../src/semantics/members.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import { withAssertions } from "../../../src/syntax/queries.js";
import type { IntersectionTypeNode } from "../../../src/syntax/tree.js";
import type { Entitlement, Member, Type, WrittenSlot } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { compositesOf } from "../../../src/semantics/types.js";
import { searchByKey, searchByKeys } from "../../../src/util/search.js";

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

/**
 * For a fix that removes the restriction of a `&T{I}`: the guards that were worked out from the restrictions of `T`.
 */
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

/**
 * For a fix that rewrites `link<&T{I}>(…)`: the guards that rest on the link, and a person's decision if it alone shows
 * that a migrated `T` left a member open.
 */
export function decisionsBehind(analysis: Analysis, use: PathUse): Need[] {
  const description = "a decision on the `exposed-member` finding of this link";
  const linked = use.references.flatMap(({ target }) => compositesOf(target));
  // A contract that compiles under both versions is known to be old only by its links.
  const resting = analysis.guards.plansResting(linked).filter(({ module }) => isAgeless(module));
  const decisions = openedBehind(analysis, use).length > 0 ? [{ key: use, module: use.module, description }] : [];
  return [
    ...[...resting, ...analysis.guards.plansResting([use])].map(needOf),
    ...wholeLinkNeeds(analysis, use),
    ...decisions,
  ];
}

/**
 * Once migrated, `link<&T>` and `link<&T{I}>` look the same, and the analysis would guess at a restriction. So the fix
 * of a public link that really was unrestricted waits until the file of `T` is migrated.
 */
function wholeLinkNeeds({ reach }: Analysis, { path, references }: PathUse): Need[] {
  const whole = references.filter((it) => path.domain === "public" && !restrictionOf(it));
  return whole.flatMap(({ target }) => {
    if (target.kind !== "composite" || target.known || !showsItsAge(target.module)) return [];
    const { views = [], delegations = [] } = reach.exposureOf(target) ?? {};
    const hasViews = ancestryOf(target).interfaces.length + delegations.length > 0 || views.some(isRestricted);
    return hasViews ? [signsOfAgeIn(target.module)] : [];
  });
}

/**
 * For a fix of `getCapability`: the rest of its file's migration. The 1.x form of a private or untyped one ends in a
 * cast or a `borrow`, which in an old file would be taken for a test of authority. And only the old form shows that a
 * public path refused its type.
 */
export function testsBehind({ guards }: Analysis, { module, path, call, references }: PathUse): Need[] {
  const isTested =
    path.domain !== "public" || (call.typeArguments.length === 0 && withAssertions(call).parent?.kind !== "member");
  return isTested || references.some(({ slot }) => guards.isProof(slot)) ? [signsOfAgeIn(module)] : [];
}

/**
 * For a fix of `link(/public/a, target: /private/a)`, whose capability will point straight at storage: the fix of each
 * `unlink(/private/a)`, which must now revoke that capability too.
 */
export function requiredUnlinkFixes(analysis: Analysis, link: PathUse): Need[] {
  return analysis.links.cutsOf(link).map(({ call, module }) => {
    return {
      key: call,
      module,
      description: `the fix of the \`unlink\` in ${basename(module.path)} that cuts this link off`,
    };
  });
}

/**
 * For a fix of `let cap = account.getCapability(path)`: the fixes of each later `link(path, …)` of the same function.
 * The old capability began to work with that link, and the link's fix has to fetch it again.
 */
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

/** For a fix that names these entitlements: the fixes that declare them. */
export function declarationsOf(analysis: Analysis, entitlements: readonly Entitlement[]): Need[] {
  return entitlements.flatMap((it) => analysis.guards.declarerOf(it) ?? []).map(needOf);
}

/**
 * For a fix that replaces a member's `pub`: the guard that the member needs, or a person's decision where it cannot
 * have one.
 */
export function guardOn(analysis: Analysis, member: Member): Need[] {
  const plan = analysis.guards.plans.get(member.module);
  const isPresumed = member.owner && analysis.guards.verdictsOn(member.owner)?.get(member)?.kind === "presumed";
  if (plan && (analysis.guards.plannedFor(member) ?? (isPresumed || proofsOf(plan.proofs, member).length > 0)))
    return [needOf(plan)];
  const open = unguardableOf(analysis.guards.unguardable.get(member.module) ?? [], member).find(
    (it) => !it.obstacle.known,
  );
  return open ? [decisionOn(open)] : [];
}

/**
 * For a fix that removes the `{I}` of `&T{I}`: the fix that gives the reference the entitlements for what `I` allowed,
 * and all that was worked out from the restriction.
 */
export function restrictionNeeds(
  { module, analysis }: Pick<RuleContext, "module" | "analysis">,
  { parent }: IntersectionTypeNode,
): Need[] {
  const reference = parent?.kind === "referenceType" ? resolveType(module, parent) : undefined;
  if (reference?.kind !== "reference" || reference.slot.origin !== "written") return [];
  const { slot } = reference;
  const isEntitled = analysis.entitlements.graph.added.has(slot);
  return [
    ...(isEntitled ? [{ key: slot, module, description: "the fix that entitles the reference" }] : []),
    ...usesOfSlot(analysis.links.usesIn(module), slot).flatMap((use) => decisionsBehind(analysis, use)),
    ...filesThatReadAsWritten(slot).map(signsOfAgeIn),
  ];
}

/** Stands for every fix that erases a sign of the file's age, such as a `pub`. */
export function signsOfAgeIn(module: Module): Need {
  return { key: module, module, description: `the other fixes of what 1.0 removed in ${basename(module.path)}` };
}

/**
 * In an old file, `&T` means that somebody had the whole type. So `&T{I}` becomes `&T` only with the last signs of age:
 * of its own file, where it would be taken for a proof or be given all of `T`; and of `T`'s, where a guess would take
 * the place of `I`.
 */
function filesThatReadAsWritten({ module, target }: WrittenSlot): Module[] {
  const declarers = compositesOf(target).map((it) => it.module);
  return [...new Set([module, ...declarers.filter((it) => !it.isKnown && showsItsAge(it))])];
}
