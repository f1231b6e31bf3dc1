import { alwaysExits } from "../../src/analysis/local/exits.js";
import { droppingComments } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { siblingsOf } from "../../src/syntax/queries.js";
import type { Statement } from "../../src/syntax/tree.js";
import { removeLines } from "../support/edits/layout.js";

export default {
  name: "unreachable-code",
  family: "language",
  severity: "error",
  fixes: "safe",
  summary: "Statements follow branches that all exit",
  explanation: `The old checker did not see that an \`if\` never ends when one branch returns and the other panics or jumps, and it
demanded a final \`return\` that could never run. Cadence 1.0 sees it, and refuses the statements after such branches.
The fix removes them.`,
  bad: `access(all) fun main(size: Int): String {
    if size > 0 {
        return "sound"
    } else {
        panic("no size")
    }
    return ""
}
`,
  good: `access(all) fun main(size: Int): String {
    if size > 0 {
        return "sound"
    } else {
        panic("no size")
    }
}
`,
  check({ module, report }) {
    const { facts } = module;
    const checkAfter = (statement: Statement): void => {
      const siblings = siblingsOf(statement);
      const last = siblings.at(-1);
      if (!last || last === statement || !alwaysExits(module, statement)) return;
      const index = siblings.findIndex((it) => alwaysExits(module, it));
      const first = siblings[index + 1];
      if (!first || siblings[index] !== statement) return;
      const dead = { start: first.start, end: last.end };
      report({
        at: dead,
        message: "This code never runs, because every path before it exits. Cadence 1.0 refuses it: remove it.",
        fix: { title: "Remove the unreachable code", edits: [droppingComments(removeLines(module, dead))] },
      });
    };
    facts.branches.forEach(checkAfter);
    for (const { returns } of facts.routines.values()) returns.forEach(checkAfter);
    for (const { node } of facts.callsOf("panic"))
      if (node.parent?.kind === "expressionStatement") checkAfter(node.parent);
  },
} satisfies CadenceRule;
