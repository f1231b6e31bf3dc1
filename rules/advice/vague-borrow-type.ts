import type { CadenceRule } from "../../src/engine/rule.js";
import type { Slot, Type } from "../../src/semantics/model.js";
import { referenceIn } from "../../src/semantics/types.js";

export default {
  name: "vague-borrow-type",
  family: "advice",
  severity: "off",
  fixes: "none",
  summary: "A balance that is read through an interface alone, so that any token answers.",
  explanation: `An account decides what it publishes at a path. Borrowed as \`&{FungibleToken.Balance}\`, a worthless token at the
path of a valuable one reports its balance just the same. Borrow the vault's concrete type.

The rule leaves alone code that tests the reference's type, and code that is given the path at run time and so is meant
for any token.`,
  bad: `import "FungibleToken"

access(all) fun main(address: Address): UFix64 {
    return getAccount(address).capabilities.borrow<&{FungibleToken.Balance}>(/public/flowTokenBalance)!.balance
}
`,
  good: `import "FlowToken"

access(all) fun main(address: Address): UFix64 {
    return getAccount(address).capabilities.borrow<&FlowToken.Vault>(/public/flowTokenBalance)!.balance
}
`,
  check({ module, analysis, report }): void {
    const { facts } = module;
    const reads = ["Balance", "Vault"].flatMap((it) => facts.usesOf(`FungibleToken.${it}.balance`));
    if (reads.length === 0) return;
    const slotOf = ({ receiver }: { readonly receiver: Type }): Slot | undefined => referenceIn(receiver)?.slot;
    const tested = new Set(["getType", "isInstance"].flatMap((it) => facts.usesOf(`AnyMembers.${it}`)).map(slotOf));
    const read = new Set(reads.map(slotOf));
    for (const { path, references } of analysis.links.usesIn(module)) {
      const isFixed = typeof path.key === "string" || path.key?.kind === "member";
      for (const { slot, target } of path.domain === "public" && isFixed ? references : []) {
        if (
          slot.origin !== "written" ||
          slot.module !== module ||
          target.kind !== "intersection" ||
          !read.has(slot) ||
          tested.has(slot)
        )
          continue;
        report({
          at: slot.node,
          message: "Any token at this path would answer for the balance: borrow the vault's concrete type.",
        });
      }
    }
  },
} satisfies CadenceRule;
