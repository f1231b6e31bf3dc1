import { replace, type Fix } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import { addressOf } from "../../src/project/imports.js";
import type { KnownContract } from "../../src/semantics/declarations/catalogue.js";
import type { Import, Module } from "../../src/semantics/module.js";
import { oldStandardOf } from "../../src/semantics/standard-copies.js";

const COPY = `// file: ViewResolver.cdc
pub contract interface ViewResolver {}`;

const standardCopy: CadenceRule = {
  name: "standard-copy",
  family: "standards",
  severity: "error",
  fixes: "safe",
  summary: "An import of the project's own copy of a standard, from before 1.0.",
  explanation: `A copy of a standard is never migrated: today's networks and the emulator have the current standard, and the project is
checked against that. The fix turns an import by path into \`import "Name"\`, which the Flow CLI looks up in flow.json, and
\`flow-json\` makes that a dependency. An import from the emulator account to which the project deployed the copy gets the
standard's address.

Without a flow.json there is no fix, since your own code must be what resolves the path. Put the current standard in the
copy's place, or run \`flow init --config-only\` and fix again.`,
  bad: `// file: get_type.cdc
import ViewResolver from "./ViewResolver.cdc"
${COPY}`,
  good: `// file: get_type.cdc
import "ViewResolver"
${COPY}`,
  check(context): void {
    const { module, analysis } = context;
    for (const imported of module.imports) {
      if (!imported.target?.isKnown) continue;
      const copy = module.source.origin === "file" ? analysis.program.copyNamedBy(module, imported) : undefined;
      const standard = imported.node.locationKind === "string" ? oldStandardOf(copy) : undefined;
      if (standard) reportPath(context, imported, standard);
      else reportConfigured(context, imported);
    }
  },
};

function reportPath({ module, analysis, report }: RuleContext, { node }: Import, { name }: KnownContract): void {
  const problem = `This imports a copy of \`${name}\` from before 1.0`;
  if (!analysis.program.resolver.configOf(module.path)) {
    const remedy =
      "put the current standard in its place, or add a flow.json with `flow init --config-only` and fix again";
    return report({ at: node, message: `${problem}: ${remedy}.` });
  }
  const isPlain = node.names.length <= 1 && node.names[0]?.alias === undefined;
  const edit = isPlain ? replace(module, node, `import "${name}"`) : replace(module, node.location, `"${name}"`);
  report({
    at: node,
    message: `${problem}: write \`import "${name}"\`.`,
    fix: { title: "Import it by name", edits: [edit] },
  });
}

/** Imports by name or address, which flow.json leads to an old copy. */
function reportConfigured({ module, analysis: { program }, report }: RuleContext, { node, name }: Import): void {
  const config = program.resolver.configOf(module.path);
  const entry = config?.contracts.get(name);
  const standard = oldStandardOf(program.copyAt(entry?.source));
  if (!config || !standard) return;
  if (node.locationKind === "string" && node.location.text === name && !config.isTarget) {
    const message = `flow.json leads this import to a copy of \`${name}\` from before 1.0: fix flow.json too.`;
    return report({ at: node, message });
  }
  const address = addressOf(node);
  if (!address || address !== entry?.addresses.get("emulator") || !hasLeft(standard, address)) return;
  const moved = `0x${standard.addresses.emulator}`;
  report({
    at: node.location,
    message: `This is where the project deployed its copy of \`${name}\`. The emulator has the standard at ${moved}.`,
    fix: config.isTarget && node.names.length === 1 ? addressFix(module, node, moved) : undefined,
  });
}

/** The addresses that the standard itself has left are for `core-contracts`. */
function hasLeft({ addresses, formerAddresses }: KnownContract, address: string): boolean {
  return addresses.emulator !== undefined && ![...Object.values(addresses), ...formerAddresses].includes(address);
}

function addressFix(module: Module, node: Import["node"], address: string): Fix {
  return { title: `Import from ${address}`, edits: [replace(module, node.location, address)] };
}

export default standardCopy;
