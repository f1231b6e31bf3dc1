/** What strangers can use, and what a reference in their hands would let them do. */
import type { Analysis } from "../../../src/analysis/analysis.js";
import { isAuthAccount } from "../../../src/analysis/entitlements/old-accounts.js";
import { outwardMembersOf, restrictionOf } from "../../../src/analysis/exposure/restrictions.js";
import { privilegesOf, type Privilege } from "../../../src/analysis/exposure/privileges.js";
import { findMember, visibilityOf } from "../../../src/semantics/members.js";
import type { Composite, Member, ReferenceType, Type } from "../../../src/semantics/model.js";
import { compositesOf, isAccount, partsOf } from "../../../src/semantics/types.js";
import { listed } from "./slots.js";

/** Since 1.0 any reference to a resource can be cast down to all of its `access(all)` members. */
export function isOpenToStrangers({ reach }: Analysis, member: Member): boolean {
  const { owner, node, module } = member;
  if (!owner || owner.isInterface || !module.contract || visibilityOf(node) !== "all") return false;
  return reach.isReached(member) || (!module.isLegacy && (reach.exposureOf(owner)?.views.length ?? 0) > 0);
}

/** The references of the capabilities in a type, inside containers too. */
export function capabilityReferencesIn(type: Type): ReferenceType[] {
  if (type.kind === "capability") return type.borrowType?.kind === "reference" ? [type.borrowType] : [];
  return type.kind === "function" ? [] : partsOf(type).flatMap(capabilityReferencesIn);
}

/** Completes "Anyone can …". Undefined where the reference allows nothing that is meant for its owner. */
export function powerOf(analysis: Analysis, reference: ReferenceType): string | undefined {
  const { slot, target } = reference;
  if (slot.origin !== "written") return undefined;
  if (slot.granted.length > 0) return `use ${listed(slot.granted)}`;
  const restriction = restrictionOf(reference);
  if (slot.module.isLegacy) {
    if (isAccount(target)) return isAuthAccount(slot) ? "control the account" : undefined;
    if (target.kind === "array" || target.kind === "dictionary") return `change the ${target.kind}`;
    const members = (restriction ?? compositesOf(target)).flatMap(outwardMembersOf);
    const guarded = members.find((it) => it.node.kind === "function" && isOwnersOnly(analysis, it));
    if (guarded) return `call \`${guarded.name}\``;
  }
  const privilege = privilegeBehind(analysis, target, slot.module.isLegacy ? restriction : undefined);
  return privilege && `call \`${privilege.member.name}\`, which ${privilege.deed}`;
}

/** That a type conforms to an interface of the standards does not show that its other functions are its owner's. */
function isOwnersOnly({ guards }: Analysis, member: Member): boolean {
  const evidence = guards.plannedFor(member)?.evidence;
  if (!evidence) return guards.guardOf(member) !== undefined;
  return evidence.some(({ source, interfaces }) => source !== "assumed" || interfaces?.some(({ known }) => !known));
}

/** A privileged function that a reference leads to, and that the project does not publish on purpose. */
function privilegeBehind(
  analysis: Analysis,
  target: Type,
  restriction: readonly Composite[] | undefined,
): Privilege | undefined {
  const allows = (interfaces: readonly Composite[] | undefined, { name }: Member): boolean =>
    !interfaces || interfaces.some((it) => findMember(it, name));
  const resources = compositesOf(target).flatMap((it) =>
    it.known ? [] : it.isInterface ? analysis.hierarchy.conformersOf(it) : [it],
  );
  for (const resource of resources) {
    const links = analysis.reach.exposureOf(resource)?.views.filter(({ source }) => source === "link") ?? [];
    const found = privilegesOf(analysis, resource).find(
      ({ member }) =>
        visibilityOf(member.node) === "all" &&
        allows(restriction, member) &&
        !links.some(({ interfaces }) => allows(interfaces, member)),
    );
    if (found) return found;
  }
  return undefined;
}
