import { Access } from "../../../src/analysis/changes/access/access.js";
import { isUnmigrated, type Comparison } from "../../../src/analysis/changes/comparison.js";
import type { ComparisonRule } from "../../../src/engine/rule.js";
import { bypasses } from "./bypasses.js";
import { widerCapabilities } from "./capabilities.js";
import { entitledResults, mappedFields } from "./handouts.js";
import { lostProofs } from "./lost-proofs.js";
import { openedMembers } from "./opened-members.js";
import type { Gain } from "./phrases.js";
import { reachedTypes } from "./reached-types.js";

export default {
  name: "access-widened",
  family: "comparison",
  severity: "error",
  fixes: "none",
  summary: "A stranger or a delegate can do or prove more in the new version.",
  explanation: `Flow accepts an update whatever it does to access, and a migration that compiles can open what a restricted type
used to hide: since 1.0 any reference can be cast down, and only entitlements keep holders apart. The old version may be
from before 1.0 or since. Entitlements count as guards whatever they are called.

| Reported | For example |
| --- | --- |
| A hidden member is open | A \`pub\` function that \`&Stall{StallPublic}\` left out is \`access(all)\`. |
| A guard is dropped or weaker | \`access(Owner)\` or \`access(contract)\` became \`access(all)\` or \`access(Withdraw)\`. |
| A parameter proves less | \`AuthAccount\` became \`&Account\`, or \`auth(Owner) &Seat\` became \`&Seat\`. |
| More is handed out | A result, a field, a mapping or an issued capability has further entitlements. |
| A type comes within reach | An \`Admin\` whose functions are \`access(all)\` is published or returned. |
| A function goes round a guard | A new or changed public function asks for nothing, and changes a field, creates a resource or calls a function that only guarded or paid functions did. |

A member is passed over if it is proved to change nothing and to yield no power, or if it only calls what its caller
could call anyway. Conditions are not compared: a \`pre\` that was weakened is not found.

If the opening is meant, say so with \`// cadence-migrate-disable-next-line access-widened\`.`,
  before: `pub contract Kiosk {
    pub resource interface StallPublic {
        pub var price: UFix64
    }

    pub resource Stall: StallPublic {
        pub var price: UFix64

        pub fun setPrice(_ price: UFix64) {
            self.price = price
        }

        init() {
            self.price = 5.0
        }
    }

    init() {
        self.account.save(<-create Stall(), to: /storage/stall)
        self.account.link<&Stall{StallPublic}>(/public/stall, target: /storage/stall)
    }
}
`,
  bad: migrated("", "all"),
  good: migrated("    access(all) entitlement Manage\n\n", "Manage"),
  compare({ comparison, report }): void {
    const reported = new Set<unknown>();
    for (const gain of gainsIn(comparison)) {
      const { module, at, member, opens = [] } = gain;
      // In a file that is half migrated, `pub` is still to be decided.
      if (member?.node.access?.level.startsWith("pub")) continue;
      if (opens.length > 0 && opens.every((it) => reported.has(it))) continue;
      // A comment that tells a lint that the member is meant to be open says the same to us.
      if (reported.has(member ?? at) || comparison.after.statements.isDeclaredOpen(module, at.start)) continue;
      reported.add(member ?? at);
      report(gain);
    }
  },
} satisfies ComparisonRule;

/** The most direct explanations come first. */
function* gainsIn(comparison: Comparison): Iterable<Gain> {
  const access = new Access(comparison);
  const types = [...comparison.types()].filter(({ after }) => !isUnmigrated(after.module));
  for (const find of [openedMembers, lostProofs, entitledResults, mappedFields, reachedTypes])
    for (const pair of types) yield* find(access, pair);
  const contracts = comparison.after.modules.filter((module) => module.contract && !isUnmigrated(module));
  yield* bypasses(
    access,
    contracts.flatMap(({ composites }) => composites),
  );
  yield* widerCapabilities(access);
}

function migrated(entitlement: string, access: string): string {
  return `access(all) contract Kiosk {
${entitlement}    access(all) resource interface StallPublic {
        access(all) var price: UFix64
    }

    access(all) resource Stall: StallPublic {
        access(all) var price: UFix64

        access(${access}) fun setPrice(_ price: UFix64) {
            self.price = price
        }

        init() {
            self.price = 5.0
        }
    }

    init() {
        self.account.storage.save(<-create Stall(), to: /storage/stall)
        let stall = self.account.capabilities.storage.issue<&{StallPublic}>(/storage/stall)
        self.account.capabilities.publish(stall, at: /public/stall)
    }
}
`;
}
