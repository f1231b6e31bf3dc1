/** Who could do what in each version, and whether it matters. */
import { conformsTo, requirementsOf } from "../../../semantics/conformances.js";
import { qualifiedNameOf, routineOfMember, resultTypeOf } from "../../../semantics/members.js";
import type { Composite, Member, ReferenceType, Slot, Type } from "../../../semantics/model.js";
import { compositesOf, isResource, partsOf, someType, anyStruct } from "../../../semantics/types.js";
import { isAuthAccount } from "../../entitlements/old-accounts.js";
import type { Proof } from "../../exposure/plans.js";
import { positionsIn } from "../../exposure/positions.js";
import { outwardMembersOf, publicStandards } from "../../exposure/restrictions.js";
import { checksSignature } from "../../exposure/privileges.js";
import { isRestricted, showsMember, type View } from "../../exposure/views.js";
import type { Comparison } from "../comparison.js";
import { grantedBy, requiredBy, spelled } from "../entitlement-sets.js";
import { deedsOf } from "./deeds.js";
import { demandsOf } from "./demands.js";
import { mayYieldStoredPower, objectionToCalling, onlyRelaysWhatIsPublic } from "./harm.js";
import { issuesIn } from "./issues.js";
import { isToken, Strangers } from "./strangers.js";

export type Side = "before" | "after";

export class Access {
  readonly strangers: Readonly<Record<Side, Strangers>>;
  /** The old reference types that kept somebody out, as the migration finds them. */
  readonly proofs = new Map<Slot, Proof>();

  constructor(readonly comparison: Comparison) {
    const { before, after } = comparison;
    const standing = (type: Composite): readonly View[] => this.formerViewsOf(type);
    this.strangers = { before: new Strangers(before), after: new Strangers(after, standing) };
    for (const { proofs } of before.guards.plans.values())
      for (const proof of proofs) this.proofs.set(proof.slot, proof);
  }

  /** What strangers had of a type of the new version. */
  formerViewsOf(type: Composite): readonly View[] {
    const former = this.comparison.formerType(type);
    return (former && this.comparison.before.reach.exposureOf(former)?.views) ?? [];
  }

  /** Whether the new version issues a capability to the type. */
  isLent(type: Composite): boolean {
    return issuesIn(this.comparison.after).some(({ reference }) => this.typesBehind("after", reference).includes(type));
  }

  /** The project's types that a reference may be to, or else the standard's that it names. */
  typesBehind(side: Side, { target }: Pick<ReferenceType, "target">): Composite[] {
    const named = compositesOf(target);
    const own = named.find(({ known }) => !known);
    if (!own?.isInterface) return [...named];
    const conformers = this.comparison[side].hierarchy.conformersOf(own);
    return [own, ...conformers.filter((type) => named.every((it) => conformsTo(type, it)))];
  }

  /** Why it matters who can use a member of the new version. It completes "It …". */
  harmOf(member: Member, seen = new Set<Composite>()): string | undefined {
    return this.effectOf(member) ?? this.powerYieldedBy(member, seen);
  }

  effectOf(member: Member): string | undefined {
    const { after } = this.comparison;
    const objection = objectionToCalling(after, member);
    if (!objection || member.known) return objection;
    const deeds = deedsOf(after, member).filter(({ kind }) => kind !== "call");
    return (deeds.find(({ kind }) => kind !== "use") ?? deeds[0])?.phrase ?? objection;
  }

  /** An unentitled reference is a power only if its type has an open member that is not meant for strangers. */
  powerYieldedBy(member: Member, seen = new Set<Composite>()): string | undefined {
    if (member.known || requirementsOf(member).some(({ known }) => known)) return undefined;
    if (onlyRelaysWhatIsPublic(member)) return undefined;
    const type = resultTypeOf(member);
    const entitled = positionsIn(type, "out").find(({ reference }) => grantedBy(reference).names.length > 0);
    if (entitled) return `gives a reference with \`auth(${spelled(grantedBy(entitled.reference))})\``;
    const isUntyped = someType(type, (it) => it === anyStruct) && mayYieldStoredPower(this.comparison.after, member);
    if (isUntyped || someType(type, mayHoldAnyPower)) return "gives a value that may hold any capability or function";
    for (const { target, isInPlace } of this.strangers.after.loansOf(member).filter(({ isCertain }) => isCertain)) {
      const [open] = this.openPowersOf(target, isInPlace, seen);
      if (open) return `leads to \`${target.name}.${open.name}\`, which needs no entitlement`;
    }
    return this.foreignPowerIn(type, member.node.kind === "field");
  }

  /** `Capability<&FlowToken.Minter>`, or `{Proxy}` where the implementations are in other projects. */
  private foreignPowerIn(type: Type, isInPlace: boolean): string | undefined {
    const isReference = type.kind === "reference";
    if (isReference && type.target.kind === "unknown") return "gives a reference to a type that cannot be found";
    const isUnseen = (it: Composite): boolean =>
      it.known
        ? isInPlace && it.compositeKind === "resource"
        : it.isInterface && this.comparison.after.hierarchy.conformersOf(it).length === 0;
    const open = compositesOf(type).filter(isUnseen).flatMap(outwardMembersOf).find(mayActForAnyone);
    if (open) return `leads to \`${qualifiedNameOf(open)}\`, which needs no entitlement`;
    return partsOf(type)
      .map((part) => this.foreignPowerIn(part, isInPlace || isReference))
      .find((it) => it !== undefined);
  }

  /** The `access(all)` members of a type that do something, and that no public view was seen to offer. */
  openPowersOf(type: Composite, isInPlace = true, seen = new Set<Composite>()): Member[] {
    if (seen.has(type) || type.compositeKind === "enum") return [];
    seen.add(type);
    const isCopy = !isInPlace && type.compositeKind === "struct";
    return outwardMembersOf(type)
      .filter((member) => requiredBy(member).names.length === 0 && !this.isMeantForStrangers(type, member))
      .filter((member) => (isCopy ? this.harmOfCopy(member, seen) : this.harmOf(member, seen)));
  }

  /** A struct's own fields are its holder's to change. */
  harmOfCopy(member: Member, seen = new Set<Composite>()): string | undefined {
    const { effects } = this.comparison.after;
    const effect = effects.reachOf(routineOfMember(member)) === "world" ? this.effectOf(member) : undefined;
    const holdsHandle = someType(resultTypeOf(member), ({ kind }) => kind === "reference" || kind === "capability");
    return effect ?? (holdsHandle ? this.powerYieldedBy(member, seen) : undefined);
  }

  /** Whether a caller must hand over a resource, sign, or show a reference that strangers do not have. */
  asksForSomething(side: Side, member: Member): boolean {
    const routine = routineOfMember(member);
    if (!routine) return false;
    if (routine.parameters.some(({ type }) => isResource(type)) || checksSignature(routine)) return true;
    return demandsOf(member).some(({ reference }) => this.isCredential(side, reference));
  }

  /** Whether somebody who has a reference to the value could not make this one from it. */
  isEntitled(reference: ReferenceType): boolean {
    return grantedBy(reference).names.length > 0 || this.proofs.has(reference.slot) || isAuthAccount(reference.slot);
  }

  /** The same for a reference of the new version, which may be in a file that is still to be migrated. */
  isStillProof(reference: ReferenceType): boolean {
    const { slot } = reference;
    const plan =
      slot.origin === "written" && slot.module.tree.hasOldSyntax
        ? this.comparison.after.guards.plans.get(slot.module)
        : undefined;
    return this.isEntitled(reference) || plan?.proofs.some((it) => it.slot === slot) === true;
  }

  private isCredential(side: Side, reference: ReferenceType): boolean {
    if (this.isEntitled(reference) || reference.target.kind === "unknown") return true;
    const { target } = reference;
    const isOwnResource = target.kind === "composite" && !target.known && target.compositeKind === "resource";
    return isOwnResource && this.strangers[side].routes.get(target)?.isGuess !== false;
  }

  /** Where strangers had a type already, what it opens is reported on its members and not on each way to it. */
  private isMeantForStrangers(type: Composite, member: Member): boolean {
    if (member.known || requirementsOf(member).some(({ known }) => known)) return true;
    const former = this.comparison.formerType(type);
    const route = former && this.strangers.before.routes.get(former);
    if (!route) return false;
    const views = this.formerViewsOf(type);
    if (route.isGuess) return views.some((view) => isRestricted(view) && showsMember(view, member.name));
    // `pub fun borrowMain(): &T` opened that one value, and says nothing about other values of `T`.
    return (
      !this.comparison.before.guards.isOld(former.module) || views.some((view) => isRestricted(view) || !view.member)
    );
  }
}

function mayActForAnyone(member: Member): boolean {
  const { node } = member;
  const isOffered = [member, ...requirementsOf(member)].some(
    ({ owner }) => publicStandards.has(owner?.known ?? "") || (owner?.known && isToken(owner)),
  );
  return node.kind === "function" && !node.view && requiredBy(member).names.length === 0 && !isOffered;
}

function mayHoldAnyPower(type: Type): boolean {
  return type.kind === "function" || (type.kind === "capability" && !type.borrowType);
}
