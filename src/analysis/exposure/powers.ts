/** Whether holding a value lets its holder change something. */
import { ancestryOf, isKnownKind, visibilityOf, yieldOf } from "../../semantics/members.js";
import type { Composite, Member, ReferenceType, Type } from "../../semantics/model.js";
import { anyResource, compositesOf, isAccount, isResource, partsOf, unwrapped } from "../../semantics/types.js";
import type { Effects } from "../effects/effects.js";
import type { Hierarchy } from "../hierarchy.js";

/** Interfaces of the standards that are made to be published. */
export const publicStandards: ReadonlySet<string> = new Set([
  "FungibleToken.Receiver",
  "FungibleToken.Balance",
  "NonFungibleToken.Receiver",
  "NonFungibleToken.CollectionPublic",
  "NonFungibleToken.NFT",
  "ViewResolver.Resolver",
  "ViewResolver.ResolverCollection",
  "FungibleTokenSwitchboard.SwitchboardPublic",
  "NFTStorefront.StorefrontPublic",
  "NFTStorefront.ListingPublic",
  "NFTStorefrontV2.StorefrontPublic",
  "NFTStorefrontV2.ListingPublic",
]);

/** The members that code outside the account can name, own and inherited. */
export function outwardMembersOf(composite: Composite): readonly Member[] {
  return (composite.outwardMembers ??= findOutwardMembers(composite));
}

function findOutwardMembers(composite: Composite): Member[] {
  const byName = new Map<string, Member>();
  for (const { members } of [composite, ...ancestryOf(composite).interfaces]) {
    for (const member of members.values()) if (!byName.has(member.name)) byName.set(member.name, member);
  }
  return [...byName.values()].filter(
    ({ node }) =>
      (node.kind === "field" || node.kind === "function") && ["all", "entitled"].includes(visibilityOf(node)),
  );
}

/** The interfaces that a reference limited its holder to before 1.0. None where it could reach every member. */
export function restrictionOf({
  slot,
  target,
}: Pick<ReferenceType, "slot" | "target">): readonly Composite[] | undefined {
  if (slot.origin !== "written") return target.kind === "intersection" ? target.interfaces : undefined;
  return slot.wasCastable ? undefined : slot.restriction;
}

const LONGEST_CHAIN = 200;

export class Powers {
  private readonly solved = new Map<Member, boolean>();
  /** The members that the current question has led to, in place and in a copy. Each is looked at once. */
  private readonly seen = { inPlace: new Set<Member>(), copied: new Set<Member>() };
  private depth = 0;

  constructor(
    private readonly hierarchy: Hierarchy,
    private readonly effects: Effects,
  ) {}

  /** Whether using a member has an effect, or yields something that can have one. */
  ofMember(member: Member): boolean {
    const known = this.solved.get(member);
    if (known !== undefined) return known;
    const result = this.once(
      this.seen.inPlace,
      member,
      () => member.node.access?.level === "pub(set)" || this.effects.ofMember(member) || this.ofYield(member),
    );
    if (result) this.solved.set(member, true);
    return result;
  }

  private once(seen: Set<Member>, member: Member, isPowerful: () => boolean): boolean {
    if (seen.has(member)) return false;
    seen.add(member);
    // A chain of types too long to follow is taken to lead to a power.
    const result = ++this.depth > LONGEST_CHAIN || isPowerful();
    if (--this.depth > 0) return result;
    // A "no" on the way may rest on a member that was still being looked at, so it only counts if all ends in one.
    if (!result) for (const harmless of this.seen.inPlace) this.solved.set(harmless, false);
    this.seen.inPlace.clear();
    this.seen.copied.clear();
    return result;
  }

  /** `isInPlace`: the holder works on the original, as with a field, and not on a copy. */
  ofType(type: Type, isInPlace: boolean): boolean {
    switch (type.kind) {
      case "unknown":
      case "function":
        return true;
      case "capability":
        return !type.borrowType || this.ofType(type.borrowType, false);
      case "reference":
        return this.ofReference(type);
      case "composite":
      case "intersection":
        return compositesOf(type).some((it) => this.ofValue(it, isInPlace));
      case "primitive":
        return type === anyResource;
      default:
        return partsOf(type).some((part) => this.ofType(part, isInPlace));
    }
  }

  ofYield(member: Member): boolean {
    const type = yieldOf(member);
    const isField = member.node.kind === "field";
    if (member.known) return member.node.access?.level === "entitled";
    return isField && isResource(type) ? true : this.ofType(type, isField);
  }

  private ofReference(type: ReferenceType): boolean {
    const { target, slot } = type;
    if (isAccount(target))
      return (
        slot.origin !== "written" ||
        slot.granted.length > 0 ||
        /^(&\s*)?AuthAccount|^auth/.test(slot.module.spellingOf(slot.node))
      );
    if (target.kind === "array" || target.kind === "dictionary") return true;
    const restriction = restrictionOf(type);
    if (restriction) return restriction.some((it) => this.ofValue(it, true));
    if (slot.origin === "written" && slot.wasCastable && target.kind !== "composite") {
      const conformers = compositesOf(target).flatMap((it) =>
        this.hierarchy.conformersOf(it).filter(({ module }) => !it.known || module === slot.module),
      );
      return conformers.length === 0 || conformers.some((it) => this.ofValue(it, true));
    }
    return this.ofType(unwrapped(target), true);
  }

  private ofValue(composite: Composite, isInPlace: boolean): boolean {
    if (composite.compositeKind === "enum") return false;
    if (composite.known) return composite.compositeKind === "resource" && !publicStandards.has(composite.known);
    return outwardMembersOf(composite).some((member) => {
      if (this.isPublicByStandard(member)) return false;
      if (isInPlace || composite.compositeKind !== "struct") return this.ofMember(member);
      // A copy of a struct is harmless, unless it carries a power or acts on something else.
      if (member.node.kind === "field") return this.carries(member);
      return (
        this.hierarchy
          .implementationsOf(member)
          .some((it) => this.effects.reachOf(it.module.facts.routines.get(it.node)) === "world") || this.carries(member)
      );
    });
  }

  private carries(member: Member): boolean {
    return this.once(this.seen.copied, member, () => this.ofType(yieldOf(member), false));
  }

  private isPublicByStandard(member: Member): boolean {
    const { owner, name } = member;
    if (!owner) return false;
    if (name === "ownedNFTs") return isKnownKind(owner, "NonFungibleToken.Collection");
    return [owner, ...ancestryOf(owner).interfaces].some(
      (it) => publicStandards.has(it.known ?? "") && it.members.has(name),
    );
  }
}
