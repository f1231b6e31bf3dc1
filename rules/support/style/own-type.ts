/** The type that an expression has where nothing is expected of it. */
import type { Type } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import * as types from "../../../src/semantics/types.js";
import { withoutParentheses } from "../../../src/syntax/queries.js";
import type { CallExpression, Expression, Literal } from "../../../src/syntax/tree.js";
import { isIdentical } from "./exact-types.js";

export interface NumberLiteral {
  readonly digits: Literal;
  readonly isNegative: boolean;
}

/** `1`, `-1` or `1.5` */
function numberLiteralOf(expression: Expression): NumberLiteral | undefined {
  const node = withoutParentheses(expression);
  const isNegative = node.kind === "unary" && node.operator === "-";
  const digits = isNegative ? node.operand : node;
  const isNumber = digits.kind === "literal" && ["integer", "fixedPoint"].includes(digits.literalKind);
  return isNumber ? { digits, isNegative } : undefined;
}

export function defaultNumberType(isFixedPoint: boolean, isNegative: boolean): Type {
  return isFixedPoint ? types.primitive(isNegative ? "Fix64" : "UFix64") : types.int;
}

/** The `1` of `UInt8(1)`. */
export function convertedLiteralOf(module: Module, call: CallExpression): NumberLiteral | undefined {
  const [argument, ...others] = call.arguments;
  const isConversion = call.callee.kind === "identifier" && module.knownCallee(call) === "NumberStatics.convert";
  return isConversion && argument && others.length === 0 ? numberLiteralOf(argument.value) : undefined;
}

/** Whether what is expected of the expression has no say in its type, as with a name or a call. */
export function ignoresContext(module: Module, expression: Expression): boolean {
  let node = expression;
  while (node.kind === "parenthesized" || node.kind === "force") node = node.operand;
  if (node.kind === "call") return convertedLiteralOf(module, node) === undefined;
  if (node.kind === "cast") return node.operator !== "as";
  if (node.kind === "unary") return node.operator === "!" || node.operator === "*";
  return ["identifier", "member", "index", "create", "path"].includes(node.kind);
}

/**
 * None if we are not sure. The answer still holds once other style fixes have been applied inside the expression, so
 * `UInt8(1)` and `1 as UInt8` have none: with a type expected of them, they become `1`.
 */
export function ownTypeOf(module: Module, expression: Expression): Type | undefined {
  const node = withoutParentheses(expression);
  // The name of a contract or an enum is a value of a special kind.
  if (ignoresContext(module, node))
    return module.referentOf(node)?.kind === "composite" ? undefined : module.typeOf(node);
  const number = numberLiteralOf(node);
  if (number) return defaultNumberType(number.digits.literalKind === "fixedPoint", number.isNegative);
  switch (node.kind) {
    case "literal":
      return node.literalKind === "boolean" ? types.bool : undefined;
    case "string":
      return types.string;
    case "conditional":
      return commonTypeOf(module, [node.then, node.otherwise]);
    case "array": {
      const element = commonTypeOf(module, node.elements);
      return element && types.arrayOf(element);
    }
    case "dictionary": {
      const [key, value] = (["key", "value"] as const).map((side) => {
        return commonTypeOf(
          module,
          node.entries.map((entry) => entry[side]),
        );
      });
      return key && value && { kind: "dictionary", key, value };
    }
    default:
      return undefined;
  }
}

function commonTypeOf(module: Module, values: readonly Expression[]): Type | undefined {
  // `a ? 1 : b ? 2 : …` is as deep as it is long.
  const pending = [...values];
  let common: Type | undefined;
  for (const value of pending) {
    if (value.kind === "conditional") {
      pending.push(value.then, value.otherwise);
      continue;
    }
    const own = ownTypeOf(module, value);
    if (!isIdentical(own, (common ??= own))) return undefined;
  }
  return common;
}
