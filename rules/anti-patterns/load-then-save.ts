import { pathValueOf } from "../../src/analysis/links/paths.js";
import { callsWithin } from "../../src/analysis/local/within.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import type { Call, Variable } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { hasFieldsOrElements } from "../../src/semantics/types.js";
import { receiverOf, withAssertions } from "../../src/syntax/queries.js";
import type { CallExpression, Expression, Identifier } from "../../src/syntax/tree.js";

export default {
  name: "load-then-save",
  family: "anti-patterns",
  severity: "warning",
  fixes: "none",
  summary: "A value that is loaded and saved back to the same path.",
  explanation: `\`load\` moves the whole value out of storage and \`save\` moves it back, at a cost that grows with the value. A
reference from \`borrow\` works on it where it is.

The rule leaves alone a value that goes to another path or account, that is replaced or sometimes moved elsewhere, or
whose path is used for something else in between.`,
  bad: `transaction {
    prepare(signer: auth(LoadValue, SaveValue) &Account) {
        let notes = signer.storage.load<[String]>(from: /storage/notes)!
        notes.append("Buy flour")
        signer.storage.save(notes, to: /storage/notes)
    }
}
`,
  good: `transaction {
    prepare(signer: auth(BorrowValue) &Account) {
        let notes = signer.storage.borrow<auth(Mutate) &[String]>(from: /storage/notes)!
        notes.append("Buy flour")
    }
}
`,
  check({ module, report }): void {
    for (const load of module.facts.callsOf("Account.Storage.load")) {
      const { parent } = withAssertions(load.node);
      const variable = parent?.kind === "variable" ? module.facts.variableAt(parent) : undefined;
      const save = variable && savingBack(module, load, variable);
      if (!save || load.node.callee.kind !== "member") continue;
      const remedy = hasFieldsOrElements(variable.type) ? "`borrow` it instead" : "`copy` it instead";
      report({
        at: load.node.callee.name,
        message: `\`${variable.name.text}\` is moved out of storage only to be saved back to the same path: ${remedy}.`,
        related: [{ module, at: save, message: "It is saved back here." }],
      });
    }
  },
} satisfies CadenceRule;

/** The `save` that puts a loaded value back, if nothing else becomes of it or of its path. */
function savingBack(module: Module, load: Call, { uses }: Variable): CallExpression | undefined {
  const saves = uses.filter(isTakenAway).map((use) => {
    const value = withAssertions(use);
    return value.parent?.kind === "unary" ? withAssertions(value.parent).parent : value.parent;
  });
  const isBack = (node: (typeof saves)[number]): node is CallExpression =>
    node?.kind === "call" &&
    module.knownCallee(node) === "Account.Storage.save" &&
    isSamePlace(module, load.node, node);
  const save = saves.at(-1);
  if (!isBack(save) || !saves.every(isBack)) return undefined;
  const isUsedBetween = callsWithin(load.routine?.calls ?? [], { start: load.node.end + 1, end: save.start - 1 }).some(
    ({ node }) =>
      !saves.includes(node) &&
      module.knownCallee(node)?.startsWith("Account.Storage.") &&
      isSamePlace(module, load.node, node),
  );
  return isUsedBetween ? undefined : save;
}

/** Whether a use does more than look into the value or work on it in place. */
function isTakenAway(use: Identifier): boolean {
  const { parent } = withAssertions(use);
  return !["member", "index", "reference", "binary", "for"].includes(parent?.kind ?? "");
}

function isSamePlace(module: Module, left: CallExpression, right: CallExpression): boolean {
  const spelling = (node: Expression | undefined): string | undefined => node && module.spellingOf(node);
  const [from, to] = [left, right].map((call) => call.arguments.at(-1)?.value);
  if (!from || !to || spelling(receiverOf(left)) !== spelling(receiverOf(right))) return false;
  const { key } = pathValueOf(module, from);
  // A variable without a key is assigned again, and may hold another path by then.
  if (key === undefined) return from.kind !== "identifier" && spelling(from) === spelling(to);
  return key === pathValueOf(module, to).key;
}
