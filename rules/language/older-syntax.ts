import { insert, ordered, wrap, type Edit } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import type { Type } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import * as types from "../../src/semantics/types.js";
import { withoutParentheses } from "../../src/syntax/queries.js";
import type { BinaryExpression, Expression } from "../../src/syntax/tree.js";
import { replaceWithLines } from "../support/layout.js";
import { freshLocal } from "../support/names.js";
import { checkAccess, checkCommas, checkImports, checkResultNames, checkSlips } from "../support/older-declarations.js";
import { Speller } from "../support/spelling.js";

const comparisons = new Set(["<", "<=", ">", ">="]);
const arithmetic = new Set(["+", "-", "*", "/", "%"]);

export default {
  name: "older-syntax",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "A form that only early versions of Cadence accepted",
  explanation: `Most of these were already refused before Cadence 1.0, and turn up in code that has not been touched since mid-2022.

| Form | Fix |
| --- | --- |
| \`&dictionary[key] as &T\` | \`(&dictionary[key] as &T?)!\` |
| \`borrow()[key] = value\` | Puts the reference in a variable first. |
| \`let a = test ? [1] : []\` | Declares the type. |
| No comma between parameters | Inserts it. |
| Arithmetic on \`Integer\` and other abstract number types | Casts to the type of the other operand, if that is concrete. |
| A comparison of different integer types | Converts to \`Int\`, which holds them all. |
| No access modifier | \`access(all)\`; unsafe on the fields and functions of a contract. |
| A variable called \`result\` beside a post-condition | Renames it. |
| An import given twice | Removes the second. |
| A stray word or a missing \`)\` that the old parser overlooked | Mends it; unsafe where a condition begins to run. |
| \`PublicKey.isValid\`, \`account.setCode\` | None. |`,
  bad: `access(all) fun add(left: Int right: Int): Int {
    return left + right
}
`,
  good: `access(all) fun add(left: Int, right: Int): Int {
    return left + right
}
`,
  check(context) {
    const { module, report } = context;
    for (const check of [
      checkCommas,
      checkSlips,
      checkAccess,
      checkResultNames,
      checkImports,
      checkOptionalReferences,
      checkTargets,
      checkEmptyChoices,
    ])
      check(context);
    for (const node of module.facts.binaries)
      if (comparisons.has(node.operator) || arithmetic.has(node.operator)) checkOperands(context, node);
    for (const { node } of module.facts.usesOf("FormerPublicKey.isValid")) {
      report({
        at: node.name,
        message: "`isValid` is gone: making an invalid `PublicKey` aborts, so remove the test.",
      });
    }
    for (const { node } of module.facts.usesOf("FormerAccount.setCode")) {
      report({
        at: node.name,
        message: "`setCode` is gone: write `contracts.add(name:code:)`, with the contract's name.",
      });
    }
  },
} satisfies CadenceRule;

function checkOptionalReferences({ module, report }: RuleContext): void {
  for (const { operand, parent: cast } of module.facts.references) {
    if (cast?.kind !== "cast" || cast.type.kind !== "referenceType" || module.typeOf(operand).kind !== "optional")
      continue;
    report({
      at: cast,
      message: "A reference to an optional value is optional itself: write `(&value as &T?)!`.",
      fix: { title: "Unwrap the optional reference", edits: [ordered(wrap(module, cast, "(", "?)!"), -1)] },
    });
  }
}

function checkTargets({ module, report }: RuleContext): void {
  for (const { node, target } of module.facts.writes) {
    let base = target;
    while (base.kind === "member" || base.kind === "index") base = base.object;
    if (node.kind !== "assignment" || (base.kind !== "call" && base.kind !== "force")) continue;
    const isReference = module.typeOf(base).kind === "reference";
    const name = freshLocal(module, node, "target");
    const edit = replaceWithLines(module, node, [
      [`let ${name} = `, base],
      [name, { start: base.end, end: node.end }],
    ]);
    report({
      at: base,
      message: `What is assigned to must start from a variable: put ${isReference ? "this reference" : "a reference to this value"} in one first.`,
      fix: isReference ? { title: "Put the reference in a variable", edits: [edit] } : undefined,
    });
  }
}

function checkEmptyChoices({ module, analysis, report }: RuleContext): void {
  const isEmpty = (node: Expression): boolean =>
    (node.kind === "array" && node.elements.length === 0) || (node.kind === "dictionary" && node.entries.length === 0);
  for (const { node, type } of module.facts.variables) {
    if (node.kind !== "variable" || node.type || node.value.kind !== "conditional") continue;
    if (!isEmpty(node.value.then) && !isEmpty(node.value.otherwise)) continue;
    const speller = new Speller(module, analysis);
    const isKnown = !types.someType(type, (part) => part.kind === "unknown" || part === types.never);
    const edits = [insert(module, node.name.end, `: ${speller.annotation(type)}`), ...speller.imports];
    report({
      at: node.name,
      message: "An empty literal no longer takes its type from the other branch: give the variable a type.",
      fix: isKnown ? { title: "Declare the type", edits } : undefined,
    });
  }
}

function checkOperands({ module, report }: RuleContext, node: BinaryExpression): void {
  const left = module.typeOf(node.left);
  const right = module.typeOf(node.right);
  if (!types.isNumber(left) || !types.isNumber(right)) return;
  if (types.isAbstractNumber(left) || types.isAbstractNumber(right)) {
    const [abstract, concrete] = types.isAbstractNumber(left) ? [node.left, node.right] : [node.right, node.left];
    const target = module.typeOf(concrete);
    const isCastable = !types.isAbstractNumber(target) && !isLiteral(concrete);
    report({
      at: node,
      message: `\`${node.operator}\` no longer works on \`${types.describe(module.typeOf(abstract))}\`: cast to a concrete number type with \`as!\`.`,
      fix: isCastable
        ? { title: "Cast to the other operand's type", edits: [cast(module, abstract, target)] }
        : undefined,
    });
  } else if (left !== right && comparisons.has(node.operator) && types.isInteger(left) && types.isInteger(right)) {
    const edits = [node.left, node.right]
      .filter((it) => module.typeOf(it) !== types.int)
      .map((it) => wrap(module, it, "Int(", ")"));
    report({
      at: node,
      message: `\`${types.describe(left)}\` and \`${types.describe(right)}\` can no longer be compared: convert them to one type.`,
      fix: { title: "Compare them as `Int`", edits: edits.map((edit) => ordered(edit, 5)) },
    });
  }
}

function isLiteral(node: Expression): boolean {
  return withoutParentheses(node).kind === "literal";
}

function cast(module: Module, node: Expression, type: Type): Edit {
  const suffix = ` as! ${types.describe(type)})`;
  return ordered(node.kind === "binary" ? wrap(module, node, "((", `)${suffix}`) : wrap(module, node, "(", suffix), 5);
}
