import { MAX_NESTING } from "../../syntax/problems.js";
import type * as Tree from "../../syntax/tree.js";
import type { Type, Write } from "../model.js";
import * as types from "../types.js";
import { resolveType, signatureOf } from "../written-types.js";
import { checkIndex, checkMember, seenThrough } from "./accesses.js";
import { asValue, checkAgainst, checkExpression, checkValue } from "./expressions.js";
import { recordFlow } from "./flow.js";
import { checkFunction } from "./routines.js";
import type { CheckerState } from "./state.js";

function checkStatements(state: CheckerState, statements: readonly Tree.Statement[]): void {
  const scope = state.enterScope();
  for (const statement of statements) checkStatement(state, statement);
  state.leaveScope(scope);
}

export function checkStatement(state: CheckerState, node: Tree.Statement): void {
  switch (node.kind) {
    case "variable":
      return checkVariable(state, node, false);
    case "expressionStatement":
      return void checkExpression(state, node.expression);
    case "assignment":
      return void checkAgainst(state, node.value, checkTarget(state, node, node.target));
    case "swap": {
      const left = checkTarget(state, node, node.left);
      const right = checkTarget(state, node, node.right);
      recordFlow(state.facts, left, right);
      return recordFlow(state.facts, right, left);
    }
    case "return":
      state.routine?.returns.push(node);
      if (node.value) checkAgainst(state, node.value, state.returnType);
      return;
    case "if":
      return checkIf(state, node);
    case "guard":
      checkStatements(state, node.otherwise.statements);
      return checkTest(state, node.test);
    case "while":
      checkAgainst(state, node.test, types.bool);
      return checkStatements(state, node.body.statements);
    case "for":
      return checkLoop(state, node);
    case "switch": {
      state.facts.branches.push(node);
      const subject = checkValue(state, node.subject);
      for (const { value, statements } of node.cases) {
        if (value) checkValue(state, value, subject);
        checkStatements(state, statements);
      }
      return;
    }
    case "emit":
      return void checkExpression(state, node.call);
    case "remove":
      resolveType(state.module, node.attachment);
      return void checkExpression(state, node.from);
    case "function":
      state.declare(node.name, "local", node, signatureOf(state.module, node));
      return void checkFunction(state, node, undefined);
  }
}

function checkTarget(state: CheckerState, node: Write["node"], target: Tree.Expression): Type {
  const write: Write = { node, target, routine: state.routine };
  state.facts.writes.push(write);
  state.routine?.writes.push(write);
  if (target.kind !== "member" && target.kind !== "index") return checkExpression(state, target);
  const type = target.kind === "member" ? checkMember(state, target, true) : checkIndex(state, target, true);
  return (state.facts.types[target.id] = type);
}

function checkVariable(state: CheckerState, node: Tree.VariableDeclaration, isBinding: boolean): void {
  let type = node.type && resolveType(state.module, node.type);
  if (node.secondValue) {
    const place = checkTarget(state, node, node.value);
    checkAgainst(state, node.secondValue, place);
    type ??= isBinding && place.kind === "optional" ? place.inner : place;
  } else if (type) {
    checkAgainst(state, node.value, isBinding ? types.optional(type) : type);
  } else {
    const value = checkValue(state, node.value);
    type = isBinding && value.kind === "optional" ? value.inner : value;
    if (isTooDeep(type)) type = types.unknown;
  }
  state.declare(node.name, "local", node, type);
}

/** Variables that each wrap the one before make a type of any depth, which nothing that recurses could follow. */
function isTooDeep(type: Type): boolean {
  let inner: Type | undefined = type;
  for (let depth = 0; inner && depth <= MAX_NESTING; depth++) inner = types.partsOf(inner).at(-1);
  return inner !== undefined;
}

function checkTest(state: CheckerState, test: Tree.Expression | Tree.VariableDeclaration): void {
  if (test.kind === "variable") checkVariable(state, test, true);
  else checkAgainst(state, test, types.bool);
}

function checkIf(state: CheckerState, first: Tree.IfStatement): void {
  let node: Tree.IfStatement | Tree.Block | undefined = first;
  for (; node?.kind === "if"; node = node.otherwise) {
    state.facts.branches.push(node);
    const scope = state.enterScope();
    checkTest(state, node.test);
    checkStatements(state, node.then.statements);
    state.leaveScope(scope);
  }
  if (node) checkStatements(state, node.statements);
}

function checkLoop(state: CheckerState, node: Tree.ForStatement): void {
  state.facts.loops.push(node);
  const iterable = checkExpression(state, node.iterable);
  const container = iterable.kind === "reference" ? iterable.target : iterable;
  let element: Type = types.unknown;
  if (container.kind === "array") element = container.element;
  else if (container.kind === "dictionary") element = container.key;
  else if (container === types.string) element = types.primitive("Character");
  if (iterable.kind === "reference") {
    const isCopied = types.hasFieldsOrElements(element) && asValue(state, node.iterable, iterable) !== iterable;
    if (!isCopied) element = seenThrough(element, iterable.slot, types.unauthorized);
  }
  for (const name of [node.index, node.name]) {
    if (name && name.text !== "_" && state.lookUp(name.text))
      state.problem(name, `A loop's variable cannot hide another: \`${name.text}\` is declared already.`);
  }
  const scope = state.enterScope();
  if (node.index) state.declare(node.index, "loop", node, types.int);
  state.declare(node.name, "loop", node, element);
  checkStatements(state, node.body.statements);
  state.leaveScope(scope);
}
