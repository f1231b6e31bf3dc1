import { perAnalysis } from "../../src/analysis/analysis.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import type { Composite, Member } from "../../src/semantics/model.js";
import { preceding } from "../../src/syntax/spans.js";
import { nodesOf } from "../support/style/nodes.js";

/** `Deprecated: use f`, `@deprecated` or `This function is deprecated`, but not `Whether the pool is deprecated`. */
const NOTICE =
  /^[^a-z\n]*(?:(?:note|warning|notice|dev)\W+)?(?:this(?: \w+)? (?:is|has been)(?: now)? )?deprecated\b.*/im;

/** A comment that a blank line sets apart belongs to something else. */
const ADJOINING = /^[ \t\r]*\n?[ \t]*$/;

const noticesIn = perAnalysis(() => new Map<Member | Composite, string | undefined>());

export default {
  name: "deprecated-member",
  family: "style",
  severity: "off",
  fixes: "none",
  summary: "A use of a member whose documentation says that it is deprecated.",
  explanation: `A deployed contract can hardly lose a member, so its author marks the member in a \`///\` or \`/** */\` comment instead.
The finding quotes that notice, which usually names what to use.

A notice is a line that starts with "deprecated" or "this … is deprecated". The word alone, as in "whether the pool is
deprecated", is none.`,
  bad: `access(all) contract Shop {
    /// Deprecated: use price().
    access(all) fun cost(): Int { return 1 }
    access(all) fun price(): Int { return 1 }
    access(all) fun twice(): Int { return 2 * self.cost() }
}
`,
  good: `access(all) contract Shop {
    /// Deprecated: use price().
    access(all) fun cost(): Int { return 1 }
    access(all) fun price(): Int { return 1 }
    access(all) fun twice(): Int { return 2 * self.price() }
}
`,
  check({ module, analysis, report }): void {
    const notices = noticesIn(analysis);
    for (const node of nodesOf(module, "member")) {
      const used = module.referentOf(node);
      if (!used || used.kind === "variable") continue;
      if (!notices.has(used)) notices.set(used, NOTICE.exec(documentationOf(used))?.[0]);
      const notice = notices.get(used)?.replace(/^[\s*/]+|[\s*/]+$/g, "");
      if (notice)
        report({ at: node.name, message: `\`${used.name}\` is deprecated. Its documentation says: "${notice}"` });
    }
  },
} satisfies CadenceRule;

function documentationOf({ module, node }: Member | Composite): string {
  const lines: string[] = [];
  let { start } = node;
  for (const comment of preceding(module.tree.comments, start)) {
    const text = module.textOf(comment);
    if (!/^\/(\/\/|\*\*)/.test(text) || !ADJOINING.test(module.textOf({ start: comment.end, end: start }))) break;
    lines.push(text);
    start = comment.start;
  }
  return lines.reverse().join("\n");
}
