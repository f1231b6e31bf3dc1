import { freelyMadeBy, privilegesOf } from "../../src/analysis/exposure/privileges.js";
import type { CadenceRule } from "../../src/engine/rule.js";

export default {
  name: "public-admin-factory",
  family: "anti-patterns",
  severity: "warning",
  fixes: "none",
  summary: "A public contract function that hands out a resource with privileged functions.",
  explanation: `Any account can call a contract's public function, and owns the resource that it returns, entitled functions
included. Create an administrator's resource once, in the initializer, and let only that resource make more.

A function is privileged if it mints tokens, or sets the contract's fields to what its caller chooses, and asks for nothing:
no payment, no credential, no signature, and nothing that the resource holds. So a proxy that is useless until it is given
a capability is left alone, as is a factory that takes a payment or makes a check of its own.`,
  bad: `access(all) contract Market {
    access(all) var fee: UFix64

    access(all) resource Manager {
        access(all) fun setFee(_ fee: UFix64) {
            Market.fee = fee
        }
    }

    access(all) fun createManager(): @Manager {
        return <-create Manager()
    }

    init() {
        self.fee = 0.01
    }
}
`,
  good: `access(all) contract Market {
    access(all) var fee: UFix64

    access(all) resource Manager {
        access(all) fun setFee(_ fee: UFix64) {
            Market.fee = fee
        }
    }

    init() {
        self.fee = 0.01
        self.account.storage.save(<-create Manager(), to: /storage/marketManager)
    }
}
`,
  check({ module, analysis, report }): void {
    for (const member of module.contract?.members.values() ?? []) {
      for (const resource of freelyMadeBy(member)) {
        const [privilege] = privilegesOf(analysis, resource);
        if (!privilege) continue;
        const { member: power, deed } = privilege;
        report({
          at: member.node.name,
          message: `\`${member.name}\` gives anyone the resource \`${resource.name}\`, whose \`${power.name}\` ${deed}: create it in the initializer, or restrict this function.`,
          related: [{ module: power.module, at: power.node.name, message: `This ${deed}.` }],
        });
      }
    }
  },
} satisfies CadenceRule;
