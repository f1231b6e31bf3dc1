/** What the holder of a reference type of the new version can do, that the holder of an old one could not. */
import { findMember } from "../../../semantics/members.js";
import type { Composite, Member, ReferenceType } from "../../../semantics/model.js";
import { compositesOf, isAccount } from "../../../semantics/types.js";
import { isAuthAccount } from "../../entitlements/old-accounts.js";
import { shownBy } from "../../exposure/path-views.js";
import { outwardMembersOf } from "../../exposure/restrictions.js";
import { onlyWraps } from "../../exposure/wrappers.js";
import { grantedBy, noEntitlements, requiredBy, satisfies, type EntitlementSet } from "../entitlement-sets.js";
import type { Access } from "./access.js";
import { isNewEntitlement } from "./delegates.js";

/** What a reference of the old version allowed: by its interfaces before 1.0, and by its entitlements since. */
export type Level = { readonly interfaces: readonly Composite[] | undefined } | { readonly key: EntitlementSet };

export interface Surplus {
  readonly members: readonly Member[];
  /** Entitlements that guard no member that we know of: those of accounts and containers, and those that prove. */
  readonly marks: readonly string[];
}

export const noLevel: Level = { key: noEntitlements };

export function levelOf(access: Access, former: ReferenceType): Level {
  const { slot } = former;
  const key = grantedBy(former);
  if (slot.origin !== "written" || key.names.length > 0 || !access.comparison.before.guards.isOld(slot.module))
    return { key };
  if (isAccount(former)) return isAuthAccount(slot) ? { interfaces: undefined } : noLevel;
  // A restriction that cannot be found may have shown anything.
  return { interfaces: isUnresolved(former) ? undefined : shownBy(former) };
}

function isUnresolved({ slot, target }: ReferenceType): boolean {
  const written = slot.origin === "written" && slot.node.kind === "referenceType" ? slot.node.inner : undefined;
  const count = written?.kind === "intersectionType" ? written.interfaces.length : 0;
  return target.kind === "unknown" || (slot.origin === "written" && (slot.restriction?.length ?? 0) < count);
}

export function surplusOf(
  access: Access,
  reference: Pick<ReferenceType, "target">,
  key: EntitlementSet,
  level: Level,
): Surplus | undefined {
  if (key.names.length === 0 || ("interfaces" in level && !level.interfaces)) return undefined;
  const types = isAccount(reference.target) ? [] : access.typesBehind("after", reference);
  const members = new Map(types.flatMap((type) => gainedOn(access, type, key, level)).map((it) => [it.name, it]));
  const guarding = new Set(types.flatMap(outwardMembersOf).flatMap((it) => requiredBy(it).names));
  const marks =
    "key" in level && !key.anyOf ? key.names.filter((name) => !guarding.has(name) && !isImplied(name, level.key)) : [];
  const isFresh = (name: string): boolean => isNewEntitlement(access.comparison, name);
  const surplus = {
    members: [...members.values()],
    marks: marks.filter((name) => !isFresh(name) || compositesOf(reference.target).length === 0),
  };
  return surplus.members.length + surplus.marks.length > 0 ? surplus : undefined;
}

function gainedOn(access: Access, type: Composite, key: EntitlementSet, level: Level): Member[] {
  const { comparison, strangers } = access;
  const formerType = comparison.formerType(type);
  const had = (member: Member): boolean => {
    const former = comparison.formerMember(member, type);
    if (!former || !formerType) return false;
    if ("key" in level)
      return outwardMembersOf(formerType).includes(former) && satisfies(level.key, requiredBy(former));
    const isShown = level.interfaces?.some((it) => findMember(it, former.name)) ?? true;
    return isShown || strangers.before.canUse(formerType, former);
  };
  const heldAlready = "key" in level ? level.key : noEntitlements;
  return outwardMembersOf(type).filter((member) => {
    const guard = requiredBy(member);
    // What an unchanged entitlement opens is reported on the member.
    if (!satisfies(key, guard) || satisfies(heldAlready, guard) || had(member)) return false;
    const isNew = !comparison.formerMember(member, type);
    const isOldKey = outwardMembersOf(type).some(
      (it) => had(it) && requiredBy(it).names.some((name) => guard.names.includes(name)),
    );
    return (
      !(isNew && isOldKey) &&
      (member.known !== undefined || access.harmOf(member) !== undefined) &&
      !onlyWraps(member, had)
    );
  });
}

/** The built-in entitlements that others include. */
const INCLUDED: Readonly<Record<string, RegExp>> = {
  Mutate: /^(Insert|Remove)$/,
  Storage: /^(Save|Load|Copy|Borrow)Value$/,
  Contracts: /^(Add|Update|Remove)Contract$/,
  Keys: /^(Add|Revoke)Key$/,
  Inbox: /^\w+InboxCapability$/,
  Capabilities: /^(\w+Capabilities|(Unp|P)ublishCapability|\w+CapabilityController)$/,
  StorageCapabilities: /^(Get|Issue)StorageCapabilityController$/,
  AccountCapabilities: /^(Get|Issue)AccountCapabilityController$/,
};

function isImplied(name: string, held: EntitlementSet): boolean {
  return held.names.some((it) => it === name || INCLUDED[it]?.test(name) === true);
}
