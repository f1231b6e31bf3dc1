import { remove } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { resolveType } from "../../src/semantics/written-types.js";
import { withoutParentheses } from "../../src/syntax/queries.js";
import { isAgeShownWithout } from "../support/style/edits.js";
import { isIdentical } from "../support/style/exact-types.js";
import { isOptionalBinding } from "../support/style/expected-type.js";
import { nodesOf } from "../support/style/nodes.js";
import { ownTypeOf } from "../support/style/own-type.js";

export default {
  name: "redundant-type-annotation",
  family: "style",
  severity: "off",
  fixes: "safe",
  summary: "A variable's type annotation that says just what would be inferred.",
  explanation: `The fix removes the annotation. One that has any effect stays: it types a literal or an empty container, widens the
type, or drops an entitlement.`,
  bad: `access(all) fun main(name: String): Int {
    let length: Int = name.length
    return length
}
`,
  good: `access(all) fun main(name: String): Int {
    let length = name.length
    return length
}
`,
  check({ module, report }): void {
    for (const node of nodesOf(module, "variable")) {
      const { name, type, value } = node;
      if (!type || node.secondValue || isOptionalBinding(node)) continue;
      // In `let x: T = y as! T` it may be the cast that is too much.
      if (withoutParentheses(value).kind === "cast") continue;
      if (!isIdentical(ownTypeOf(module, value), resolveType(module, type))) continue;
      const at = { start: name.end, end: type.end };
      report({
        at,
        message: `\`${name.text}\` has this type without the annotation.`,
        fix: isAgeShownWithout(module, type)
          ? { title: "Remove the annotation", edits: [remove(module, at)] }
          : undefined,
      });
    }
  },
} satisfies CadenceRule;
