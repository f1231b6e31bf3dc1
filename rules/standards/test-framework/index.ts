import { replace } from "../../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../../src/engine/rule.js";
import { formerNames } from "../../support/standards/requirement-types.js";
import { reportBlockchains } from "./blockchains.js";
import { reportDeployments } from "./deployments.js";

export default {
  name: "test-framework",
  family: "standards",
  severity: "error",
  fixes: "mixed",
  summary: "A test uses a part of the `Test` contract that is gone.",
  explanation: `| Before | Now |
| --- | --- |
| \`Test.Account\` | \`Test.TestAccount\` |
| \`let chain = Test.newEmulatorBlockchain()\` | Nothing: each test file has one chain. |
| \`chain.createAccount()\`, and every other function of it | \`Test.createAccount()\` |
| \`deployContract(name:code:account:arguments:)\` | \`Test.deployContract(name:path:arguments:)\` |
| \`useConfiguration\` | A \`testing\` alias for each contract in flow.json. |

The fix is unsafe where a file made more than one chain, since its tests now share one. The last two rows have no fix:
a contract now goes to the address of its alias, so the test must take that account with \`Test.getAccount\`.

Programs in a test's strings are migrated like any others.`,
  bad: `import Test

access(all) let admin: Test.Account = Test.createAccount()`,
  good: `import Test

access(all) let admin: Test.TestAccount = Test.createAccount()`,
  check(context): void {
    for (const found of formerNames(context, "Test.Account")) context.report(found);
    reportAccountConstructors(context);
    reportBlockchains(context);
    reportDeployments(context);
  },
} satisfies CadenceRule;

function reportAccountConstructors({ module, report }: RuleContext): void {
  for (const { node } of module.facts.usesOf("FormerTest.Account")) {
    report({
      at: node,
      message: "`Test.Account` is `Test.TestAccount` now.",
      fix: { title: "Use `Test.TestAccount`", edits: [replace(module, node.name, "TestAccount")], age: "erases" },
    });
  }
}
