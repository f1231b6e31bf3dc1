import type { CadenceRule } from "../../src/engine/rule.js";
import type { Module } from "../../src/semantics/module.js";
import { underlying } from "../../src/semantics/types.js";
import { coreOf, isWithin } from "../../src/syntax/queries.js";
import type { Node } from "../../src/syntax/tree.js";

export default {
  name: "recovered-types",
  family: "advice",
  severity: "off",
  fixes: "none",
  summary: "A walk over storage that borrows each value without testing `isRecovered`.",
  explanation: `Accounts still hold tokens whose contracts were never migrated to 1.0. Flow recovers their types so that the values
can be found, but their functions abort. One such value ends a script that walks over storage and calls each. Skip it
with \`type.isRecovered\`.

The rule looks at \`forEachStored\` and at loops over \`storagePaths\`. A \`borrow\` of a concrete type is left alone.`,
  bad: `import "NonFungibleToken"

access(all) fun main(address: Address): Int {
    let account = getAuthAccount<auth(BorrowValue) &Account>(address)
    var count = 0
    account.storage.forEachStored(fun (path: StoragePath, type: Type): Bool {
        if type.isSubtype(of: Type<@{NonFungibleToken.Collection}>()) {
            count = count + account.storage.borrow<&{NonFungibleToken.Collection}>(from: path)!.getLength()
        }
        return true
    })
    return count
}
`,
  good: `import "NonFungibleToken"

access(all) fun main(address: Address): Int {
    let account = getAuthAccount<auth(BorrowValue) &Account>(address)
    var count = 0
    account.storage.forEachStored(fun (path: StoragePath, type: Type): Bool {
        if !type.isRecovered && type.isSubtype(of: Type<@{NonFungibleToken.Collection}>()) {
            count = count + account.storage.borrow<&{NonFungibleToken.Collection}>(from: path)!.getLength()
        }
        return true
    })
    return count
}
`,
  check({ module, report }): void {
    const { facts } = module;
    if (
      facts.usesOf("Account.Storage.forEachStored").length + facts.usesOf("Account.Storage.storagePaths").length ===
      0
    )
      return;
    for (const { node } of facts.callsOf("Account.Storage.borrow")) {
      const path = node.arguments[0] && module.referentOf(coreOf(node.arguments[0].value));
      const body = path?.kind === "variable" ? walkOf(module, path.node) : undefined;
      const borrowed = underlying(module.typeOf(node));
      if (!body || node.callee.kind !== "member" || !["intersection", "primitive"].includes(borrowed.kind)) continue;
      if (borrowed.kind === "primitive" && borrowed.name !== "AnyResource") continue;
      if (facts.usesOf("TypeMembers.isRecovered").some((use) => isWithin(use.node, body))) continue;
      report({
        at: node.callee.name,
        message:
          "This also borrows values of contracts that were never migrated, whose functions abort: skip those where `type.isRecovered`.",
      });
    }
  },
} satisfies CadenceRule;

/** The loop or the function that is run for each stored path, given the declaration of its path variable. */
function walkOf(module: Module, declaration: Node): Node | undefined {
  if (declaration.kind === "for") {
    const paths = declaration.iterable.kind === "unary" ? declaration.iterable.operand : declaration.iterable;
    return module.memberAt(coreOf(paths))?.known === "Account.Storage.storagePaths" ? declaration : undefined;
  }
  const visitor = declaration.kind === "parameter" ? declaration.parent : undefined;
  const isVisitor = module.facts.callsOf("Account.Storage.forEachStored").some(({ node }) =>
    node.arguments.some(({ value }) => {
      const type = module.typeOf(value);
      return type.kind === "function" && type.node === visitor;
    }),
  );
  return isVisitor ? visitor : undefined;
}
