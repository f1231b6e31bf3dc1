/** Whether a number may be negative, as far as its own function shows. */
import type { Variable } from "../semantics/model.js";
import type { Module } from "../semantics/module.js";
import { int, isNumber } from "../semantics/types.js";
import { coreOf } from "../syntax/queries.js";
import type { Expression } from "../syntax/tree.js";

/** An `Int` is mostly a count, so one that comes from a field or a call is taken as one; other signed types are chosen for their sign. */
export function mayBeNegative(module: Module, expression: Expression, seen = new Set<Variable>()): boolean {
  const node = coreOf(expression);
  const type = module.typeOf(node);
  if (type.kind !== "primitive" || !isNumber(type) || /^(U|Word)/.test(type.name)) return false;
  const check = (inner: Expression): boolean => mayBeNegative(module, inner, seen);
  switch (node.kind) {
    case "literal":
      return false;
    case "unary":
      return node.operator === "-" || check(node.operand);
    case "binary":
      return (node.operator === "-" && !isCount(module, node.left)) || check(node.left) || check(node.right);
    case "conditional":
      return check(node.then) || check(node.otherwise);
    case "cast":
      return node.operator === "as" ? check(node.operand) : type !== int;
    case "call":
      return module.knownCallee(node) === "NumberStatics.convert"
        ? node.arguments.some(({ value }) => check(value))
        : type !== int;
    case "identifier": {
      const variable = module.referentOf(node);
      if (variable?.kind !== "variable" || seen.has(variable)) return false;
      seen.add(variable);
      if (variable.node.kind !== "variable") return variable.role === "parameter" || type !== int;
      const assigned = variable.uses.flatMap((use) =>
        use.parent?.kind === "assignment" && use.parent.target === use ? [use.parent.value] : [],
      );
      return [variable.node.value, ...assigned].some(check);
    }
    default:
      return type !== int;
  }
}

/** `items.length - 1` is an index. */
function isCount(module: Module, node: Expression): boolean {
  return module.memberAt(coreOf(node))?.known?.endsWith("Members.length") === true;
}
