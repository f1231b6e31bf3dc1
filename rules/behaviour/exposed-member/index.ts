import type { CadenceRule } from "../../../src/engine/rule.js";
import { reportLeftOpen, reportLostLevels, reportPlan, reportStatements } from "./findings.js";

const exposedMember: CadenceRule = {
  name: "exposed-member",
  family: "behaviour",
  severity: "error",
  fixes: "mixed",
  summary: "A member that a restricted type hid, and that a downcast now reaches.",
  explanation: `Before 1.0, \`&Stall{StallPublic}\` kept strangers from a \`pub fun setPrice\`. Now anyone can cast that reference down,
so \`access(all)\` would hand them the function.

A restriction stays unless losing it is proved harmless. The fix guards each hidden member, those of attachments too, unless
it has no effect and yields plain data: with \`Manage<Type>\` for what only the owner could do, and \`Use<Interface>\` for what
a private interface delegated. A parameter keeps its level, so that \`seat: &Seat\` still proves ownership, and a \`borrow\`,
\`check\` or cast that failed for a lower view still fails. \`missing-entitlement\` then entitles the rightful callers in every file.

It is unsafe where no link shows how a type is published. The finding then has the line for the configuration's \`access\`
that makes it safe. If a member is meant to be open, say so with \`// cadence-migrate-disable-next-line exposed-member\`.
[Security](../security.md) has the rule and its limits.`,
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
    /// For the owner of a \`Stall\`, and whoever is trusted with all of it.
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
  suppressionOpensMember: true,
  check(context): void {
    reportStatements(context);
    reportPlan(context);
    reportLeftOpen(context);
    reportLostLevels(context);
  },
};

export default exposedMember;
