/** An attachment is a member of its base. Its `self` and `base` have only the entitlements of the running function. */
import { routineOfMember } from "../../semantics/members.js";
import type { Composite, Entitlement, Member } from "../../semantics/model.js";
import { walk } from "../../syntax/walk.js";

export interface BaseUses {
  /** `base.setRate(rate)`, `self.clear()` */
  readonly members: readonly Member[];
  /** `Pools.audit(base)`: whoever takes it may ask for anything. */
  readonly isPassedOn: boolean;
}

export function baseUsesOf(member: Member): BaseUses {
  const { module } = member;
  const members: Member[] = [];
  let isPassedOn = false;
  const routine = routineOfMember(member);
  if (!routine) return { members, isPassedOn };
  walk(routine.node, (node) => {
    const variable = node.kind === "identifier" ? module.referentOf(node) : undefined;
    if (variable?.kind !== "variable" || variable.role !== "self") return;
    const used = node.parent?.kind === "member" ? module.memberAt(node.parent) : undefined;
    // An attachment has its own fields as they are.
    if (used && (used.node.kind !== "field" || variable.name.text === "base" || used.node.access)) members.push(used);
    isPassedOn ||= !used;
  });
  return { members, isPassedOn };
}

/** What each function of an attachment needs, given what the members that it uses need. */
export function needsOfAttachment(
  attachment: Composite,
  entitlementsOf: (member: Member) => readonly Entitlement[],
  whole: readonly Entitlement[],
): Map<Member, Set<Entitlement>> {
  const functions = [...attachment.members.values()].filter(({ node }) => node.kind === "function");
  const uses = new Map(functions.map((member) => [member, baseUsesOf(member)]));
  const needs = new Map(functions.map((member) => [member, new Set(entitlementsOf(member))]));
  for (let isChanged = true; isChanged;) {
    isChanged = false;
    for (const [member, own] of needs) {
      const { members = [], isPassedOn } = uses.get(member) ?? {};
      const before = own.size;
      for (const used of members) for (const it of needs.get(used) ?? entitlementsOf(used)) own.add(it);
      for (const it of isPassedOn ? whole : []) own.add(it);
      isChanged ||= own.size > before;
    }
  }
  return needs;
}
