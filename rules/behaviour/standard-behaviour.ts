import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import { conformsToKnown } from "../../src/semantics/conformances.js";
import { routineOfMember } from "../../src/semantics/members.js";
import type { Composite, Type } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { compositesOf, underlying } from "../../src/semantics/types.js";
import { resolveType } from "../../src/semantics/written-types.js";
import { withAssertions, withoutParentheses, withParentheses } from "../../src/syntax/queries.js";
import type { Expression } from "../../src/syntax/tree.js";

/** By function, what a call of it now does. */
const changes: Readonly<Record<string, string>> = {
  "FungibleTokenSwitchboard.Switchboard.getSupportedVaultTypes":
    "For a forwarder, the switchboard now lists the vault types behind it. `getVaultTypesWithAddress` has the types that were added.",
  "FlowToken.Vault.getViews": "A FLOW vault had no views, and now has four.",
  "FlowToken.Vault.resolveView":
    "A FLOW vault resolved no view, and now resolves those of `FungibleTokenMetadataViews`.",
};

export default {
  name: "standard-behaviour",
  family: "behaviour",
  severity: "warning",
  fixes: "none",
  summary: "A function of a standard acts differently under the same signature",
  explanation: `| Where | Before | Since Cadence 1.0 |
| --- | --- | --- |
| A switchboard's \`getSupportedVaultTypes\` | The types that were added | For a forwarder, the vault types behind it |
| \`NFTStorefrontV2\`, a listing's \`borrowNFT\` | Aborted once the NFT was gone | \`nil\` |
| \`NFTStorefrontV2.createListing\` | Took a supertype of the NFT's as \`nftType\` | Aborts unless it is the very type |
| \`destroy\` of a storefront | Emitted \`StorefrontDestroyed\`, and \`ListingCompleted\` for each listing | Emits \`ResourceDestroyed\` |
| A vault's \`withdraw\` | Could return another token's vault | Aborts unless it returns its own type |
| A FLOW vault's \`getViews\` and \`resolveView\` | No views | The views of a token |`,
  bad: `import "NFTStorefrontV2"

pub fun main(owner: Address, id: UInt64): Bool {
    let store = getAuthAccount(owner).borrow<&NFTStorefrontV2.Storefront>(from: NFTStorefrontV2.StorefrontStoragePath)!
    return store.borrowListing(listingResourceID: id)!.borrowNFT() != nil
}
`,
  good: `import "NFTStorefrontV2"

access(all) fun isStale(_ listing: &{NFTStorefrontV2.ListingPublic}): Bool {
    return listing.isGhostListing()
}
`,
  check(context) {
    const { module, report } = context;
    if (!module.isLegacy) return;
    for (const [known, message] of Object.entries(changes))
      for (const { node } of module.facts.usesOf(known)) report({ at: node.name, message });
    checkListings(context);
    checkDestroyedStorefronts(context);
    for (const composite of module.composites) checkWithdraw(context, composite);
  },
} satisfies CadenceRule;

function checkListings({ module, report }: RuleContext): void {
  const callsOf = (name: string, ...owners: string[]): ReturnType<Module["facts"]["callsOf"]> =>
    owners.flatMap((owner) => module.facts.callsOf(`NFTStorefrontV2.${owner}.${name}`));
  for (const { node } of callsOf("borrowNFT", "Listing", "ListingPublic")) {
    if (withAssertions(node) !== withParentheses(node)) continue;
    const message = "A listing's `borrowNFT` aborted once the NFT or its capability was gone, and now gives `nil`.";
    report({ at: node.callee.kind === "member" ? node.callee.name : node, message });
  }
  for (const { node } of callsOf("createListing", "Storefront", "StorefrontManager")) {
    const value = node.arguments.find(({ label }) => label?.text === "nftType")?.value;
    const type = value && typeNamedBy(module, value);
    if (!value || !type || type.kind === "unknown" || concreteOf(type)) continue;
    report({
      at: value,
      message: "The storefront now aborts unless this is the NFT's own type: pass `nft.getType()`.",
    });
  }
}

/** `T` in `Type<T>()`. */
function typeNamedBy(module: Module, expression: Expression): Type | undefined {
  const node = withoutParentheses(expression);
  const written = node.kind === "call" && module.knownCallee(node) === "Type" ? node.typeArguments[0] : undefined;
  return written && resolveType(module, written);
}

function concreteOf(type: Type): Composite | undefined {
  return type.kind === "composite" && !type.isInterface ? type : undefined;
}

function checkDestroyedStorefronts({ module, report }: RuleContext): void {
  if (!module.imports.some(({ name }) => name.startsWith("NFTStorefront"))) return;
  for (const node of [...module.facts.routines.values()].flatMap(({ destroys }) => destroys)) {
    const destroyed = compositesOf(underlying(module.typeOf(node.operand)));
    if (!destroyed.some(({ known }) => /^NFTStorefront(V2)?\.Storefront$/.test(known ?? ""))) continue;
    const message =
      "Destroying a storefront no longer emits `StorefrontDestroyed`, nor `ListingCompleted` for its listings: remove them first.";
    report({ at: node, message });
  }
}

function checkWithdraw({ module, report }: RuleContext, vault: Composite): void {
  const withdraw = vault.members.get("withdraw");
  if (!withdraw || vault.isInterface || !conformsToKnown(vault, "FungibleToken.Vault")) return;
  for (const { value } of routineOfMember(withdraw)?.returns ?? []) {
    const returned = value && concreteOf(module.typeOf(value));
    if (!returned || returned === vault) continue;
    const message = `The standard now aborts unless a vault's \`withdraw\` returns its own type, and this is a \`${returned.qualifiedName}\`.`;
    report({ at: value, message });
  }
}
