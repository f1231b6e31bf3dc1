import { isMutator, type Effects } from "../../src/analysis/effects/effects.js";
import { outwardMembersOf } from "../../src/analysis/exposure/restrictions.js";
import { asksForSomething } from "../../src/analysis/exposure/privileges.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { ancestryOf } from "../../src/semantics/conformances.js";
import { routineOfMember, visibilityOf } from "../../src/semantics/members.js";
import type { Routine } from "../../src/semantics/model.js";
import { isSelf, receiverOf, rootOf } from "../../src/syntax/queries.js";

export default {
  name: "public-mutator",
  family: "advice",
  severity: "off",
  fixes: "none",
  summary:
    "An `access(all)` function that changes a published resource, outside the interfaces that it is published under.",
  explanation: `Since 1.0 any reference can be cast down to its concrete type, so publishing a resource under an interface hides
none of its \`access(all)\` functions. A migration that only replaced \`pub\` leaves such holes. Guard the function with an
entitlement, or add it to the public interface if it is meant for everyone.

Where a resource is published under its concrete type, its own interfaces are taken to say what is public. A function that
asks for a resource or a credential is left alone. On code written before 1.0, \`exposed-member\` does this job.`,
  bad: `access(all) contract Shop {
    access(all) resource interface Priced {
        access(all) var price: UFix64
    }

    access(all) resource Stall: Priced {
        access(all) var price: UFix64

        access(all) fun setPrice(_ price: UFix64) {
            self.price = price
        }

        init() {
            self.price = 1.0
        }
    }

    init() {
        self.account.storage.save(<-create Stall(), to: /storage/stall)
        let stall = self.account.capabilities.storage.issue<&{Priced}>(/storage/stall)
        self.account.capabilities.publish(stall, at: /public/stall)
    }
}
`,
  good: `access(all) contract Shop {
    access(all) entitlement Manage

    access(all) resource interface Priced {
        access(all) var price: UFix64
    }

    access(all) resource Stall: Priced {
        access(all) var price: UFix64

        access(Manage) fun setPrice(_ price: UFix64) {
            self.price = price
        }

        init() {
            self.price = 1.0
        }
    }

    init() {
        self.account.storage.save(<-create Stall(), to: /storage/stall)
        let stall = self.account.capabilities.storage.issue<&{Priced}>(/storage/stall)
        self.account.capabilities.publish(stall, at: /public/stall)
    }
}
`,
  check({ module, analysis, report }): void {
    for (const resource of module.isLegacy ? [] : module.composites) {
      if (resource.compositeKind !== "resource" || resource.isInterface) continue;
      const views = analysis.reach.exposureOf(resource)?.views ?? [];
      const published = new Set(views.flatMap(({ interfaces }) => interfaces ?? ancestryOf(resource).interfaces));
      const [view] = views;
      const open = new Set([...published].flatMap(outwardMembersOf).map(({ name }) => name));
      // Interfaces without members do not say what is public.
      if (!view || open.size === 0) continue;
      for (const member of resource.members.values()) {
        const routine =
          visibilityOf(member.node) === "all" && !open.has(member.name) ? routineOfMember(member) : undefined;
        if (!routine || asksForSomething(routine) || !changesSelf(routine, analysis.effects)) continue;
        report({
          at: member.node.name,
          message: `\`${member.name}\` changes \`${resource.name}\` and is in none of its public interfaces, yet anyone can reach it with a cast: guard it with an entitlement.`,
          related: [{ module: view.module, at: view.at, message: `Strangers get a reference through ${view.what}.` }],
        });
      }
    }
  },
} satisfies CadenceRule;

function changesSelf({ writes, calls }: Routine, effects: Effects): boolean {
  return (
    writes.some(({ target }) => isSelf(rootOf(target))) ||
    calls.some(({ node, callee }) => {
      const receiver = receiverOf(node);
      if (!receiver || callee?.kind !== "member" || !isSelf(rootOf(receiver))) return false;
      return isMutator(callee) || effects.ofMember(callee);
    })
  );
}
