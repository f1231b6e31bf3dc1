/** Working bodies for what the standards now require, made from what the contract already has. */
import type { Analysis } from "../../../src/analysis/analysis.js";
import { conformsToKnown, isKnownKind } from "../../../src/semantics/conformances.js";
import { typeOfMember } from "../../../src/semantics/members.js";
import type { Composite } from "../../../src/semantics/model.js";
import { unwrapped } from "../../../src/semantics/types.js";
import { indented, type Line } from "../edits/layout.js";
import type { Speller } from "../edits/spelling.js";
import { contractViewsOf } from "./contract-views.js";
import { supplyViewOf } from "./total-supply.js";

export interface Body {
  readonly lines: readonly Line[];
  /** Why it may not be what the author would write. */
  readonly doubt?: string;
  /** It returns nothing but `[]`, `{}` or `nil`. */
  readonly isEmpty: boolean;
}

type Writer = (composite: Composite, speller: Speller, analysis: Analysis) => Body | undefined;

const EMPTY_RETURNS = new Set(["return []", "return {}", "return nil"]);

function fun(signature: string, ...statements: Line[]): Body {
  const isEmpty = statements.every((line) => typeof line === "string" && EMPTY_RETURNS.has(line));
  return { lines: [`access(all) ${signature} {`, ...indented(statements), "}"], isEmpty };
}

/** The contract's concrete types of a standard's kind, the one with the standard's name first. */
export function tokenTypesOf(composite: Composite, known: string): Composite[] {
  const found = composite.module.composites.filter((it) => !it.isInterface && conformsToKnown(it, known));
  return found.sort((a, b) => Number(known.endsWith(`.${b.name}`)) - Number(known.endsWith(`.${a.name}`)));
}

/** An expression for a new, empty collection or vault. */
function emptyOf(
  type: Composite | undefined,
  speller: Speller,
  standard: "NonFungibleToken" | "FungibleToken",
): string | undefined {
  const contract = type?.container;
  if (!type || !contract) return undefined;
  const isNft = standard === "NonFungibleToken";
  if (conformsToKnown(contract, standard) && type.name === (isNft ? "Collection" : "Vault")) {
    const created = isNft ? (tokenTypesOf(type, "NonFungibleToken.NFT")[0] ?? type) : type;
    return `${contract.name}.${isNft ? "createEmptyCollection(nftType" : "createEmptyVault(vaultType"}: Type<@${speller.name(created)}>())`;
  }
  const initializer = type.initializer && typeOfMember(type.initializer);
  const labels = initializer?.kind === "function" ? initializer.parameters.map(({ label }) => label).join() : "";
  return labels === (isNft ? "" : "balance") ? `create ${type.name}(${isNft ? "" : "balance: 0.0"})` : undefined;
}

function factory(name: string, result: string, value: string | undefined): Body | undefined {
  return value === undefined ? undefined : fun(`fun ${name}(): @{${result}}`, `return <-${value}`);
}

function nftTypes(composite: Composite, speller: Speller): string[] {
  return tokenTypesOf(composite, "NonFungibleToken.NFT").map((it) => `Type<@${speller.name(it)}>()`);
}

function isAvailableToWithdraw(composite: Composite): Body {
  const signature = "view fun isAvailableToWithdraw(amount: UFix64): Bool";
  if (composite.members.get("balance")?.node.kind === "field") return fun(signature, "return amount <= self.balance");
  const sources = [...composite.members.values()].flatMap((member) => {
    const type = typeOfMember(member);
    const provider = type.kind === "capability" ? type.borrowType : type;
    if (
      member.node.kind !== "field" ||
      !provider ||
      provider !== unwrapped(provider) ||
      !isKnownKind(provider, "FungibleToken.Provider")
    )
      return [];
    return [
      type.kind === "capability"
        ? `self.${member.name}.borrow()?.isAvailableToWithdraw(amount: amount) ?? false`
        : `self.${member.name}.isAvailableToWithdraw(amount: amount)`,
    ];
  });
  const doubt =
    sources.length === 1
      ? "asks the vault behind it, whatever limits `withdraw` adds"
      : "answers false, because the provider's balance is not in sight";
  return {
    ...fun(signature, `return ${sources.length === 1 ? sources[0] : "false"}`),
    doubt: `\`isAvailableToWithdraw\` ${doubt}.`,
  };
}

export const requirementBodies: ReadonlyMap<string, Writer> = new Map<string, Writer>([
  ["ViewResolver.Resolver.getViews", () => fun("view fun getViews(): [Type]", "return []")],
  ["ViewResolver.Resolver.resolveView", () => fun("fun resolveView(_ view: Type): AnyStruct?", "return nil")],
  [
    "ViewResolver.getContractViews",
    (contract) => fun("view fun getContractViews(resourceType: Type?): [Type]", contractViewsOf(contract).list),
  ],
  [
    "ViewResolver.resolveContractView",
    (contract, speller, analysis) =>
      fun(
        "fun resolveContractView(resourceType: Type?, viewType: Type): AnyStruct?",
        ...supplyViewOf(analysis, contract, speller),
        ...contractViewsOf(contract).resolve,
      ),
  ],
  [
    "NonFungibleToken.NFT.createEmptyCollection",
    (nft, speller) =>
      factory(
        "createEmptyCollection",
        `${speller.known("NonFungibleToken")}.Collection`,
        emptyOf(tokenTypesOf(nft, "NonFungibleToken.Collection")[0], speller, "NonFungibleToken"),
      ),
  ],
  [
    "NonFungibleToken.Collection.createEmptyCollection",
    (collection, speller) =>
      factory(
        "createEmptyCollection",
        `${speller.known("NonFungibleToken")}.Collection`,
        emptyOf(collection, speller, "NonFungibleToken"),
      ),
  ],
  [
    "NonFungibleToken.Receiver.getSupportedNFTTypes",
    (receiver, speller) =>
      fun(
        "view fun getSupportedNFTTypes(): {Type: Bool}",
        `return {${nftTypes(receiver, speller)
          .map((type) => `${type}: true`)
          .join(", ")}}`,
      ),
  ],
  [
    "NonFungibleToken.Receiver.isSupportedNFTType",
    () => fun("view fun isSupportedNFTType(type: Type): Bool", "return self.getSupportedNFTTypes()[type] ?? false"),
  ],
  [
    "NonFungibleToken.CollectionPublic.getLength",
    () => fun("view fun getLength(): Int", "return self.getIDs().length"),
  ],
  [
    "NonFungibleToken.CollectionPublic.forEachID",
    () =>
      fun(
        "fun forEachID(_ f: fun(UInt64): Bool)",
        "for id in self.getIDs() {",
        "\tif !f(id) {",
        "\t\tbreak",
        "\t}",
        "}",
      ),
  ],
  [
    "FungibleToken.Vault.createEmptyVault",
    (vault, speller) =>
      factory("createEmptyVault", `${speller.known("FungibleToken")}.Vault`, emptyOf(vault, speller, "FungibleToken")),
  ],
  ["FungibleToken.Provider.isAvailableToWithdraw", isAvailableToWithdraw],
  // The default that the old standard gave to receivers other than vaults.
  [
    "FungibleToken.Receiver.getSupportedVaultTypes",
    () => fun("view fun getSupportedVaultTypes(): {Type: Bool}", "return {}"),
  ],
  [
    "FungibleToken.Receiver.isSupportedVaultType",
    () => fun("view fun isSupportedVaultType(type: Type): Bool", "return self.getSupportedVaultTypes()[type] ?? false"),
  ],
]);
