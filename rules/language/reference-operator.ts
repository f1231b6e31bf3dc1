import { remove, replace, type Edit } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import type { Composite, ReferenceType } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { isResource, unwrapped } from "../../src/semantics/types.js";
import { withoutParentheses } from "../../src/syntax/queries.js";
import type { CastExpression, ReferenceExpression } from "../../src/syntax/tree.js";

export default {
  name: "reference-operator",
  family: "language",
  severity: "error",
  fixes: "safe",
  summary: "`&` is used with `as!` or `as?`, or on what is already a reference",
  explanation: `Before Cadence 1.0, \`&value as! &T\` and \`&value as? &T\` both meant \`&value as &T\`. Now only \`as\` gives the reference
its type. \`&(value as &T)\` meant the same, and the fix moves its \`&\` inside the parentheses.

A reference to a reference is refused too, and more things are references than were: accounts, imported contracts, and
fields and elements that are read through a reference. There the fix removes the \`&\`.`,
  bad: `access(all) fun main(): Int {
    let numbers = [1, 2]
    let reference = &numbers as! &[Int]
    return reference.length
}
`,
  good: `access(all) fun main(): Int {
    let numbers = [1, 2]
    let reference = &numbers as &[Int]
    return reference.length
}
`,
  check(context) {
    const { module, report } = context;
    for (const node of module.facts.references) {
      const cast = node.parent?.kind === "cast" ? node.parent : undefined;
      const operand = unwrapped(module.typeOf(node.operand));
      if (isAroundItsCast(module, node)) {
        const edits = [replace(module, { start: node.start, end: node.operand.start + 1 }, "(&")];
        const message =
          "Since Cadence 1.0, `&(value as &T)` casts the value before it makes the reference: write `(&value as &T)`.";
        report({ at: node, message, fix: { title: "Move the `&` inside the parentheses", edits } });
      } else if (operand.kind === "reference") {
        reportNested(context, node, cast, operand);
      } else if (operand.kind === "composite" && operand.compositeKind === "contract" && cast) {
        reportOwnContract(context, node, cast, operand);
      } else if (cast && cast.operator !== "as") {
        report({
          at: { start: cast.operatorStart, end: cast.operatorStart + cast.operator.length },
          message: `Since Cadence 1.0, \`${cast.operator}\` does not give a new reference its type: write \`as\`.`,
          fix: { title: "Write `as`", edits: withStaticCast(module, cast) },
        });
      } else if (node.parent?.kind === "variable" && !node.parent.type) {
        report({ at: node, message: "A reference needs a type: write `&value as &T`, or give the variable a type." });
      }
    }
  },
} satisfies CadenceRule;

function reportOwnContract(
  { module, report }: RuleContext,
  node: ReferenceExpression,
  cast: CastExpression,
  contract: Composite,
): void {
  const isEarly = module.routineOf(node)?.member === contract.initializer;
  const edits = [
    replace(module, cast, `${contract.name}.account.contracts.borrow<`, cast.type, `>(name: "${contract.name}")!`),
  ];
  const message =
    "Since Cadence 1.0 a contract cannot make a reference to itself with `&`: borrow it from its account's `contracts`.";
  report({ at: node, message, fix: isEarly ? undefined : { title: "Borrow the contract", edits } });
}

/** `&(value as &T)` meant `&value as &T`. */
function isAroundItsCast(module: Module, { operand }: ReferenceExpression): boolean {
  const cast = withoutParentheses(operand);
  if (cast === operand || cast.kind !== "cast" || cast.operand.kind === "reference") return false;
  const { kind } = unwrapped(module.typeOf(cast.operand));
  return unwrapped(module.typeOf(cast)).kind === "reference" && kind !== "reference";
}

function withStaticCast(module: Module, cast: CastExpression | undefined): Edit[] {
  if (!cast || cast.operator === "as") return [];
  return [replace(module, { start: cast.operatorStart, end: cast.operatorStart + cast.operator.length }, "as")];
}

function reportNested(
  { module, report }: RuleContext,
  node: ReferenceExpression,
  cast: CastExpression | undefined,
  operand: ReferenceType,
): void {
  const wanted = unwrapped(module.typeOf(node));
  const target = wanted.kind === "reference" ? wanted.target : wanted;
  const isContract = module.referentOf(node.operand)?.kind === "composite";
  const edits = [remove(module, { start: node.start, end: node.operand.start })];
  if (cast && isContract && target === operand.target && cast.type.kind === "referenceType") {
    edits.push(remove(module, { start: node.end, end: cast.end }));
  } else {
    // The cast stays: it shows that a reference is meant, where old code would otherwise have got a copy.
    edits.push(...withStaticCast(module, cast));
    if (cast?.type.kind === "referenceType" && target.kind === "reference") {
      edits.push(remove(module, { start: cast.type.start, end: cast.type.inner.start }));
    }
  }
  // `&AnyStruct` could hold a reference to a reference to a resource, but cannot point at the resource itself.
  const changesKind = target.kind === "primitive" && isResource(target) !== isResource(operand.target);
  const reason = isContract ? "an imported contract is a reference" : reasonFor(operand);
  report({
    at: node,
    message: `In Cadence 1.0 ${reason} already, and a reference to a reference is refused: remove the \`&\`${changesKind ? " and cast to `&AnyResource`" : ""}.`,
    fix: changesKind ? undefined : { title: "Remove the `&`", edits },
  });
}

function reasonFor({ slot }: ReferenceType): string {
  return slot.origin === "implicit"
    ? "a field or element that is read through a reference is a reference"
    : "this value is a reference";
}
