import type { CadenceRule } from "../../src/engine/rule.js";
import { describe, never } from "../../src/semantics/types.js";
import { withOperandOnly } from "../support/style/edits.js";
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
      const { operand } = node;
      const type = module.typeOf(operand);
      if (["optional", "unknown", "typeParameter"].includes(type.kind) || type === never || isOpenType(type)) continue;
      const fix = { title: "Remove the `!`", edits: [withOperandOnly(module, node)] };
      report({
        at: node,
        message: `\`${describe(type)}\` is not optional: remove the \`!\`.`,
        // `1!.f()` would start a fraction.
        fix: operand.kind === "literal" && node.parent?.kind === "member" ? undefined : fix,
      });
    }
  },
} satisfies CadenceRule;
