import { isMutator } from "../../src/analysis/effects/effects.js";
import { wrap, type Fix } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import type { Module } from "../../src/semantics/module.js";
import * as types from "../../src/semantics/types.js";
import type { ExpressionStatement } from "../../src/syntax/tree.js";
import { freshLocal } from "../support/edits/names.js";
import { nodesOf } from "../support/style/nodes.js";

const ACCOUNT_CHANGES = /^Account\.\w+\.(add|update|remove|revoke|unpublish|load)$/;

export default {
  name: "unused-result",
  family: "style",
  severity: "off",
  fixes: "safe",
  summary: "A statement whose value is thrown away.",
  explanation: `A discarded result is often a mistake: \`names.concat(more)\` changes nothing, and \`cap.check()\` alone checks nothing.
Use the value, or say that you do not want it by binding it to a name that starts with \`_\`.

The fix does the latter only for the built-ins that are called for what they change: \`insert\` and the \`remove\` functions
of containers, and an account's \`unpublish\`, \`load\` and changes of keys and contracts. Elsewhere it would hide the mistake.`,
  bad: `access(all) fun main(names: [String]): [String] {
    names.concat(["more"])
    return names
}
`,
  good: `access(all) fun main(names: [String]): [String] {
    return names.concat(["more"])
}
`,
  check({ module, report }): void {
    for (const node of nodesOf(module, "expressionStatement")) {
      const { expression } = node;
      const type = module.typeOf(expression);
      const value = types.unwrapped(type);
      if (value === types.voidType || value === types.never || value.kind === "unknown" || types.isResource(value))
        continue;
      const callee = expression.kind === "call" ? module.memberAt(expression.callee) : undefined;
      report({
        at: node,
        message: `This \`${types.describe(type)}\` is thrown away: use it, or bind it to a name that starts with \`_\`.`,
        fix:
          callee && (isMutator(callee) || ACCOUNT_CHANGES.test(callee.known ?? ""))
            ? discarding(module, node)
            : undefined,
      });
    }
  },
} satisfies CadenceRule;

/** A scope can declare `_` only once. The name is also free without its `_`, which `unused-variable` may add to another. */
function discarding(module: Module, statement: ExpressionStatement): Fix {
  const name = freshLocal(module, statement, `_${freshLocal(module, statement, "discarded")}`);
  return { title: `Bind it to \`${name}\``, edits: [wrap(module, statement, `let ${name} = `, "")] };
}
