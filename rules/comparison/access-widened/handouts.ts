/** References and capabilities that are handed out with more than before: results, fields and callbacks. */
import type { Access } from "../../../src/analysis/changes/access/access.js";
import { delegatesOf } from "../../../src/analysis/changes/access/delegates.js";
import { levelOf, noLevel, surplusOf, type Level } from "../../../src/analysis/changes/access/levels.js";
import { mappedBy } from "../../../src/analysis/changes/access/mappings.js";
import type { Pair } from "../../../src/analysis/changes/comparison.js";
import { grantedBy, requiredBy, satisfies, spelled } from "../../../src/analysis/changes/entitlement-sets.js";
import { positionsIn } from "../../../src/analysis/exposure/positions.js";
import { isOutward, outwardMembersOf } from "../../../src/analysis/exposure/restrictions.js";
import { requirementsOf } from "../../../src/semantics/conformances.js";
import { typeOfMember, resultTypeOf } from "../../../src/semantics/members.js";
import type { Composite, Member, ReferenceType } from "../../../src/semantics/model.js";
import { underlying } from "../../../src/semantics/types.js";
import { gained, handedOut, nameOn, wayIn, type Gain } from "./phrases.js";

/** The references that the user of a member gets. */
function givenBy(member: Member): ReferenceType[] {
  const positions = positionsIn(typeOfMember(member), "out");
  return positions.filter(({ direction }) => direction === "out").map(({ reference }) => reference);
}

export function* entitledResults(access: Access, types: Pair<Composite>): Iterable<Gain> {
  for (const member of outwardMembersOf(types.after).filter(({ known }) => !known)) {
    const references = givenBy(member);
    if (references.every((it) => grantedBy(it).names.length === 0)) continue;
    const former = access.comparison.formerMember(member, types.after);
    const who = userOf(access, types, member, former);
    if (!who) continue;
    for (const [index, reference] of references.entries()) {
      const surplus = surplusOf(access, reference, grantedBy(reference), formerLevel(access, former, index));
      if (!surplus) continue;
      const was = former ? [{ module: former.module, at: former.node.name, message: "What it gave before." }] : [];
      yield {
        member,
        module: member.module,
        at: member.node.name,
        opens: surplus.members,
        message: handedOut(who, reference, nameOn(types.after, member), surplus),
        related: [...was, ...wayIn(access.strangers.after.routes.get(types.after))],
      };
    }
  }
}

/** Somebody other than the owner who can use the member. */
function userOf(
  access: Access,
  types: Pair<Composite>,
  member: Member,
  former: Member | undefined,
): string | undefined {
  const { after } = types;
  if (!former && access.asksForSomething("after", member)) return undefined;
  const isOpen = requiredBy(member).names.length === 0;
  const holder = `Anyone who has a \`&${after.name}\``;
  if (access.strangers.after.canUse(after, member))
    return access.strangers.after.routes.get(after)?.isGuess ? holder : "Anyone";
  const delegate = delegatesOf(access.comparison, types).find(
    ({ key, isHandedOut }) => isHandedOut && satisfies(key, requiredBy(member)),
  );
  if (delegate && former && delegate.couldUse(former)) return `A delegate who held \`${delegate.held}\``;
  // Before 1.0, only the owner had the whole of a type that nothing lends.
  const wasOnlyOwners = former === undefined || access.comparison.before.guards.isOld(former.module);
  return isOpen && (!wasOnlyOwners || (former && after.compositeKind === "struct")) ? holder : undefined;
}

/** Through an interface that promised `&T{I}`, strangers got no more, whatever the type itself returned. */
function formerLevel(access: Access, former: Member | undefined, index: number): Level {
  const reference = former && isOutward(former) ? givenBy(former)[index] : undefined;
  if (!former || !reference) return noLevel;
  const isPromisedLess = access.comparison.before.reach.promisedNarrower(former).includes(reference);
  const promises = isPromisedLess ? requirementsOf(former).flatMap((it) => givenBy(it)[index] ?? []) : [];
  const levels = promises.map((it) => levelOf(access, it));
  return levels.find((it) => "interfaces" in it && it.interfaces) ?? levelOf(access, reference);
}

/** `access(mapping M) let inner: @Inner` passes a holder's entitlements on. */
export function* mappedFields(access: Access, types: Pair<Composite>): Iterable<Gain> {
  for (const member of outwardMembersOf(types.after)) {
    const former = access.comparison.formerMember(member, types.after);
    for (const delegate of former && !member.known ? delegatesOf(access.comparison, types) : []) {
      const key = mappedBy(member, delegate.key);
      if (!former || !delegate.formerKey || key.names.length === 0) continue;
      const level = isOutward(former) ? { key: mappedBy(former, delegate.formerKey) } : noLevel;
      const surplus = surplusOf(access, { target: underlying(resultTypeOf(member)) }, key, level);
      if (!surplus) continue;
      yield {
        member,
        module: member.module,
        at: member.node.name,
        message: `A delegate who held \`${delegate.held}\` now gets \`auth(${spelled(key)})\` on ${nameOn(types.after, member)} through its mapping, ${gained(surplus)}`,
        related: [{ module: former.module, at: former.node.name, message: "The field as it was." }],
      };
    }
  }
}
