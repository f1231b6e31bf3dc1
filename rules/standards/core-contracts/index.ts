import type { CadenceRule, RuleContext } from "../../../src/engine/rule.js";
import { replace } from "../../../src/engine/fix.js";
import { addressOf } from "../../../src/project/imports.js";
import { knownContracts } from "../../../src/semantics/declarations/catalogue.js";
import { callOf } from "../../../src/syntax/queries.js";
import { oldBorrowFunctions } from "../../support/standards/borrow-functions.js";
import { reportFlowBurners } from "./flow-burner.js";
import { reportProviderTypes } from "./provider-types.js";

const coreContracts: CadenceRule = {
  name: "core-contracts",
  family: "standards",
  severity: "error",
  fixes: "mixed",
  summary: "Uses of the core contracts whose signatures or addresses changed.",
  explanation: `The storefronts want a provider capability to a whole \`NonFungibleToken.Collection\`, and the first one's \`borrowNFT\`
returns an optional. The switchboard's \`getVaultTypes\` is gone. On the emulator, two of the standards moved to the account
of \`FungibleToken\`.

FlowToken has no \`Burner\` any more: one that a function makes, uses and destroys becomes a call of \`Burner.burn\`.
Registering a node now takes a proof of possession of the staking key, which only its operator has.
The entitlements that the core contracts ask for are added by \`missing-entitlement\`.`,
  bad: `import "FungibleTokenSwitchboard"

access(all) fun typesOf(_ board: &FungibleTokenSwitchboard.Switchboard): [Type] {
    return board.getVaultTypes()
}`,
  good: `import "FungibleTokenSwitchboard"

access(all) fun typesOf(_ board: &FungibleTokenSwitchboard.Switchboard): [Type] {
    return board.getVaultTypesWithAddress().keys
}`,
  dependsOnAge: true,
  check(context): void {
    const { module, report } = context;
    for (const found of oldBorrowFunctions(context, ({ known }) => known?.startsWith("NFTStorefront.") === true))
      report(found);
    reportProviderTypes(context);
    reportMovedAddresses(context);
    for (const { node } of module.facts.usesOf("FormerSwitchboard.getVaultTypes")) {
      const call = callOf(node);
      const edits = call && [
        replace(
          module,
          { start: node.name.start, end: call.end },
          `getVaultTypesWithAddress()${node.optional ? "?." : "."}keys`,
        ),
      ];
      report({
        at: node.name,
        message: "The switchboard's `getVaultTypes` is gone: write `getVaultTypesWithAddress().keys`.",
        fix: edits && { title: "Use `getVaultTypesWithAddress`", edits },
      });
    }
    reportFlowBurners(context);
    for (const { node, callee, signature } of module.facts.calls) {
      const wantsProof =
        callee?.kind === "member" &&
        callee.known !== undefined &&
        signature?.parameters.some(({ label }) => label === "stakingKeyPoP");
      if (!wantsProof || node.arguments.some(({ label }) => label?.text === "stakingKeyPoP")) continue;
      report({
        at: node,
        message:
          "Registering a node now takes `stakingKeyPoP`, the operator's proof of possession of the staking key: add it as a parameter.",
      });
    }
  },
};

function reportMovedAddresses({ module, report }: RuleContext): void {
  for (const { node, name, target } of module.isLegacy ? module.imports : []) {
    const contract = target?.isKnown ? knownContracts.get(name) : undefined;
    const address = addressOf(node);
    // Short addresses are also those of playgrounds, where nothing moved.
    if (!address || address.startsWith("0000") || !contract?.formerAddresses.includes(address) || node.names.length > 1)
      continue;
    const moved = `0x${contract.addresses.emulator}`;
    const fix = {
      title: `Import from ${moved}`,
      edits: [replace(module, node.location, moved)],
      age: "depends" as const,
    };
    report({ at: node.location, message: `On the emulator, \`${name}\` moved to ${moved}.`, fix });
  }
}

export default coreContracts;
