/** The operands of unary and binary operators. */
import type { Type } from "../../semantics/model.js";
import { isSameType } from "../../semantics/subtyping.js";
import * as types from "../../semantics/types.js";
import { withoutParentheses } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { checkInspected, checkTaken } from "./moves.js";
import { isCertain, isNoResource, lacksEquality, lacksOrder, quoted } from "./traits.js";

export function checkUnary(check: Check, node: Tree.UnaryExpression): void {
  const { module, problem } = check;
  const type = module.typeOf(node.operand);
  if (!isCertain(type)) return;
  if (node.operator === "<-") {
    if (isNoResource(type)) problem(node, `${quoted(type)} is not a resource: remove the \`<-\`.`);
    checkTaken(check, node.operand);
  } else if (node.operator === "-") {
    const isUnsigned = type.kind === "primitive" && /^(UInt|UFix|Word)/.test(type.name);
    if (!types.isNumber(type) || (isUnsigned && withoutParentheses(node.operand).kind !== "literal"))
      problem(node, `${quoted(type)} cannot be negated.`);
  } else if (node.operator === "*") {
    const inner = types.unwrapped(type);
    if (inner.kind !== "reference") {
      if (isCertain(inner)) problem(node, `\`*\` takes a reference, and this is ${quoted(type)}.`);
    } else if (
      types.someType(inner.target, (part) => types.compositesOf(part).length > 0 || part === types.anyStruct)
    ) {
      if (!types.someType(inner.target, (part) => part.kind === "capability"))
        problem(node, `\`*\` copies only primitive values and containers of them, not ${quoted(inner.target)}.`);
    }
  }
}

export function checkBinary(check: Check, node: Tree.BinaryExpression): void {
  const { module, problem } = check;
  const [left, right] = [module.typeOf(node.left), module.typeOf(node.right)];
  if (node.operator === "??") {
    if ((isCertain(left) || left === types.never) && left.kind !== "optional")
      problem(node.left, `\`??\` takes an optional, and this is ${quoted(left)}.`);
    if (types.isResource(right)) problem(node.right, "A resource cannot follow `??`: write `if let`.");
    return checkTaken(check, node.left);
  }
  if (node.operator === "==" || node.operator === "!=") {
    checkInspected(check, node.left);
    checkInspected(check, node.right);
  }
  // Operands of abstract types, such as `Integer`, are reported by `older-syntax`. A literal takes on that type too.
  if (types.isAbstractNumber(types.unwrapped(left))) return;
  const isAborting = right === types.never && !["==", "!="].includes(node.operator) && !types.isNumber(left);
  if (isCertain(left) && (isCertain(right) || isAborting) && rejects(node.operator, left, right))
    problem(node, `\`${node.operator}\` does not work on ${quoted(left)} and ${quoted(right)}.`);
}

function rejects(operator: Tree.BinaryOperator, left: Type, right: Type): boolean {
  switch (operator) {
    case "&&":
    case "||":
      return false;
    case "==":
    case "!=": {
      const [first, second] = [types.unwrapped(left), types.unwrapped(right)];
      return isCertain(first) && isCertain(second) && (lacksEquality(first) || !isSameType(first, second));
    }
    case "<":
    case "<=":
    case ">":
    case ">=":
      return lacksOrder(left) || !isSameType(left, right);
    case "+":
    case "-":
    case "*":
    case "/":
    case "%":
      return left !== right || !types.isNumber(left);
    default:
      return left !== right || !types.isNumber(left) || types.isFixedPoint(left);
  }
}
