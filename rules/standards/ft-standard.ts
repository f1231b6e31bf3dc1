import { replace } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import { Speller } from "../support/edits/spelling.js";
import { oldFactories } from "../support/standards/factories.js";
import { conformanceFaults } from "../support/standards/standard-conformance.js";
import { supplyReadsIn, supplyViewTypeIn } from "../support/standards/total-supply.js";

const factory = { known: "FungibleToken.createEmptyVault", label: "vaultType", typeName: "Vault" };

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
    for (const found of conformanceFaults(context, "FungibleToken")) context.report(found);
    for (const found of oldFactories(context, factory)) context.report(found);
    reportSupplyReads(context);
  },
};

function reportSupplyReads({ module, analysis, report }: RuleContext): void {
  for (const node of supplyReadsIn(module)) {
    const speller = new Speller(module, analysis);
    const view = supplyViewTypeIn(speller);
    const resolve = `resolveContractView(resourceType: nil, viewType: Type<${view}>())`;
    const edit = replace(
      module,
      node,
      "(",
      { start: node.start, end: node.name.start },
      `${resolve}! as! ${view}).supply`,
    );
    const unsafe =
      "It aborts for a token that has no `TotalSupply` view. FLOW has one, and so do the tokens that are migrated in the same run.";
    report({
      at: node.name,
      message: "`FungibleToken` no longer requires `totalSupply`: ask the contract for its `TotalSupply` view.",
      fix: node.optional
        ? undefined
        : { title: "Resolve the `TotalSupply` view", edits: [edit, ...speller.imports], unsafe },
    });
  }
}

export default ftStandard;
