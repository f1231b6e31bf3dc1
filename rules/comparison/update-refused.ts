import { updateOf } from "../../src/analysis/changes/updates.js";
import type { ComparisonRule } from "../../src/engine/rule.js";

export default {
  name: "update-refused",
  family: "comparison",
  severity: "error",
  fixes: "none",
  summary: "Flow would refuse the new contract as an update of the old one.",
  explanation: `Stored values outlive an update, and \`init\` does not run again. So Cadence compares the new code with the deployed
code, as it is written, and refuses what could make those values unreadable.

| Refused | The way out |
| --- | --- |
| A field is added or renamed, in an interface too | Keep the data in a new type, an attachment or a new contract. |
| A field's type changes in any way: its entitlements, the order in \`{I, J}\`, the address of an import | The same. \`T\` and \`Contract.T\` are one type. |
| A type or an event is removed or renamed | \`#removedType(T)\` in the declaration that held it. An interface must stay. |
| A \`#removedType\` is taken out, or its name is declared again | Keep it, and choose another name. |
| A declaration changes its kind | Declare a new type. |
| A contract, struct or resource drops a conformance | List it, even if another interface inherits it. |
| An enum's raw type or the order of its cases changes | Add new cases at the end. |
| An attachment's base type changes | Declare a new attachment. |
| The new code does not compile, or declares a second contract | Run \`cadence-migrate\` on it. |

Fields may be removed or reordered, and functions, access and entitlements may change freely.

If the change cannot be avoided, deploy the contract to a new account, with new storage paths, and give users a
transaction that exchanges their old resources. Removing a contract to deploy another in its place leaves every stored
value that no longer fits impossible to load.

Code that does not parse on 1.x, such as code with \`pub\`, can never be updated. Nor can old code whose stored
types a migration has to change. That is a note, and no error.`,
  before: `access(all) contract Counter {
    access(all) var count: Int

    init() {
        self.count = 0
    }
}
`,
  bad: `access(all) contract Counter {
    access(all) var count: Int
    access(all) let step: Int

    init() {
        self.count = 0
        self.step = 1
    }
}
`,
  good: `access(all) contract Counter {
    access(all) var count: Int

    access(all) view fun step(): Int {
        return 1
    }

    init() {
        self.count = 0
    }
}
`,
  compare({ comparison, report }): void {
    for (const pair of comparison.pairs) {
      for (const { at, message, evidence } of updateOf(comparison, pair).refusals) {
        const related = evidence ? [{ module: pair.before.module, ...evidence }] : [];
        report({ module: pair.after.module, at, message, related });
      }
    }
  },
} satisfies ComparisonRule;
