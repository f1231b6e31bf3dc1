import type { CadenceRule } from "../../src/engine/rule.js";
import { withoutParentheses } from "../../src/syntax/queries.js";
import { replaceSpaced } from "../support/style/edits.js";
import { nodesOf } from "../support/style/nodes.js";

export default {
  name: "redundant-parens",
  family: "style",
  severity: "off",
  fixes: "safe",
  summary: "Parentheses around the whole condition of an `if` or a `while`.",
  explanation: "Cadence needs none there. The fix removes them.",
  bad: `access(all) fun main(count: Int) {
    if (count > 0) {
        log(count)
    }
}
`,
  good: `access(all) fun main(count: Int) {
    if count > 0 {
        log(count)
    }
}
`,
  check({ module, report }): void {
    for (const { test } of [...nodesOf(module, "if"), ...nodesOf(module, "while")]) {
      if (test.kind !== "parenthesized") continue;
      const condition = withoutParentheses(test);
      // A template may fill in anything.
      if (condition.kind === "opaque") continue;
      report({
        at: test,
        message: "A condition needs no parentheses.",
        fix: { title: "Remove the parentheses", edits: [replaceSpaced(module, test, condition)] },
      });
    }
  },
} satisfies CadenceRule;
