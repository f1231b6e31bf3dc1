import { standInNameOf } from "../../../src/analysis/exposure/guards.js";
import type { CadenceRule } from "../../../src/engine/rule.js";
import { openedBehind } from "../../../src/analysis/exposure/opened-members.js";
import type { View } from "../../../src/analysis/exposure/reach.js";
import type { Evidence } from "../../../src/engine/rule.js";
import { qualifiedNameOf } from "../../../src/semantics/members.js";
import { guardFix } from "./guard-fix.js";

const exposedMember: CadenceRule = {
  name: "exposed-member",
  family: "behaviour",
  severity: "error",
  fixes: "mixed",
  summary: "A member that a restricted type hid, and that a downcast now reaches.",
  explanation: `Before 1.0, \`&Stall{StallPublic}\` kept strangers from a \`pub fun setPrice\`. Now anyone can cast that reference down,
so \`access(all)\` would hand them the function.

The fix guards each hidden member that has an effect or yields a power with an entitlement: \`Manage<Type>\` for what only
the owner could do, and \`Use<Interface>\` for what a private interface delegated. A parameter whose type proved ownership
is entitled too. \`missing-entitlement\` then gives the entitlements to the rightful callers in every file.

It is unsafe where no link shows how the type is published. If a member is meant to be open, say so with
\`// cadence-migrate-disable-next-line exposed-member\`. [Security](../security.md) has the guarantees and their limits.`,
  bad: `pub contract Kiosk {
    pub resource interface StallPublic {
        pub var price: UFix64
    }

    pub resource Stall: StallPublic {
        pub var price: UFix64

        pub fun setPrice(_ price: UFix64) {
            self.price = price
        }

        init() {
            self.price = 1.0
        }
    }

    init() {
        self.account.save(<-create Stall(), to: /storage/stall)
        self.account.link<&Stall{StallPublic}>(/public/stall, target: /storage/stall)
    }
}`,
  good: `access(all) contract Kiosk {
    access(all) entitlement ManageStall

    access(all) resource Stall {
        access(all) var price: UFix64

        access(ManageStall) fun setPrice(_ price: UFix64) {
            self.price = price
        }

        init() {
            self.price = 1.0
        }
    }
}`,
  dependsOnAge: true,
  check(context): void {
    const { module, analysis, report } = context;
    const plan = analysis.guards.plans.get(module);
    if (plan) {
      const fix = guardFix(context, plan);
      for (const { member, entitlement, why, evidence } of plan.members) {
        const message = `A downcast would let strangers use \`${qualifiedNameOf(member)}\`: ${why}. Guard it with \`access(${entitlement.name})\`.`;
        report({ at: member.node.name, message, fix, related: shown(evidence) });
      }
      for (const { member, parameter, entitlement, why, evidence } of plan.proofs) {
        const message = `A downcast would let strangers call \`${qualifiedNameOf(member)}\` with another's value: ${why}. Ask for \`auth(${entitlement.name})\`.`;
        report({ at: parameter.name, message, fix, related: shown(evidence) });
      }
      for (const { member, entitlement, why, evidence } of plan.standIns) {
        const message = `\`${qualifiedNameOf(member)}\` cannot stay public: ${why}. Add \`access(${entitlement.name}) fun ${standInNameOf(member)}\` for that.`;
        report({ at: member.node.name, message, fix, related: shown(evidence) });
      }
      const at = module.contract?.node.kind === "composite" ? module.contract.node.name : { start: 0, end: 0 };
      if (plan.members.length + plan.proofs.length + plan.standIns.length === 0)
        report({
          at,
          message:
            "Another contract needs an entitlement for a type of this one, to guard a parameter that proved ownership.",
          fix,
        });
    }
    for (const use of analysis.links.usesIn(module)) {
      for (const member of openedBehind(analysis, use)) {
        const message = `This link hid \`${qualifiedNameOf(member)}\`, which its migrated contract leaves \`access(all)\`: guard it with an entitlement, or suppress this if it may be open.`;
        const related = [
          { module: member.module, at: member.node.name, message: "Anyone can reach it by a downcast." },
        ];
        report({ at: use.call, message, related });
      }
    }
    for (const { member, obstacle, evidence } of analysis.guards.unguardable.get(module) ?? []) {
      if (obstacle.known && !evidence.some(({ source }) => source === "link")) continue;
      const remedy = obstacle.known
        ? "publish a wrapper instead, if that matters"
        : "give the two types interfaces of their own, or suppress this if it may be open";
      const message = `A downcast would let strangers use \`${qualifiedNameOf(member)}\`, and it cannot be guarded because \`${qualifiedNameOf(obstacle)}\` must stay public: ${remedy}.`;
      report({ at: member.node.name, message, related: shown(evidence), isWarning: obstacle.known !== undefined });
    }
  },
};

function shown(evidence: readonly View[]): Evidence[] {
  return evidence.map(({ module, at, what, interfaces }) => {
    return {
      module,
      at,
      message: `Through ${what}, the holder gets only ${interfaces?.map(({ name }) => `\`${name}\``).join(", ") || "the bare reference"}.`,
    };
  });
}

export default exposedMember;
