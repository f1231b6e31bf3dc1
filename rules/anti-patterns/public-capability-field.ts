import type { CadenceRule } from "../../src/engine/rule.js";
import { resultTypeOf } from "../../src/semantics/members.js";
import { capabilityReferencesIn, isOpenToStrangers, powerOf } from "../support/access/strangers.js";

export default {
  name: "public-capability-field",
  family: "anti-patterns",
  severity: "warning",
  fixes: "none",
  summary: "A public field that holds a capability with powers.",
  explanation: `A capability is a value: whoever can read the field can copy it, keep it and borrow it. Make the field
\`access(self)\` or \`access(contract)\`.

The rule reports fields that strangers can reach, on a contract, a published resource or a struct that one of them hands
out. The capability, which may be inside an array, a dictionary or an optional, must be entitled, or lead to a function
that mints or changes the contract's settings. Before 1.0, its type must allow a function that now needs an entitlement.
Receivers and other harmless capabilities are left alone.`,
  bad: `import "FungibleToken"

access(all) contract Payroll {
    access(all) let funds: {Address: Capability<auth(FungibleToken.Withdraw) &{FungibleToken.Provider}>}

    init() {
        self.funds = {}
    }
}
`,
  good: `import "FungibleToken"

access(all) contract Payroll {
    access(self) let funds: {Address: Capability<auth(FungibleToken.Withdraw) &{FungibleToken.Provider}>}

    init() {
        self.funds = {}
    }
}
`,
  check({ module, analysis, report }): void {
    for (const member of module.members) {
      const references = member.node.kind === "field" ? capabilityReferencesIn(resultTypeOf(member)) : [];
      if (references.length === 0 || !isOpenToStrangers(analysis, member)) continue;
      const power = references.map((it) => powerOf(analysis, it)).find((it) => it !== undefined);
      if (!power) continue;
      report({
        at: member.node.name,
        message: `Anyone can copy a capability out of \`${member.name}\` and ${power}: make the field \`access(self)\` or \`access(contract)\`.`,
      });
    }
  },
} satisfies CadenceRule;
