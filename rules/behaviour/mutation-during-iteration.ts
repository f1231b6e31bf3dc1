import { changeWithin, type ContainerChange } from "../../src/analysis/effects/container-changes.js";
import type { Edit } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import type { Module } from "../../src/semantics/module.js";
import { isResource, underlying } from "../../src/semantics/types.js";
import { isAlwaysEvaluated, receiverOf, statementOf } from "../../src/syntax/queries.js";
import type { CallExpression, Expression } from "../../src/syntax/tree.js";
import { asOperand, withSuffix } from "../support/edits/expressions.js";
import { replaceWithLines } from "../support/edits/layout.js";
import { freshLocal } from "../support/edits/names.js";

const messages = {
  direct: "Since Cadence 1.0, changing a container inside a loop over it aborts: loop over a copy, or over its `keys`.",
  element: "Since Cadence 1.0, a loop sees changes to the elements that it has yet to visit: loop over a copy.",
  possible:
    "Since Cadence 1.0, changing a container inside a loop over it aborts, and this loop runs code that may change it: loop over a copy.",
};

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

A change inside an element does not abort, but the loop now sees it. In each case the fix loops over a copy.

A loop is left alone only where its body is proved not to change the container. Where it may do so, through a function, a
callback, an interface or a second reference, the finding is a warning with the same fix.`,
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
    const copied = new Set(module.facts.copies);
    for (const { iterable, body, index } of module.facts.loops) {
      // `member-references` makes the copy of an array of structs that is read through a reference.
      if (underlying(module.typeOf(iterable)).kind !== "array" || copied.has(iterable)) continue;
      const change = changeWithin(analysis, module, iterable, body, index?.text);
      if (change) reportChange(context, iterable, change, copyOf(module, iterable));
    }
    for (const { node } of module.facts.callsOf("DictionaryMembers.forEachKey")) {
      const dictionary = receiverOf(node);
      // For a dictionary of resources, that aborted before 1.0 too.
      if (!dictionary || isResource(underlying(module.typeOf(dictionary)))) continue;
      const change = changeWithin(analysis, module, dictionary, node);
      if (change) reportChange(context, dictionary, change, copyOf(module, dictionary) ?? loopOverKeys(module, node));
    }
  },
} satisfies CadenceRule;

function reportChange(
  { module, report }: RuleContext,
  container: Expression,
  { at, kind }: ContainerChange,
  edit: Edit | undefined,
): void {
  report({
    at: container,
    message: messages[kind],
    related: [{ module, at, message: kind === "possible" ? "This may change it." : "It is changed here." }],
    isWarning: kind === "possible",
    fix: edit && { title: "Loop over a copy", edits: [edit], age: "depends" },
  });
}

function copyOf(module: Module, container: Expression): Edit | undefined {
  const type = module.typeOf(container);
  const statement = statementOf(container);
  if (type.kind === "reference") {
    if (type.target.kind !== "array") return undefined;
    return withSuffix(module, container, type.target.size === undefined ? ".concat([])" : ".toVariableSized()");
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

/** For a dictionary that is read through a reference. */
function loopOverKeys(module: Module, call: CallExpression): Edit | undefined {
  const { callee, parent } = call;
  const visitor = call.arguments[0]?.value;
  if (callee.kind !== "member" || callee.optional || !visitor || parent?.kind !== "expressionStatement")
    return undefined;
  const [visit = "", key = ""] = ["visit", "key"].map((name) => freshLocal(module, call, name));
  return replaceWithLines(module, parent, [
    [`let ${visit} = `, visitor],
    [`for ${key} in `, ...asOperand(callee.object), ".keys {"],
    `\tif !${visit}(${key}) {`,
    "\t\tbreak",
    "\t}",
    "}",
  ]);
}
