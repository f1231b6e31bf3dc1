import { changeWithin, elementChangeWithin } from "../../src/analysis/effects/container-changes.js";
import type { Edit } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import type { Module } from "../../src/semantics/module.js";
import { isResource, underlying } from "../../src/semantics/types.js";
import { isAlwaysEvaluated, receiverOf, statementOf } from "../../src/syntax/queries.js";
import type { Expression } from "../../src/syntax/tree.js";
import { withSuffix } from "../support/edits/expressions.js";
import { replaceWithLines } from "../support/edits/layout.js";
import { freshLocal } from "../support/edits/names.js";

const aborts =
  "Since Cadence 1.0, changing a container inside a loop over it aborts: loop over a copy, or over its `keys`.";
const showsThrough =
  "Since Cadence 1.0, a loop sees changes to the elements that it has yet to visit: loop over a copy.";

export default {
  name: "mutation-during-iteration",
  family: "behaviour",
  severity: "error",
  fixes: "safe",
  dependsOnAge: true,
  summary: "A container is changed inside a loop over it, which now aborts",
  explanation: `A \`for\` loop used to run over a copy of its array. Since Cadence 1.0 it runs over the array itself, and any change to the
array aborts: also overwriting an element, also just before a \`break\`, and also in a function that the loop calls. The
same holds for a dictionary in \`forEachKey\`. A loop over \`dictionary.keys\` is not affected.

A change inside an element does not abort, but the loop now sees it. In each case the fix loops over a copy.`,
  bad: `pub fun main(): [Int] {
    let tickets = [4, 5, 6]
    for position, ticket in tickets {
        tickets[position] = ticket + 100
    }
    return tickets
}
`,
  good: `access(all) fun main(): [Int] {
    let tickets = [4, 5, 6]
    let snapshot = tickets
    for position, ticket in snapshot {
        tickets[position] = ticket + 100
    }
    return tickets
}
`,
  check(context) {
    const { module, analysis } = context;
    if (!module.isLegacy) return;
    for (const loop of module.facts.loops) {
      const { iterable, body } = loop;
      if (underlying(module.typeOf(iterable)).kind !== "array") continue;
      const change = changeWithin(module, iterable, body);
      if (change) reportChange(context, iterable, change, aborts);
      else reportChange(context, iterable, elementChangeWithin(module, analysis.effects, iterable, loop), showsThrough);
    }
    for (const { node } of module.facts.callsOf("DictionaryMembers.forEachKey")) {
      const dictionary = receiverOf(node);
      const visitor = node.arguments[0]?.value;
      if (dictionary && visitor?.kind === "closure")
        reportChange(context, dictionary, changeWithin(module, dictionary, visitor), aborts);
    }
  },
} satisfies CadenceRule;

function reportChange(
  { module, report }: RuleContext,
  container: Expression,
  change: Expression | undefined,
  message: string,
): void {
  if (!change) return;
  const edit = copyOf(module, container);
  report({
    at: container,
    message,
    related: [{ module, at: change, message: "It is changed here." }],
    fix: edit && { title: "Loop over a copy", edits: [edit], age: "depends" },
  });
}

function copyOf(module: Module, container: Expression): Edit | undefined {
  const type = module.typeOf(container);
  const statement = statementOf(container);
  if (type.kind === "reference") {
    return type.target.kind === "array" && type.target.size === undefined
      ? withSuffix(module, container, ".concat([])")
      : undefined;
  }
  if (isResource(type) || !statement || !isAlwaysEvaluated(container, statement)) return undefined;
  const name = freshLocal(module, container, "snapshot");
  const before = { start: statement.start, end: container.start };
  const after = { start: container.end, end: statement.end };
  return replaceWithLines(module, statement, [
    [`let ${name} = `, container],
    [before, name, after],
  ]);
}
