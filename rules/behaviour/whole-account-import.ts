import { insert } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { ancestryOf } from "../../src/semantics/conformances.js";
import type { Module } from "../../src/semantics/module.js";
import { someType } from "../../src/semantics/types.js";
import { walk } from "../../src/syntax/walk.js";

export default {
  name: "whole-account-import",
  family: "behaviour",
  severity: "warning",
  fixes: "safe",
  dependsOnAge: true,
  summary: "An import of a whole account, which fails if any contract there was not migrated",
  explanation: `\`import 0x01\` loads every contract of the account, used or not. One of them that no longer compiles is enough
to make the import fail, and so is a new one whose name the file has already.

The fix names the contracts that the file uses. There is none while a name is found neither in the project nor among the
standards.`,
  bad: `import 0x1654653399040a61

pub fun main(): UFix64 {
    return FlowToken.totalSupply
}
`,
  good: `import FlowToken from 0x1654653399040a61

access(all) fun main(): UFix64 {
    return FlowToken.totalSupply
}
`,
  check({ module, report }) {
    if (!module.isLegacy) return;
    for (const node of module.tree.declarations) {
      if (node.kind !== "import" || node.locationKind !== "address" || node.names.length > 0) continue;
      const names = module.imports.filter((it) => it.node === node && it.target).map(({ name }) => name);
      const edits = [insert(module, node.location.start, `${names.join(", ")} from `)];
      report({
        at: node,
        message:
          "This loads every contract of the account, and fails if one of them was not migrated to Cadence 1.0: name those that you use.",
        fix:
          names.length > 0 && isResolved(module) ? { title: "Name the contracts", edits, age: "depends" } : undefined,
      });
    }
  },
} satisfies CadenceRule;

/** Whether we know what every name in the module stands for. */
function isResolved(module: Module): boolean {
  let isKnown = ![...module.writtenTypes.values()].some((type) => someType(type, ({ kind }) => kind === "unknown"));
  for (const declaration of module.tree.declarations)
    walk(declaration, (node) => void (isKnown &&= node.kind !== "identifier" || module.referentOf(node) !== undefined));
  return isKnown && !module.composites.some((it) => ancestryOf(it).isIncomplete);
}
