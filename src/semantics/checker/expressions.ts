import { withoutParentheses } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Type } from "../model.js";
import { isHashable, isSubtype, join } from "../subtyping.js";
import * as types from "../types.js";
import { resolveType } from "../written-types.js";
import { checkIdentifier, checkIndex, checkMember, copiedType, isUntyped } from "./accesses.js";
import { checkCall } from "./calls.js";
import { recordFlow } from "./flow.js";
import { checkFunction } from "./routines.js";
import type { CheckerState } from "./state.js";

/** Chains such as `a.concat(b).concat(c)…` are checked from the inside once they get this deep. */
const deepChain = 250;

/** The type under 1.x rules. `hint` types literals; it is not enforced. */
export function checkExpression(state: CheckerState, node: Tree.Expression, hint?: Type): Type {
  const done = state.facts.types[node.id];
  if (done) return done;
  if (++state.depth === deepChain) checkChain(state, node);
  const type = evaluate(state, node, hint);
  state.depth--;
  state.facts.types[node.id] = type;
  return type;
}

/** The same where the value is taken, and old code would have got a copy rather than a reference. */
export function checkValue(state: CheckerState, node: Tree.Expression, hint?: Type): Type {
  return asValue(state, node, checkExpression(state, node, hint), hint);
}

export function asValue(state: CheckerState, node: Tree.Expression, type: Type, hint?: Type): Type {
  const copied = copiedType(type);
  if (!copied) return type;
  const wanted = hint && types.unwrapped(hint);
  if (wanted?.kind === "reference") return type;
  if (!state.module.isLegacy && (!hint || isSubtype(type, hint) || !isSubtype(copied, hint))) return type;
  state.facts.copies.push(node);
  return copied;
}

export function checkAgainst(state: CheckerState, node: Tree.Expression, expected: Type): Type {
  const actual = checkValue(state, node, expected);
  if (actual !== expected) {
    if (!isSubtype(actual, expected)) state.facts.mismatches.push({ node, actual, expected });
    else if (actual.kind === "unknown") checkBranches(state, node, expected);
    recordGiven(state, node, actual, expected);
  }
  return actual;
}

/** `a ? b : c` and `a ?? b` have no type of ours where their branches differ, but each branch must still fit. */
function checkBranches({ module, facts }: CheckerState, written: Tree.Expression, expected: Type): void {
  const choice = withoutParentheses(written);
  const isCoalescing = choice.kind === "binary" && choice.operator === "??";
  for (const node of choice.kind === "conditional"
    ? [choice.then, choice.otherwise]
    : isCoalescing
      ? [choice.right]
      : []) {
    const actual = module.typeOf(node);
    if (!isSubtype(actual, expected) && !copiedType(actual)) facts.mismatches.push({ node, actual, expected });
  }
}

function recordGiven({ facts }: CheckerState, node: Tree.Expression, actual: Type, expected: Type): void {
  const before = facts.escapes.length;
  recordFlow(facts, actual, expected);
  if (facts.escapes.length > before) facts.untypedValues.push({ node, expected });
}

function checkChain(state: CheckerState, outermost: Tree.Expression): void {
  const chain: Tree.Expression[] = [];
  for (let link = nextInChain(outermost); link; link = nextInChain(link)) chain.push(link);
  if (chain.length < deepChain) return;
  const { depth } = state;
  state.depth = 0;
  for (const link of chain.reverse()) checkExpression(state, link);
  state.depth = depth;
}

function nextInChain(node: Tree.Expression): Tree.Expression | undefined {
  switch (node.kind) {
    case "member":
    case "index":
      return node.object;
    case "call":
      return node.callee;
    case "force":
    case "cast":
      return node.operand;
    case "binary":
      return node.operator === "??" ? node.right : node.left;
    case "conditional":
      return node.otherwise;
    default:
      return undefined;
  }
}

function evaluate(state: CheckerState, node: Tree.Expression, hint: Type | undefined): Type {
  switch (node.kind) {
    case "identifier":
      return checkIdentifier(state, node);
    case "member":
      return checkMember(state, node, false);
    case "index":
      return checkIndex(state, node, false);
    case "call":
      return checkCall(state, node);
    case "literal":
      return literalType(node, hint && types.unwrapped(hint));
    case "string":
      for (const part of node.interpolations) checkExpression(state, part);
      return hint && types.isPrimitive(types.unwrapped(hint), "Character") ? types.unwrapped(hint) : types.string;
    case "path":
      return types.primitive(`${node.domain.charAt(0).toUpperCase()}${node.domain.slice(1)}Path`);
    case "array":
      return checkArray(state, node, hint && types.unwrapped(hint));
    case "dictionary":
      return checkDictionary(state, node, hint && types.unwrapped(hint));
    case "parenthesized":
      return checkExpression(state, node.operand, hint);
    case "force": {
      const operand = checkExpression(state, node.operand, hint && types.optional(hint));
      return operand.kind === "optional" ? operand.inner : operand;
    }
    case "unary":
      return checkUnary(state, node, hint);
    case "binary":
      return checkBinary(state, node, hint);
    case "conditional":
      state.facts.conditionals.push(node);
      checkAgainst(state, node.test, types.bool);
      return choose(state, [node.then, node.otherwise], hint);
    case "cast":
      return checkCast(state, node);
    case "reference":
      return checkReference(state, node, hint);
    case "create":
      return checkExpression(state, node.call);
    case "destroy":
      checkExpression(state, node.operand);
      state.routine?.destroys.push(node);
      return types.voidType;
    case "attach":
      checkExpression(state, node.call);
      return checkValue(state, node.base);
    case "closure":
      return checkFunction(state, node, undefined);
    case "opaque":
      return types.unknown;
  }
}

function literalType(node: Tree.Literal, hint: Type | undefined): Type {
  switch (node.literalKind) {
    case "boolean":
      return types.bool;
    case "nil":
      return types.nil;
    case "void":
      return types.voidType;
    case "integer":
      return hint && (types.isInteger(hint) || types.isPrimitive(hint, "Address") || hint.kind === "unknown")
        ? hint
        : types.int;
    case "fixedPoint":
      if (hint && (types.isFixedPoint(hint) || hint.kind === "unknown")) return hint;
      return types.primitive(node.parent?.kind === "unary" ? "Fix64" : "UFix64");
  }
}

/** The type of one of several values. */
function choose(state: CheckerState, values: readonly Tree.Expression[], hint: Type | undefined): Type {
  const found = values.map((value) => checkValue(state, value, hint));
  const common = joinAll(found);
  if (!hint || types.unwrapped(common).kind !== "unknown" || !found.every((type) => isSubtype(type, hint)))
    return common;
  values.forEach((value, i) => recordGiven(state, value, found[i] ?? hint, hint));
  return hint;
}

/** A long list is joined by halves: a join of references nests, and must not get as deep as the list is long. */
function joinAll(found: readonly Type[]): Type {
  const half = found.length >> 1;
  return half < 32 ? found.reduce(join, types.never) : join(joinAll(found.slice(0, half)), joinAll(found.slice(half)));
}

function checkArray(state: CheckerState, node: Tree.ArrayLiteral, hint: Type | undefined): Type {
  if (hint?.kind !== "array")
    return types.arrayOf(choose(state, node.elements, hint?.kind === "unknown" ? hint : undefined));
  for (const element of node.elements) checkAgainst(state, element, hint.element);
  return hint;
}

function checkDictionary(state: CheckerState, node: Tree.DictionaryLiteral, hint: Type | undefined): Type {
  if (hint?.kind !== "dictionary") {
    const inner = hint?.kind === "unknown" ? hint : undefined;
    const key = choose(
      state,
      node.entries.map((entry) => entry.key),
      inner,
    );
    return {
      kind: "dictionary",
      key,
      value: choose(
        state,
        node.entries.map((entry) => entry.value),
        inner,
      ),
    };
  }
  for (const { key, value } of node.entries) {
    checkAgainst(state, key, hint.key);
    checkAgainst(state, value, hint.value);
  }
  return hint;
}

function checkUnary(state: CheckerState, node: Tree.UnaryExpression, hint: Type | undefined): Type {
  if (node.operator === "!") {
    checkAgainst(state, node.operand, types.bool);
    return types.bool;
  }
  if (node.operator !== "*") return checkExpression(state, node.operand, hint);
  const operand = checkExpression(state, node.operand);
  const reference = operand.kind === "optional" ? operand.inner : operand;
  if (reference.kind !== "reference") return types.unknown;
  return operand.kind === "optional" ? types.optional(reference.target) : reference.target;
}

function checkBinary(state: CheckerState, node: Tree.BinaryExpression, hint: Type | undefined): Type {
  state.facts.binaries.push(node);
  switch (node.operator) {
    case "&&":
    case "||":
      checkAgainst(state, node.left, types.bool);
      checkAgainst(state, node.right, types.bool);
      return types.bool;
    case "??":
      return checkCoalescing(state, node, hint);
    case "==":
    case "!=":
    case "<":
    case "<=":
    case ">":
    case ">=": {
      const left = checkExpression(state, node.left);
      const right = checkExpression(state, node.right, copiedType(left) ?? left);
      if (left !== types.nil && right !== types.nil) {
        asValue(state, node.left, left, state.module.isLegacy ? (copiedType(right) ?? right) : right);
        asValue(state, node.right, right, state.module.isLegacy ? (copiedType(left) ?? left) : left);
      } else if (isUntyped(left)) asValue(state, node.left, left);
      else if (isUntyped(right)) asValue(state, node.right, right);
      return types.bool;
    }
    default: {
      const left = checkExpression(state, node.left, hint);
      const right = checkExpression(state, node.right, left);
      return left === right ? left : types.unknown;
    }
  }
}

function checkCoalescing(state: CheckerState, node: Tree.BinaryExpression, hint: Type | undefined): Type {
  const peel = (type: Type): Type => (type.kind === "optional" ? type.inner : type);
  const left = checkExpression(state, node.left, hint && types.optional(hint));
  const right = checkValue(state, node.right, peel(copiedType(left) ?? left));
  if (right === types.never) return peel(left);
  const rightHint = types.unwrapped(right).kind === "reference" ? right : (hint ?? right);
  const value = asValue(state, node.left, left, right === types.nil && !hint ? undefined : types.optional(rightHint));
  const common = join(peel(value), right);
  const sides = [peel(value), right];
  const isMixed =
    sides.every((it) => it.kind === "primitive" && isHashable(it)) &&
    !sides.every(types.isNumber) &&
    !sides.every(types.isPath);
  return common.kind === "unknown" && isMixed ? types.primitive("HashableStruct") : common;
}

function checkCast(state: CheckerState, node: Tree.CastExpression): Type {
  const { module, facts } = state;
  const target = resolveType(module, node.type);
  facts.casts.push(node);
  // The reference operator took `as!` and `as?` for `as`.
  if (node.operator === "as" || node.operand.kind === "reference") {
    checkAgainst(state, node.operand, target);
    return target;
  }
  const isLiteral =
    node.operand.kind === "array" || node.operand.kind === "dictionary" || node.operand.kind === "literal";
  const found = checkExpression(state, node.operand, isLiteral ? types.unknown : undefined);
  recordFlow(
    { flows: facts.castFlows, escapes: facts.escapes },
    module.isLegacy ? asValue(state, node.operand, found, target) : found,
    target,
  );
  return node.operator === "as?" ? types.optional(target) : target;
}

function checkReference(state: CheckerState, node: Tree.ReferenceExpression, hint: Type | undefined): Type {
  state.facts.references.push(node);
  const wanted = hint && types.unwrapped(hint);
  const operand = checkExpression(state, node.operand, wanted?.kind === "reference" ? wanted.target : undefined);
  if (!hint || wanted?.kind !== "reference") return types.unknown;
  if (types.unwrapped(operand).kind === "reference") recordFlow(state.facts, operand, hint);
  else recordFlow(state.facts, types.unwrapped(operand), wanted.target);
  // What is put into a container through the reference must have what the container's elements have.
  if (wanted.target.kind === "array" || wanted.target.kind === "dictionary") {
    recordFlow({ flows: state.facts.castFlows, escapes: [] }, wanted.target, types.underlying(operand));
  }
  return hint;
}
