import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import type { Import } from "../../src/semantics/module.js";
import { dependencyOn, oldStandardOf } from "../../src/semantics/standard-copies.js";
import { isPlaceholder } from "../../src/semantics/type-names.js";

const unresolvedImport: CadenceRule = {
  name: "unresolved-import",
  family: "language",
  severity: "warning",
  fixes: "none",
  summary: "An import that is found nowhere or whose path leads nowhere, or an old copy of a standard.",
  explanation: `Imports are resolved by path, by flow.json and by the contract's name; the standards and core contracts are built in.
What comes from an import that is found nowhere has no known type, so findings that need its type are not made, and
fixes that would have to guess are not offered. Add its source to the project, for example with
\`flow dependencies install\`.

An import whose path leads to no file, or to another contract, is checked against the contract of its name. The Flow CLI
does not look that far, so it is reported too.

A copy of a standard is never migrated. The project is checked against the deployed standard instead, and the copy is
reported once. Its imports are for \`standard-copy\`.`,
  bad: `import "Nowhere"

access(all) fun main(): Int {
    return Nowhere.count
}`,
  good: `import "FlowToken"

access(all) fun main(): UFix64 {
    return FlowToken.totalSupply
}`,
  checksStandardCopies: true,
  check(context): void {
    const { module } = context;
    if (module.isStandardCopy) return reportCopy(context);
    if (module.source.origin === "documentation") return;
    for (const imported of module.imports) {
      const { node } = imported;
      const isNamedByTemplate =
        node.names.length > 0
          ? node.names.some((it) => isPlaceholder(module, it.name))
          : isPlaceholder(module, node.location);
      const message = isNamedByTemplate ? undefined : problemWith(context, imported);
      if (message) context.report({ at: node, message });
    }
  },
};

function reportCopy({ module, report }: RuleContext): void {
  const standard = oldStandardOf(module);
  if (!standard || module.contract?.node.kind !== "composite" || module.source.origin === "documentation") return;
  const remedy = `Once nothing uses it, delete it: the standard is ${dependencyOn(standard)?.source ?? "deployed"}`;
  report({
    at: module.contract.node.name,
    message: `This is an old copy of the standard \`${standard.name}\`, which is not migrated. ${remedy}.`,
  });
}

function problemWith({ module, analysis: { program } }: RuleContext, imported: Import): string | undefined {
  const { node, name, target } = imported;
  if (!target) {
    const remedy = `Add its source to the project, or run \`flow dependencies install mainnet://<address>.${name}\``;
    return `Cannot find \`${name}\`, so the code that uses it is only partly checked and fixed. ${remedy}.`;
  }
  // A path in a host's string is relative to nothing.
  const isPath =
    module.source.origin === "file" && node.locationKind === "string" && /\.cdc$|\//.test(node.location.text);
  if (!isPath || isPlaceholder(module, node.location)) return undefined;
  if (program.resolver.exact(module.source, node, name) ?? program.copyNamedBy(module, imported)) return undefined;
  return `This path does not lead to \`${name}\`. Correct it, or write \`import "${name}"\` and list the contract in flow.json.`;
}

export default unresolvedImport;
