import { replace, type Part } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import type { Module } from "../../src/semantics/module.js";
import * as types from "../../src/semantics/types.js";
import { searchUpwards } from "../../src/syntax/indexes.js";
import { isMultiline } from "../../src/syntax/layout.js";
import { receiverOf, withoutParentheses } from "../../src/syntax/queries.js";
import { overlapping } from "../../src/syntax/spans.js";
import type { Expression, Node } from "../../src/syntax/tree.js";
import { walk } from "../../src/syntax/walk.js";

const templateAround = searchUpwards(({ kind }) => kind === "string");

/** The calls that a template can stand for, each with its two sides. */
type Joins = Map<Node, readonly Expression[]>;

export default {
  name: "string-concat",
  family: "style",
  severity: "off",
  fixes: "safe",
  summary: "Strings that are joined with `concat`, where a template would do.",
  explanation: `The fix writes one template for the whole chain, and drops the \`toString()\` of a number, an address or a path, which
a template prints alike.

Templates do not nest and have no line breaks, so a part with a template, a comment or a line break in it is left as it
is. So is Cadence inside another language's string, where a backslash has a meaning of its own.`,
  bad: `access(all) fun main(id: UInt64): String {
    return "Ticket ".concat(id.toString()).concat(" is sold")
}
`,
  good: `access(all) fun main(id: UInt64): String {
    return "Ticket \\(id) is sold"
}
`,
  check({ module, report }): void {
    if (module.source.origin !== "file") return;
    const joins: Joins = new Map();
    const outermost = new Set<Expression>();
    // A call is listed after those inside it.
    for (const { node } of module.facts.callsOf("StringMembers.concat")) {
      const receiver = receiverOf(node);
      if (!receiver || module.typeOf(receiver) !== types.string || node.arguments.length !== 1) continue;
      const sides = [receiver, ...node.arguments.map(({ value }) => value)].map(withoutParentheses);
      if (templateAround(node) || !sides.every((side) => joins.has(side) || fitsInTemplate(module, side))) continue;
      joins.set(node, sides);
      for (const side of sides) outermost.delete(side);
      outermost.add(node);
    }
    for (const node of outermost) {
      // There may be more parts than a call can have arguments.
      const edit = { ...replace(module, node), parts: templateOf(module, joins, node) };
      report({
        at: node,
        message: "A string template says this more plainly.",
        fix: { title: "Write a template", edits: [edit] },
      });
    }
  },
} satisfies CadenceRule;

function fitsInTemplate(module: Module, side: Expression): boolean {
  const { source, tree } = module;
  if (side.kind === "string") return true;
  if (isMultiline(source.text, side) || overlapping(tree.comments, side).length > 0) return false;
  let fits = true;
  walk(side, (node) => {
    const isTemplate = node.kind === "string" && node.interpolations.length > 0;
    if (isTemplate || node.kind === "opaque" || module.knownCallee(node) === "StringMembers.concat") fits = false;
    return fits;
  });
  return fits;
}

function templateOf(module: Module, joins: Joins, chain: Expression): Part[] {
  const parts: Part[] = ['"'];
  const pending = [chain];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const sides = joins.get(next);
    if (sides) pending.push(...sides.toReversed());
    else if (next.kind === "string") parts.push({ start: next.start + 1, end: next.end - 1 });
    else parts.push("\\(", printedBy(module, next), ")");
  }
  return [...parts, '"'];
}

/** The `id` of `id.toString()`. */
function printedBy(module: Module, side: Expression): Expression {
  const isBuiltIn = /^(Number|Address|Path|Character)Members\.toString$/.test(module.knownCallee(side) ?? "");
  const value = isBuiltIn && side.kind === "call" ? receiverOf(side) : undefined;
  return value && module.typeOf(value).kind === "primitive" ? withoutParentheses(value) : side;
}
