import { isAuthAccount } from "../../src/analysis/entitlements/old-accounts.js";
import { perAnalysis, type Analysis } from "../../src/analysis/analysis.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { requirementsOf } from "../../src/semantics/conformances.js";
import { knownContracts } from "../../src/semantics/declarations/catalogue.js";
import { routineOfMember, visibilityOf } from "../../src/semantics/members.js";
import type { Slot, Type } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { isAccount, partsOf } from "../../src/semantics/types.js";
import type { Identifier } from "../../src/syntax/tree.js";

const linkedSlots = perAnalysis(({ entitlements }): ReadonlySet<Slot> =>
  entitlements.graph.downstreamOf(
    (slot) => slot.origin === "written" && slot.node.parent?.kind === "instantiationType",
  ),
);

export default {
  name: "account-parameter",
  family: "anti-patterns",
  severity: "warning",
  fixes: "none",
  summary: "A public function that takes an entitled account.",
  explanation: `Whoever passes their account to a contract trusts every future version of it: after an update, the same function
can empty any vault in that account, and the transaction that they sign looks as before.

Work on the account in the transaction, where the signer can read what happens. To learn who is calling, take a
resource or an entitled reference that only they have.

The rule leaves alone \`&Account\` without entitlements, capabilities to accounts and functions that are given an
account borrowed from one, and an account that only pays for a new one or has its contracts managed. It also skips the
contract's own initializer, Flow's core contracts, and functions that other accounts cannot call. A function that an
interface requires is reported at the interface.`,
  bad: `access(all) contract Club {
    access(all) resource Card {}

    access(all) fun join(member: auth(SaveValue) &Account) {
        member.storage.save(<-create Card(), to: /storage/clubCard)
    }
}
`,
  good: `access(all) contract Club {
    access(all) resource Card {}

    access(all) fun join(): @Card {
        return <-create Card()
    }
}
`,
  check({ module, analysis, report }): void {
    // The protocol calls the core contracts, and dictates their signatures.
    if (!module.contract || knownContracts.has(module.contract.name)) return;
    for (const member of module.members) {
      const { node, owner } = member;
      if (node.kind !== "function" || !owner || !["all", "entitled"].includes(visibilityOf(node))) continue;
      if (node.role !== "fun" && owner.compositeKind !== "struct") continue;
      const parameter = routineOfMember(member)?.parameters.find(
        ({ type, uses }) => holdsEntitledAccount(type) && !isIndispensable(module, uses),
      );
      if (!parameter || requirementsOf(member).length > 0 || takesLinkedAccount(analysis, parameter.type)) continue;
      report({
        at: parameter.node,
        message: `\`${node.role === "fun" ? member.name : owner.name}\` takes its caller's account, which an update of this contract could misuse: do the work in the transaction, or take a resource or a capability.`,
      });
    }
  },
} satisfies CadenceRule;

/** Paying for a new account and deploying to one cannot be done with anything less than the account. */
function isIndispensable(module: Module, uses: readonly Identifier[]): boolean {
  const purposes = uses.map(({ parent }) =>
    parent?.kind === "member" ? module.memberAt(parent)?.known : module.knownCallee(parent),
  );
  const others = purposes.filter((it) => it !== "Account.address");
  return (
    others.length > 0 &&
    others.every((it) => ["Account", "FormerGlobals.AuthAccount", "Account.contracts"].includes(it ?? ""))
  );
}

/** Whether the project passes an account that it borrowed from a capability, as account linking does. */
function takesLinkedAccount(analysis: Analysis, type: Type): boolean {
  return type.kind === "reference" && linkedSlots(analysis).has(type.slot);
}

function holdsEntitledAccount(type: Type): boolean {
  if (type.kind !== "reference")
    return type.kind !== "capability" && type.kind !== "function" && partsOf(type).some(holdsEntitledAccount);
  const { slot } = type;
  if (!isAccount(type) || slot.origin !== "written") return false;
  return slot.granted.length > 0 || isAuthAccount(slot);
}
