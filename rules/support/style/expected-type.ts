/** What Cadence expects of an expression, which is what types a literal, an empty container or a `&x`. */
import { perModule } from "../../../src/analysis/memo.js";
import type { Type } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import * as types from "../../../src/semantics/types.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import { isSelf } from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";

/** `undefined` where we are not sure. */
export type Expectation = Type | "nothing" | undefined;

const COMPARISONS = new Set(["==", "!=", "<", "<=", ">", ">="]);
const LOGICAL = new Set(["&&", "||", "??"]);

const answersIn = perModule(() => new Map<Tree.Node, Expectation>());

/** Unless the type is a number's, the value is also converted to it there, just as a cast would. */
export function expectationOf(module: Module, node: Tree.Expression): Expectation {
  const answers = answersIn(module);
  // From the outside in, since `a + b + …` is as deep as it is long.
  const open: Tree.Expression[] = [];
  for (let next: Tree.Node | undefined = node; next && "id" in next && !answers.has(next); next = next.parent)
    open.push(next);
  for (const inner of open.reverse()) {
    const { parent } = inner;
    if (parent && "id" in parent) answers.set(inner, withinExpression(module, inner, parent, answers.get(parent)));
    else answers.set(inner, parent && withinStatement(module, inner, parent));
  }
  return answers.get(node);
}

/** `if let x = …` or `guard let x = …` */
export function isOptionalBinding({ parent }: Tree.VariableDeclaration): boolean {
  return parent?.kind === "if" || parent?.kind === "guard";
}

function withinStatement(module: Module, node: Tree.Expression, parent: Tree.Node): Expectation {
  if (parent.kind === "variable" && !parent.secondValue && !isOptionalBinding(parent))
    return parent.type ? resolveType(module, parent.type) : "nothing";
  if (parent.kind === "assignment" && parent.value === node) return ofAssigned(module, parent.target);
  const routine = parent.kind === "return" ? module.routineOf(parent)?.node : undefined;
  const returned = routine?.kind === "transaction" ? undefined : routine?.returnType;
  return returned && resolveType(module, returned);
}

function withinExpression(
  module: Module,
  node: Tree.Expression,
  parent: Tree.Expression,
  outer: Expectation,
): Expectation {
  switch (parent.kind) {
    case "parenthesized":
      return outer;
    case "unary":
      return parent.operator === "<-" ? outer : undefined;
    case "cast":
      return parent.operator === "as" ? module.typeOf(parent) : undefined;
    case "call":
      return ofArgument(module, node, parent);
    case "binary":
      return ofOperand(module, node, parent, outer);
    case "conditional":
      return parent.test === node ? undefined : forNumbers(outer);
    case "array":
    case "dictionary":
      return ofElement(module, node, parent, outer);
    case "index":
      return parent.index === node ? ofIndex(types.underlying(module.typeOf(parent.object))) : undefined;
    default:
      return parent.kind === "member" || parent.kind === "string" ? "nothing" : undefined;
  }
}

/** Cadence infers no reference from a type that is written far away, so `f(&x as &T)` needs its cast. */
function withoutReferences(expected: Type | undefined): Expectation {
  return expected && types.referencesIn(expected).length === 0 ? expected : undefined;
}

function ofAssigned(module: Module, target: Tree.Expression): Expectation {
  const isOwnField =
    target.kind === "member" && isSelf(target.object) && module.typeOf(target.object).kind === "composite";
  return isOwnField ? module.typeOf(target) : withoutReferences(module.typeOf(target));
}

function forNumbers(expected: Expectation): Expectation {
  if (typeof expected !== "object") return expected;
  const inner = types.unwrapped(expected);
  return types.isInteger(inner) || types.isFixedPoint(inner) ? inner : undefined;
}

function ofIndex(container: Type): Expectation {
  if (container.kind === "dictionary") return container.key;
  return container.kind === "array" ? types.primitive("Integer") : undefined;
}

function ofArgument(module: Module, node: Tree.Expression, call: Tree.CallExpression): Expectation {
  const callee = types.unwrapped(module.typeOf(call.callee));
  // A conversion checks the range of a literal, and a generic function infers from its arguments.
  if (callee.kind !== "function" || callee.typeParameters.length > 0) return undefined;
  if (module.knownCallee(call) === "NumberStatics.convert" || call.callee === node) return undefined;
  if (call.arguments.length !== callee.parameters.length) return undefined;
  return withoutReferences(callee.parameters[call.arguments.findIndex(({ value }) => value === node)]?.type);
}

/** The right operand follows the left. In arithmetic both follow what is expected of the result. */
function ofOperand(
  module: Module,
  node: Tree.Expression,
  parent: Tree.BinaryExpression,
  outer: Expectation,
): Expectation {
  const left = forNumbers(module.typeOf(parent.left));
  if (LOGICAL.has(parent.operator)) return parent.operator === "??" && parent.right === node ? left : undefined;
  if (parent.left === node) return COMPARISONS.has(parent.operator) ? "nothing" : forNumbers(outer);
  // `small ?? a + b` may have a type of its own on the right, which then does not pass from `a` to `b`.
  const wanted = COMPARISONS.has(parent.operator) ? undefined : forNumbers(outer);
  return typeof wanted === "object" && wanted !== left ? undefined : left;
}

const keysIn = perModule(() => new Map<Tree.Node, ReadonlySet<Tree.Node>>());

function ofElement(
  module: Module,
  node: Tree.Expression,
  literal: Tree.ArrayLiteral | Tree.DictionaryLiteral,
  outer: Expectation,
): Expectation {
  if (typeof outer !== "object") return outer;
  const container = types.unwrapped(outer);
  if (literal.kind === "array") return container.kind === "array" ? container.element : undefined;
  if (container.kind !== "dictionary") return undefined;
  const keys = keysIn(module);
  if (!keys.has(literal)) keys.set(literal, new Set(literal.entries.map(({ key }) => key)));
  return keys.get(literal)?.has(node) ? container.key : container.value;
}
