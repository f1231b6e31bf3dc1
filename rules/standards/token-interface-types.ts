import type { CadenceRule } from "../../src/engine/rule.js";
import { formerNames, unbracedRequirements } from "../support/standards/requirement-types.js";

const tokenInterfaceTypes: CadenceRule = {
  name: "token-interface-types",
  family: "standards",
  severity: "error",
  fixes: "safe",
  summary: "The token standards' types, which became interfaces.",
  explanation: `\`NonFungibleToken.NFT\`, \`NonFungibleToken.Collection\` and \`FungibleToken.Vault\` are interfaces now, so as types they
stand in braces. \`NonFungibleToken.INFT\` is gone: it is \`NonFungibleToken.NFT\`.`,
  bad: `import "FungibleToken"

access(all) fun balanceOf(_ vault: &FungibleToken.Vault): UFix64 {
    return vault.balance
}`,
  good: `import "FungibleToken"

access(all) fun balanceOf(_ vault: &{FungibleToken.Vault}): UFix64 {
    return vault.balance
}`,
  check(context): void {
    for (const found of unbracedRequirements(context, ({ known }) => known !== undefined)) context.report(found);
    for (const found of formerNames(context, "NonFungibleToken.")) context.report(found);
  },
};

export default tokenInterfaceTypes;
