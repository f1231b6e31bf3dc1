/** What `older-syntax` finds in expressions and statements. */
import { insert, ordered, remove, wrap, type Edit } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Type } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import * as types from "../../../src/semantics/types.js";
import { withoutParentheses, withParentheses } from "../../../src/syntax/queries.js";
import type { BinaryExpression, Expression } from "../../../src/syntax/tree.js";
import { replaceWithLines } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";
import { Speller } from "../../support/edits/spelling.js";

const comparisons = new Set(["<", "<=", ">", ">="]);
const arithmetic = new Set(["+", "-", "*", "/", "%"]);

export function checkExpressions(context: RuleContext): void {
  for (const check of [checkOptionalReferences, checkAssertions, checkPaths, checkTargets, checkEmptyChoices])
    check(context);
  for (const node of context.module.facts.binaries) {
    if (comparisons.has(node.operator) || arithmetic.has(node.operator)) checkOperands(context, node);
  }
}

function checkOptionalReferences({ module, report }: RuleContext): void {
  for (const { operand, parent: cast } of module.facts.references) {
    if (cast?.kind !== "cast") continue;
    const { kind } = module.typeOf(operand);
    if (cast.type.kind === "referenceType" && kind === "optional") {
      report({
        at: cast,
        message: "A reference to an optional value is optional itself: write `(&value as &T?)!`.",
        fix: { title: "Unwrap the optional reference", edits: [ordered(wrap(module, cast, "(", "?)!"), -1)] },
      });
    } else if (cast.type.kind === "optionalType" && !["optional", "unknown", "reference"].includes(kind)) {
      const edits = [remove(module, { start: cast.type.inner.end, end: cast.type.end })];
      const isForced = withParentheses(cast).parent?.kind === "force";
      report({
        at: cast,
        message: "A reference to a value that is not optional cannot be optional: write `&value as &T`.",
        fix: isForced ? { title: "Remove the `?`", edits } : undefined,
      });
    }
  }
}

/** Arguments after the message of `assert` were ignored. */
function checkAssertions({ module, analysis, report }: RuleContext): void {
  for (const { node } of module.facts.callsOf("assert")) {
    const [, message, ...extra] = node.arguments;
    const last = extra.at(-1);
    if (!message || !last) continue;
    const isRemovable =
      message.label?.text === "message" && !extra.some(({ value }) => analysis.effects.ofExpression(module, value));
    const edits = [remove(module, { start: message.end, end: last.end })];
    const unsafe = "The extra arguments were never checked or shown, and are removed.";
    report({
      at: last,
      message: "`assert` takes a condition and a message, and no longer ignores further arguments: remove them.",
      fix: isRemovable ? { title: "Remove the extra arguments", edits, unsafe } : undefined,
    });
  }
}

function checkPaths({ module, report }: RuleContext): void {
  for (const { node, actual, expected } of module.facts.mismatches) {
    if (!types.isPrimitive(actual, "Path") || !types.isPath(expected)) continue;
    report({
      at: node,
      message: `Each domain of paths has its own type: cast this \`Path\` with \`as! ${types.describe(expected)}\`.`,
      fix: { title: "Cast the path", edits: [cast(module, node, expected)] },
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
  return ordered(
    node.kind === "binary" || node.kind === "conditional"
      ? wrap(module, node, "((", `)${suffix}`)
      : wrap(module, node, "(", suffix),
    5,
  );
}
