import { remove, replace } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";

export default {
  name: "function-type-syntax",
  family: "language",
  severity: "error",
  fixes: "safe",
  summary: "A function type is written `((A): R)`",
  explanation: `Since Cadence 1.0 a function type is written like a function: \`fun(A, B): R\`. The fix keeps the outer parentheses
where the function is optional, since \`fun(): Int?\` is a function that returns an optional.`,
  bad: `access(all) fun apply(_ step: ((Int): Int)): Int {
    return step(1)
}
`,
  good: `access(all) fun apply(_ step: fun(Int): Int): Int {
    return step(1)
}
`,
  check({ module, report }) {
    for (const node of module.oldFunctionTypes) {
      const opening = { start: node.start, end: node.parametersStart };
      const closing = { start: node.returnType?.end ?? node.end - 1, end: node.end };
      // Without the parentheses, a suffix would go to the result type.
      const hasSuffix = /^(\?|\{\S)/.test(module.source.text.slice(node.end, node.end + 2));
      const edits = hasSuffix
        ? [replace(module, opening, "(fun")]
        : [replace(module, opening, "fun"), remove(module, closing)];
      report({
        at: node,
        message: "Cadence 1.0 changed how function types are written: write `fun(A): R` for `((A): R)`.",
        fix: { title: "Write the type with `fun`", edits, age: "erases" },
      });
    }
  },
} satisfies CadenceRule;
