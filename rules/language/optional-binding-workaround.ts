import { remove, replace, type Edit } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import type { Module } from "../../src/semantics/module.js";
import { isWithin, rootOf } from "../../src/syntax/queries.js";
import type { Expression, IfStatement, Statement } from "../../src/syntax/tree.js";
import { removeLines } from "../support/edits/layout.js";

export default {
  name: "optional-binding-workaround",
  family: "language",
  severity: "error",
  fixes: "safe",
  summary: "An optional resource is used again after `if let` has moved it",
  explanation: `The old checker thought that \`if let found <- optional\` left the optional in place when it was \`nil\`, so code had to
destroy or return it once more. Since Cadence 1.0 the binding moves it in either case, and the second use is an error.

The optional can only be \`nil\` there. The fix removes the \`destroy\`, and writes \`nil\` where the optional was returned or
passed on. Other statements of an \`else\` stay.`,
  bad: `access(all) fun discard(_ optional: @AnyResource?) {
    if let found <- optional {
        destroy found
    } else {
        destroy optional
    }
}
`,
  good: `access(all) fun discard(_ optional: @AnyResource?) {
    if let found <- optional {
        destroy found
    }
}
`,
  check({ module, report }) {
    for (const branch of module.facts.branches) {
      if (
        branch.kind !== "if" ||
        branch.test.kind !== "variable" ||
        branch.test.transfer.text === "=" ||
        branch.test.secondValue
      )
        continue;
      for (const use of movedArguments(branch.test.value).flatMap((moved) => laterUses(module, branch, moved))) {
        report({
          at: use,
          message: `\`${module.textOf(use)}\` was moved into the call that \`if let\` tests, and Cadence 1.0 sees that it is gone in either branch: remove this use.`,
        });
      }
      for (const use of laterUses(module, branch, branch.test.value)) {
        const edit = withoutUse(module, branch, use);
        report({
          at: use,
          message: `Since Cadence 1.0, \`if let\` moves \`${module.textOf(use)}\` even when it is \`nil\`: remove this second use.`,
          fix: edit && { title: "Remove the second use", edits: [edit] },
        });
      }
    }
  },
} satisfies CadenceRule;

function movedArguments(value: Expression): Expression[] {
  if (value.kind !== "call") return [];
  return value.arguments.flatMap(({ value: given }) =>
    given.kind === "unary" && given.operator === "<-" ? [given.operand] : [],
  );
}

/** The uses of a variable, or the destructions of a field, that only run after the binding. */
function laterUses(module: Module, branch: IfStatement, optional: Expression): Expression[] {
  if (optional.kind !== "identifier" && optional.kind !== "member") return [];
  const root = module.referentOf(rootOf(optional));
  if (root?.kind !== "variable") return [];
  const uses =
    optional.kind === "identifier"
      ? root.uses
      : (module.routineOf(branch)?.destroys ?? [])
          .map(({ operand }) => operand)
          .filter((it) => module.spellingOf(it) === module.spellingOf(optional));
  const later = uses.filter((use) => isWithin(use, { start: branch.then.end, end: (branch.parent ?? branch).end }));
  const refill = module
    .routineOf(branch)
    ?.writes.find(
      ({ target }) => target.start > branch.test.end && module.spellingOf(target) === module.spellingOf(optional),
    );
  return later.filter(({ start }) => !refill || start < refill.target.start);
}

function withoutUse(module: Module, branch: IfStatement, use: Expression): Edit | undefined {
  const { parent } = use;
  const isAssigned =
    parent?.kind === "assignment" ? parent.value === use : parent?.kind === "variable" && parent.secondValue === use;
  if (isAssigned) return replace(module, use, "nil");
  if (parent?.kind === "unary" && parent.operator === "<-") return replace(module, parent, "nil");
  const statement = parent?.kind === "destroy" ? parent.parent : undefined;
  return statement?.kind === "expressionStatement" ? removalOf(module, branch, statement) : undefined;
}

/** A `case` cannot be empty, and `else { destroy optional }` goes whole. */
function removalOf(module: Module, branch: IfStatement, statement: Statement): Edit {
  const holder = statement.parent;
  const isAlone = (holder?.kind === "block" || holder?.kind === "case") && holder.statements.length === 1;
  if (isAlone && holder.kind === "case") return replace(module, statement, "break");
  const tail = { start: branch.then.end, end: branch.end };
  const isWholeElse = isAlone && holder === branch.otherwise && !module.tree.comments.some((it) => isWithin(it, tail));
  return isWholeElse ? remove(module, tail) : removeLines(module, statement);
}
