/** How a resource may stand in an expression. */
import { isResource } from "../../semantics/types.js";
import { isSelf, withoutParentheses } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { isNoResource, quoted } from "./traits.js";

/** An argument, an element or a returned value. */
export function checkPassed({ module, problem }: Check, node: Tree.Expression): void {
  if (!isResource(module.typeOf(node))) return;
  let value = withoutParentheses(node);
  // `<-r as! @T` moves the result of the cast.
  while (value.kind === "cast") value = value.operand;
  if (value.kind !== "unary" || value.operator !== "<-")
    problem(node, "A resource must be moved: write `<-` before it.");
}

/** A value that is taken out of where it is. */
export function checkTaken({ module, problem }: Check, node: Tree.Expression): void {
  if (!isResource(module.typeOf(node))) return;
  const value = withoutParentheses(node);
  if (isSelf(value)) return problem(node, "A resource cannot move or destroy itself.");
  if (value.kind !== "member" && value.kind !== "index") return;
  const routine = value.kind === "member" && isSelf(value.object) ? module.routineOf(value)?.node : undefined;
  if (routine?.kind !== "function" || routine.role !== "execute")
    problem(node, "A resource cannot be moved out of a field or an element: swap it, or call `remove`.");
}

/** A value that is only looked at, and so must live on in a variable. */
export function checkInspected(check: Check, node: Tree.Expression): void {
  if (!isResource(check.module.typeOf(node))) return;
  const { kind } = withoutParentheses(node);
  if (kind !== "identifier" && kind !== "member" && kind !== "index") checkDiscarded(check, node);
}

export function checkDiscarded({ module, problem }: Check, node: Tree.Expression): void {
  if (isResource(module.typeOf(node))) problem(node, "This resource is lost: move it somewhere, or destroy it.");
}

export function checkDestroy(check: Check, { operand }: Tree.DestroyExpression): void {
  const type = check.module.typeOf(operand);
  if (isNoResource(type)) check.problem(operand, `Only a resource can be destroyed, and this is ${quoted(type)}.`);
  checkTaken(check, operand);
}

export function checkChoice({ module, problem }: Check, node: Tree.ConditionalExpression): void {
  if (isResource(module.typeOf(node.then)) || isResource(module.typeOf(node.otherwise)))
    problem(node, "A conditional expression cannot yield a resource: write an `if` statement.");
}
