/** Writing around expressions without changing how they parse. */
import { ordered, wrap, type Edit, type Part } from "../../../src/engine/fix.js";
import type { Module } from "../../../src/semantics/module.js";
import type { Expression } from "../../../src/syntax/tree.js";

const loose = new Set([
  "unary",
  "binary",
  "conditional",
  "cast",
  "reference",
  "create",
  "destroy",
  "attach",
  "closure",
]);

/** The expression, in a form that `.member`, `!` or a prefix operator can be put on. */
export function asOperand(node: Expression): Part[] {
  return loose.has(node.kind) ? ["(", node, ")"] : [node];
}

/** The expression, in a form that `<-` can be put before. */
export function asMoved(node: Expression): Part[] {
  return node.kind === "binary" || node.kind === "conditional" ? ["(", node, ")"] : [node];
}

/** Whether something that binds tighter than a binary operator is applied to the node. */
export function isOperand(node: Expression): boolean {
  const { parent } = node;
  if (parent?.kind === "member" || parent?.kind === "index") return parent.object === node;
  if (parent?.kind === "call") return parent.callee === node;
  return (
    parent?.kind === "force" ||
    parent?.kind === "cast" ||
    parent?.kind === "binary" ||
    parent?.kind === "unary" ||
    parent?.kind === "reference"
  );
}

/** Parts that form a binary expression, made fit to stand in the node's place. */
export function inPlaceOf(node: Expression, ...parts: Part[]): Part[] {
  return isOperand(node) || node.parent?.kind === "conditional" ? ["(", ...parts, ")"] : parts;
}

/** Appends `!`, `.id` or a call. */
export function withSuffix(module: Module, node: Expression, suffix: string): Edit {
  return ordered(loose.has(node.kind) ? wrap(module, node, "(", `)${suffix}`) : wrap(module, node, "", suffix), 1);
}
