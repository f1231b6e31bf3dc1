/**
 * Sorts the old version's deeds (see `Deed`) into those that anyone could cause for free, and those that took some
 * authority.
 */
import type { Composite, Member } from "../../../semantics/model.js";
import type { Module } from "../../../semantics/module.js";
import { isOutward } from "../../exposure/restrictions.js";
import { isSettable } from "../../exposure/views.js";
import { allMembersOf } from "../members.js";
import type { Access } from "./access.js";
import { callOf, deedsOf, writeOf, type Deed } from "./deeds.js";

export class FormerDeeds {
  /**
   * The deeds that anyone could cause, by the file whose functions did them. A faucet that mints for anyone does not
   * make minting free in another contract.
   */
  private readonly free = new Map<Module | undefined, Set<string>>();
  private readonly doers = new Map<string, Member>();

  constructor(private readonly access: Access) {
    for (const { before } of access.comparison.types())
      for (const member of before.isInterface ? [] : allMembersOf(before)) this.record(before, member);
  }

  /** The deeds of a member of the old version. For a function, being called is itself one. */
  of(member: Member): Deed[] {
    if (member.node.kind === "function") return [callOf(member), ...deedsOf(this.access.comparison.before, member)];
    return isSettable(member) ? [writeOf(member)] : [];
  }

  /** A member of the old version that did it, and that strangers could not simply call. */
  doerOf({ phrase }: Deed): Member | undefined {
    return this.doers.get(phrase);
  }

  /** Whether the old version kept from strangers what a function of the type `by` does in the new one. */
  wasReserved(deed: Deed, by: Composite): boolean {
    const { kind, phrase, subject } = deed;
    const homes = [by, subject].map(
      ({ module }) => module.contract && this.access.comparison.formerType(module.contract),
    );
    if (homes.some((home) => this.free.get(home?.module)?.has(phrase))) return false;
    if (kind === "use") return true;
    if (subject.kind === "composite") return this.doers.has(phrase) || this.wasKeptInside(subject);
    return this.doers.has(phrase) && (kind === "write" || this.wasPrivilege(subject));
  }

  /** Whether anybody could use the member on a value of their own. */
  wasOwners(type: Composite, member: Member): boolean {
    return isOutward(member) && this.access.strangers.before.canOwn(type);
  }

  private record(type: Composite, member: Member): void {
    const isOpen = this.access.strangers.before.canUse(type, member);
    const isFree = (isOpen || this.wasOwners(type, member)) && !this.access.asksForSomething("before", member);
    const free = this.free.get(type.module) ?? new Set<string>();
    this.free.set(type.module, free);
    for (const deed of this.of(member)) {
      if (isFree && (isOpen || isOfContract(deed))) free.add(deed.phrase);
      else if (!this.doers.has(deed.phrase)) this.doers.set(deed.phrase, member);
    }
  }

  /** An `Admin` that only the contract's initializer made. */
  private wasKeptInside(type: Composite): boolean {
    const { comparison, strangers } = this.access;
    const former = comparison.formerType(type);
    return former !== undefined && !strangers.before.canOwn(former) && strangers.after.canOwn(type);
  }

  /** To call a helper, or what anybody could call, is no deed in itself: what that does is. */
  private wasPrivilege(callee: Member): boolean {
    const { comparison, strangers } = this.access;
    const former = comparison.formerMember(callee);
    if (!former?.owner || former.owner.compositeKind === "struct" || !isOutward(former)) return false;
    return !strangers.before.canUse(former.owner, former) && this.access.effectOf(callee) !== undefined;
  }
}

/** Whether a deed is done with the contract's authority, and not just by an owner to their own value. */
export function isOfContract({ kind, subject }: Deed): boolean {
  if (subject.kind === "composite") return true;
  return kind === "write" && subject.owner?.compositeKind === "contract";
}
