import { replace } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { describe, never } from "../../src/semantics/types.js";
import { isOpenType } from "../support/style/exact-types.js";
import { nodesOf } from "../support/style/nodes.js";

export default {
  name: "unnecessary-force",
  family: "style",
  severity: "off",
  fixes: "safe",
  summary: "A `!` on a value that is not optional.",
  explanation: `It does nothing, and makes a reader look for a way to fail. The fix removes it.

An \`AnyStruct\` or \`AnyResource\` may hold an optional at run time, which the \`!\` then unwraps, so that is not reported.`,
  bad: `access(all) fun main(names: [String]): String {
    return names[0]!
}
`,
  good: `access(all) fun main(names: [String]): String {
    return names[0]
}
`,
  check({ module, report }): void {
    for (const node of nodesOf(module, "force")) {
      const { operand, end } = node;
      const type = module.typeOf(operand);
      if (["optional", "unknown", "typeParameter"].includes(type.kind) || type === never || isOpenType(type)) continue;
      // `x!as T` must not become one word, nor `1!.f()` a fraction.
      const space = /\w/.test(module.source.text.charAt(end)) ? " " : "";
      const fix = { title: "Remove the `!`", edits: [replace(module, { start: end - 1, end }, space)] };
      report({
        at: node,
        message: `A \`${describe(type)}\` is never \`nil\`: remove the \`!\`.`,
        fix: operand.kind === "literal" && node.parent?.kind === "member" ? undefined : fix,
      });
    }
  },
} satisfies CadenceRule;
