/** Where the names that 1.0 took away lead today. */
import { builtins, formerStandards, formerTests, knownType } from "./known.js";
import type { Composite, Member } from "./model.js";

const formerTypes: ReadonlyMap<string, string> = new Map([
  ["NonFungibleToken.INFT", "NonFungibleToken.NFT"],
  ["MetadataViews.Resolver", "ViewResolver.Resolver"],
  ["MetadataViews.ResolverCollection", "ViewResolver.ResolverCollection"],
  ["Test.Account", "Test.TestAccount"],
]);

/** The declaration that a type's old qualified name leads to. */
export function formerType(qualifiedName: string): Composite | undefined {
  if (qualifiedName === "Test.Blockchain") return formerTestType("FormerBlockchain");
  if (qualifiedName === "Test.Configuration") return formerTestType("FormerConfiguration");
  const successor = formerTypes.get(qualifiedName);
  return successor === undefined ? undefined : knownType(successor);
}

function formerTestType(name: string): Composite | undefined {
  return formerTests().composites.find((it) => it.name === name);
}

/** `Listing{ListingPublic}` loses its base, because the storefronts now hand out the interface alone. */
export const typesKnownByInterface: ReadonlySet<string> = new Set(["NFTStorefront.Listing", "NFTStorefrontV2.Listing"]);

/** What the standards' interfaces require only since 1.0: an old function of such a name was not public through them. */
export const addedToStandards: ReadonlySet<string> = new Set([
  "FungibleToken.Provider.isAvailableToWithdraw",
  "FungibleToken.Receiver.isSupportedVaultType",
  "NonFungibleToken.CollectionPublic.forEachID",
  "NonFungibleToken.CollectionPublic.getLength",
  "NonFungibleToken.NFT.createEmptyCollection",
  "NonFungibleToken.NFT.getAvailableSubNFTS",
  "NonFungibleToken.NFT.getSubNFT",
  "NonFungibleToken.Receiver.getSupportedNFTTypes",
  "NonFungibleToken.Receiver.isSupportedNFTType",
]);

/** The members that moved from an account to its `storage`. */
export const movedToStorage: ReadonlyMap<string, string> = new Map([
  ..."save load copy borrow type check forEachStored forEachPublic storagePaths publicPaths"
    .split(" ")
    .map((name): [string, string] => [name, name]),
  ["storageUsed", "used"],
  ["storageCapacity", "capacity"],
]);

const formerBuiltins: ReadonlyMap<string, string> = new Map([
  ["Account", "FormerAccount"],
  ["Account.Contracts", "FormerContracts"],
  ["Account.Capabilities", "FormerCapabilities"],
  ["PublicKey", "FormerPublicKey"],
]);

const formerOfStandards: ReadonlyMap<string, string> = new Map([
  ["NonFungibleToken.CollectionPublic", "FormerCollection"],
  ["FungibleTokenSwitchboard.SwitchboardPublic", "FormerSwitchboard"],
  ["FlowToken.Administrator", "FormerFlowAdministrator"],
  ["ViewResolver", "FormerViewResolver"],
  ["MetadataViews.NFTCollectionData", "FormerViewData"],
  ["FungibleTokenMetadataViews.FTVaultData", "FormerViewData"],
]);

/** A member that one of our declarations had before 1.0. */
export function formerMember(composite: Composite, name: string): Member | undefined {
  const { known } = composite;
  if (!known) return undefined;
  if (known === "Test" || known === "FormerBlockchain")
    return formerTestType("FormerTest")?.members.get(name) ?? knownType("Test").members.get(name);
  const moved = known === "Account" ? movedToStorage.get(name) : undefined;
  if (moved) return knownType("Account.Storage").members.get(moved);
  const builtin = formerBuiltins.get(known);
  const standard = formerOfStandards.get(known);
  const holder = builtin
    ? builtins().globalTypes.get(builtin)
    : standard && formerStandards().globalTypes.get(standard);
  return holder && holder.kind === "composite" ? holder.members.get(name) : undefined;
}
