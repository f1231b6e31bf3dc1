import type { CadenceRule } from "../../src/engine/rule.js";
import { reportFactories } from "../support/standards/factories.js";
import { reportConformance } from "../support/standards/standard-conformance.js";
import { reportSupplyReads } from "../support/standards/total-supply.js";

const ftStandard: CadenceRule = {
  name: "ft-standard",
  family: "standards",
  severity: "error",
  fixes: "mixed",
  summary: "A token contract, or a caller of one, short of FungibleToken v2.",
  explanation: `The vault lists its new conformance and \`withdraw\` is guarded. Each new requirement gets a working body, made from the
contract's own code; receivers and providers that are not vaults get theirs too. \`createEmptyVault\` takes the vault's type.

For a provider whose balance is not in sight, \`isAvailableToWithdraw\` is a guess, and so unsafe. The supply that a
destructor kept is the concern of \`custom-destructor\`.

\`totalSupply\` can no longer be read through the interface, as from \`contracts.borrow<&FungibleToken>\`. An unsafe fix asks
for the \`TotalSupply\` view, which the project's own tokens then get.`,
  bad: `import "FlowToken"

access(all) fun emptyVault(): @FlowToken.Vault {
    return <-FlowToken.createEmptyVault()
}`,
  good: `import "FlowToken"

access(all) fun emptyVault(): @FlowToken.Vault {
    return <-FlowToken.createEmptyVault(vaultType: Type<@FlowToken.Vault>())
}`,
  dependsOnAge: true,
  check(context): void {
    reportConformance(context, "FungibleToken");
    reportFactories(context, { known: "FungibleToken.createEmptyVault", label: "vaultType", typeName: "Vault" });
    reportSupplyReads(context);
  },
};

export default ftStandard;
