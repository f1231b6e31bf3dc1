/** What an old reference type showed of its value. */
import { ancestryOf } from "../../semantics/conformances.js";
import { visibilityOf } from "../../semantics/members.js";
import type { Composite, Member, ReferenceType } from "../../semantics/model.js";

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

/** Whether code outside the account can name it. */
export function isOutward(member: Member | undefined): boolean {
  return member !== undefined && ["all", "entitled"].includes(visibilityOf(member.node));
}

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
    (member) => (member.node.kind === "field" || member.node.kind === "function") && isOutward(member),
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
