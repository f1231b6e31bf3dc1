import { mayBeNegative } from "../../src/analysis/local/may-be-negative.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import type { Expression } from "../../src/syntax/tree.js";

const changed = new Set(["Int", "Int128", "Int256", "Fix64"]);

export default {
  name: "negative-division",
  family: "behaviour",
  severity: "warning",
  fixes: "none",
  summary: "A division that may have a negative operand now rounds towards zero",
  explanation: `\`-7 / 2\` was -4 for \`Int\`, \`Int128\` and \`Int256\`, and since Cadence 1.0 it is -3. For \`Fix64\`, the last digit of a negative
product or quotient changes in the same way. \`%\` and the narrower integer types are as they were.

The rule looks for signs that an operand can be negative: a minus, a subtraction, a parameter, or a value of a sized
signed type. There is no fix, since the new result is often the one that was meant.`,
  bad: `pub fun main(before: Int, after: Int): Int {
    return (after - before) / 2
}
`,
  good: `access(all) fun main(names: [String]): Int {
    return names.length / 2
}
`,
  check({ module, report }) {
    if (!module.isLegacy) return;
    for (const { operator, operatorStart, left, right } of module.facts.binaries) {
      if (operator !== "/" && operator !== "*") continue;
      const type = module.typeOf(left);
      if (type.kind !== "primitive" || !changed.has(type.name)) continue;
      if (operator === "*" && (type.name !== "Fix64" || isWhole(left) || isWhole(right))) continue;
      if (!mayBeNegative(module, left) && !mayBeNegative(module, right)) continue;
      report({
        at: { start: operatorStart, end: operatorStart + 1 },
        message: `Since Cadence 1.0, \`${operator}\` on \`${type.name}\` rounds a negative result towards zero, as in \`-7 / 2 == -3\`, which was -4: check that this is wanted where an operand is negative.`,
      });
    }
  },
} satisfies CadenceRule;

/** A product with a whole number is exact. */
function isWhole(node: Expression): boolean {
  if (node.kind === "unary" || node.kind === "parenthesized") return isWhole(node.operand);
  if (node.kind === "call")
    return (
      node.callee.kind === "identifier" &&
      node.callee.text === "Fix64" &&
      node.arguments.every(({ value }) => isWhole(value))
    );
  return node.kind === "literal" && /^[\d_]+(\.0+)?$/.test(node.text);
}
