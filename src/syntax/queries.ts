/** Small questions about the tree around a node. */
import { searchUpwards } from "./indexes.js";
import type * as Tree from "./tree.js";

export { isWithin } from "./spans.js";

const itemAround = searchUpwards((node) => {
  const { parent } = node;
  return parent?.kind === "condition" || parent?.kind === "block" || (parent?.kind === "case" && parent.value !== node);
});
const outermostAround = searchUpwards(({ parent }) => !parent || parent.kind === "composite");

/** The expression inside any parentheses and `!`. */
export function coreOf(node: Tree.Expression): Tree.Expression {
  let inner = node;
  while (inner.kind === "parenthesized" || inner.kind === "force") inner = inner.operand;
  return inner;
}

export function withoutParentheses(node: Tree.Expression): Tree.Expression {
  let inner = node;
  while (inner.kind === "parenthesized") inner = inner.operand;
  return inner;
}

/** The node with the parentheses around it. */
export function withParentheses(node: Tree.Expression): Tree.Expression {
  let outer = node;
  while (outer.parent?.kind === "parenthesized") outer = outer.parent;
  return outer;
}

export function isNil(node: Tree.Expression): boolean {
  return node.kind === "literal" && node.literalKind === "nil";
}

export function isPanic(node: Tree.Expression): boolean {
  const call = withoutParentheses(node);
  return call.kind === "call" && call.callee.kind === "identifier" && call.callee.text === "panic";
}

/** The expression inside parentheses, `!` and `?? panic(…)`. */
export function assertedValueOf(node: Tree.Expression): Tree.Expression {
  let inner = coreOf(node);
  while (inner.kind === "binary" && inner.operator === "??" && isPanic(inner.right)) inner = coreOf(inner.left);
  return inner;
}

/** The node with the parentheses, `!` and `?? panic(…)` around it. */
export function withAssertions(node: Tree.Expression): Tree.Expression {
  let outer = node;
  for (let next = outer.parent; next; next = outer.parent) {
    const isAssertion = next.kind === "binary" && next.operator === "??" && next.left === outer && isPanic(next.right);
    if (next.kind !== "parenthesized" && next.kind !== "force" && !isAssertion) break;
    outer = next as Tree.Expression;
  }
  return outer;
}

/** The call that invokes the node. */
export function callOf(node: Tree.Expression): Tree.CallExpression | undefined {
  return node.parent?.kind === "call" && node.parent.callee === node ? node.parent : undefined;
}

/** `x` in `x.f(…)`. */
export function receiverOf(call: Tree.CallExpression): Tree.Expression | undefined {
  return call.callee.kind === "member" ? call.callee.object : undefined;
}

/** Where a chain of members and elements starts. */
export function rootOf(node: Tree.Expression): Tree.Expression {
  let root = coreOf(node);
  while (root.kind === "member" || root.kind === "index") root = coreOf(root.object);
  return root;
}

export function isSelf(node: Tree.Expression): boolean {
  return node.kind === "identifier" && node.text === "self";
}

/** The statement that holds a node and stands in a block. None inside a condition. */
export function statementOf(node: Tree.Node): Tree.Statement | undefined {
  const inner = itemAround(node);
  return inner?.parent?.kind === "condition" ? undefined : (inner as Tree.Statement | undefined);
}

/** The member or top-level declaration that holds a node. */
export function declarationAround(node: Tree.Node): Tree.Node {
  return outermostAround(node) ?? node;
}

export function siblingsOf({ parent }: Tree.Statement): readonly Tree.Statement[] {
  return parent?.kind === "block" || parent?.kind === "case" ? parent.statements : [];
}

/** Whether an expression is evaluated exactly once whenever its statement starts. */
export function isAlwaysEvaluated(node: Tree.Expression, statement: Tree.Statement): boolean {
  for (let inner: Tree.Node = node; inner !== statement && inner.parent; inner = inner.parent) {
    const parent: Tree.Node = inner.parent;
    if (parent.kind === "binary" && parent.right === inner && ["&&", "||", "??"].includes(parent.operator))
      return false;
    if ((parent.kind === "conditional" || parent.kind === "if") && parent.test !== inner) return false;
    if (parent.kind === "while" || parent.kind === "case") return false;
    if (parent.kind === "call" && parent.callee !== inner && parent.callee.kind === "member" && parent.callee.optional)
      return false;
  }
  return true;
}

/** What a written type belongs to, past the types that it is part of. */
export function holderOfType(type: Tree.Node): Tree.Node | undefined {
  let outer = type.parent;
  while (outer?.kind.endsWith("Type")) outer = outer.parent;
  return outer;
}
