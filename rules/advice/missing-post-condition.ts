import type { CadenceRule } from "../../src/engine/rule.js";
import { isKnownKind } from "../../src/semantics/conformances.js";
import type { Call } from "../../src/semantics/model.js";

export default {
  name: "missing-post-condition",
  family: "advice",
  severity: "off",
  fixes: "none",
  summary: "A transaction that moves assets and states no outcome.",
  explanation: `A transaction calls contracts that can change after it was written. A \`post\` block states what the signer gets for
what they give, and undoes everything if that does not hold.

The rule reports a transaction that withdraws fungible tokens or NFTs, and has neither a \`post\` block nor an \`assert\` after
the withdrawal.`,
  bad: `import "FungibleToken"

transaction(amount: UFix64, to: Address) {
    prepare(signer: auth(BorrowValue) &Account) {
        let vault = signer.storage.borrow<auth(FungibleToken.Withdraw) &{FungibleToken.Vault}>(from: /storage/flowTokenVault)!
        let receiver = getAccount(to).capabilities.borrow<&{FungibleToken.Receiver}>(/public/flowTokenReceiver)!
        receiver.deposit(from: <-vault.withdraw(amount: amount))
    }
}
`,
  good: `import "FungibleToken"

transaction(amount: UFix64, to: Address) {
    let expected: UFix64

    prepare(signer: auth(BorrowValue) &Account) {
        self.expected = getAccount(to).balance + amount
        let vault = signer.storage.borrow<auth(FungibleToken.Withdraw) &{FungibleToken.Vault}>(from: /storage/flowTokenVault)!
        let receiver = getAccount(to).capabilities.borrow<&{FungibleToken.Receiver}>(/public/flowTokenReceiver)!
        receiver.deposit(from: <-vault.withdraw(amount: amount))
    }

    post {
        getAccount(to).balance == self.expected: "The tokens did not arrive"
    }
}
`,
  check({ module, report }): void {
    for (const { node } of module.composites) {
      if (node.kind !== "transaction" || node.post?.items.length) continue;
      const withdrawal = module.facts.calls.findLast(isWithdrawal)?.node;
      if (!withdrawal || module.facts.callsOf("assert").some((it) => it.node.start > withdrawal.end)) continue;
      report({
        at: { start: node.start, end: node.start + "transaction".length },
        message:
          "This transaction moves assets and states no outcome: add a `post` block that says what must hold afterwards.",
        related: [{ module, at: withdrawal, message: "Assets are withdrawn here." }],
      });
    }
  },
} satisfies CadenceRule;

function isWithdrawal({ callee }: Call): boolean {
  const owner = callee?.kind === "member" && callee.name === "withdraw" ? callee.owner : undefined;
  return (
    owner !== undefined && ["FungibleToken", "NonFungibleToken"].some((it) => isKnownKind(owner, `${it}.Provider`))
  );
}
