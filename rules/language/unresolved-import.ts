import type { CadenceRule } from "../../src/engine/rule.js";
import { knownContracts } from "../../src/semantics/declarations/catalogue.js";
import { isPlaceholder } from "../../src/semantics/written-types.js";

const unresolvedImport: CadenceRule = {
  name: "unresolved-import",
  family: "language",
  severity: "warning",
  fixes: "none",
  summary: "An import that is found nowhere, or an old copy of a standard.",
  explanation: `Imports are resolved by path, by flow.json and by the contract's name; the standards and core contracts are built in.
What comes from an import that is found nowhere has no known type, so findings that need its type are not made, and
fixes that would have to guess are not offered. Add its source to the project, for example with
\`flow dependencies install\`.

A copy of a standard is never migrated. The project is checked against the deployed standard instead, and the copy is
reported once, with the command that replaces it.`,
  bad: `import "Nowhere"

access(all) fun main(): Int {
    return Nowhere.count
}`,
  good: `import "FlowToken"

access(all) fun main(): UFix64 {
    return FlowToken.totalSupply
}`,
  checksStandardCopies: true,
  check({ module, report }): void {
    const { contract, tree } = module;
    if (module.isStandardCopy) {
      if (
        contract?.node.kind !== "composite" ||
        (!tree.hasOldSyntax && tree.hasNewSyntax) ||
        module.source.origin !== "file"
      )
        return;
      const address = knownContracts.get(contract.name)?.addresses.mainnet;
      const remedy = address
        ? `replace it with \`flow dependencies install mainnet://${address}.${contract.name}\``
        : "remove it";
      if (tree.hasOldSyntax)
        report({
          at: contract.node.name,
          message: `This is an old copy of the standard \`${contract.name}\`, which is not migrated: ${remedy}.`,
        });
      return;
    }
    for (const { node, name, target } of module.imports) {
      const isNamedByTemplate =
        node.names.length > 0
          ? node.names.some((it) => isPlaceholder(module, it.name))
          : isPlaceholder(module, node.location);
      if (target || node.locationKind === "identifier" || isNamedByTemplate || module.source.origin === "documentation")
        continue;
      const remedy = `Add its source to the project, or run \`flow dependencies install mainnet://<address>.${name}\``;
      report({
        at: node,
        message: `Cannot find \`${name}\`, so the code that uses it is only partly checked and fixed. ${remedy}.`,
      });
    }
  },
};

export default unresolvedImport;
