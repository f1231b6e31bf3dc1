/** Checks a module: its types, functions and transactions. */
import type * as Tree from "../../syntax/tree.js";
import { attachmentSlot, baseTypeOf } from "../authorizations.js";
import { ancestryOf, requirementsOf } from "../conformances.js";
import { Facts } from "../facts.js";
import { typeOfMember, writtenGuardOf, resultTypeOf } from "../members.js";
import type { Composite, FunctionType, Member, Routine, Type } from "../model.js";
import type { Module } from "../module.js";
import { resolveEntitlement } from "../type-names.js";
import * as types from "../types.js";
import { resolveType, signatureOf } from "../written-types.js";
import { checkAgainst, checkExpression } from "./expressions.js";
import { recordFlow } from "./flow.js";
import { CheckerState } from "./state.js";
import { checkStatement } from "./statements.js";

export function checkModule(module: Module): void {
  module.facts = new Facts(module.tree.expressionCount);
  const state = new CheckerState(module, module.facts);
  // Variables first: a function may use one that is declared below it.
  for (const node of module.tree.declarations) if (node.kind === "variable") checkStatement(state, node);
  for (const node of module.tree.declarations) checkDeclaration(state, node);
}

function checkDeclaration(state: CheckerState, node: Tree.Declaration): void {
  if (node.kind === "entitlement") return resolveMapping(state.module, node);
  const declaration = state.module.declarationAt(node);
  if (declaration?.kind === "member") return checkMemberDeclaration(state, declaration);
  if (!declaration) return;
  const outer = state.container;
  const scope = state.enterScope();
  state.container = declaration;
  ancestryOf(declaration);
  baseTypeOf(declaration);
  declareSelf(state, declaration, "self", types.instanceOf(declaration));
  if (node.kind === "transaction") checkTransaction(state, node);
  else if (node.kind === "composite") for (const member of node.members) checkDeclaration(state, member);
  state.leaveScope(scope);
  state.container = outer;
}

function resolveMapping(module: Module, { rules }: Tree.EntitlementDeclaration): void {
  for (const { from, to } of rules) for (const name of from ? [from, to] : [to]) resolveEntitlement(module, name);
}

function declareSelf(state: CheckerState, { node }: Composite, text: "self" | "base", type: Type): void {
  state.declare({ text, start: node.start, end: node.start }, "self", node, type);
}

/** In an attachment, `self` and `base` are references, whose entitlements differ from member to member. */
function declareAttachmentParts(state: CheckerState, member: Member): void {
  const { owner } = member;
  const base = owner && baseTypeOf(owner);
  if (!owner || !base) return;
  declareSelf(state, owner, "self", types.referenceTo(owner, attachmentSlot(member, "self")));
  declareSelf(state, owner, "base", types.referenceTo(base, attachmentSlot(member, "base")));
}

function checkMemberDeclaration(state: CheckerState, member: Member): void {
  const { node } = member;
  const type = typeOfMember(member);
  writtenGuardOf(member);
  declareAttachmentParts(state, member);
  const requirements = requirementsOf(member);
  for (const requirement of requirements) {
    tieToRequirement(state, type, typeOfMember(requirement));
    // Two interfaces that ask for one function must agree on its result.
    for (const other of requirement.module.isLegacy ? requirements : []) {
      if (other !== requirement && other.module.isLegacy)
        recordFlow(state.facts, resultTypeOf(other), resultTypeOf(requirement));
    }
  }
  if (node.kind === "function") checkFunction(state, node, member);
  if (node.kind !== "event") return;
  for (const { defaultValue } of node.parameters.items)
    if (defaultValue) checkExpression(state, defaultValue, types.unknown);
}

/** Fields and parameters must have the entitlements of their requirement exactly; a result may have more. */
function tieToRequirement({ facts }: CheckerState, own: Type, required: Type): void {
  recordFlow(facts, own, required);
  if (own.kind !== "function" || required.kind !== "function") return recordFlow(facts, required, own);
  own.parameters.forEach((parameter, i) =>
    recordFlow(facts, parameter.type, required.parameters[i]?.type ?? parameter.type),
  );
}

function startRoutine(state: CheckerState, node: Routine["node"], member: Member | undefined): Routine {
  const { module, container } = state;
  const parent = member ? undefined : state.routine;
  const routine: Routine = {
    node,
    module,
    member,
    container,
    parent,
    children: [],
    parameters: [],
    calls: [],
    writes: [],
    destroys: [],
    returns: [],
  };
  parent?.children.push(routine);
  state.facts.routines.set(node, routine);
  state.routine = routine;
  for (const parameter of node.parameters.items) {
    routine.parameters.push(state.declare(parameter.name, "parameter", parameter, resolveType(module, parameter.type)));
  }
  return routine;
}

export function checkFunction(
  state: CheckerState,
  node: Tree.FunctionDeclaration | Tree.FunctionExpression,
  member: Member | undefined,
): FunctionType {
  const { routine, returnType, isInCondition } = state;
  const signature = member?.type?.kind === "function" ? member.type : signatureOf(state.module, node);
  const scope = state.enterScope();
  startRoutine(state, node, member);
  state.returnType = signature.result;
  checkConditions(state, node.pre);
  state.isInCondition = false;
  for (const statement of node.body?.statements ?? []) checkStatement(state, statement);
  // Post-conditions see the variables of the body.
  if (node.post && node.returnType) declareResult(state, node, node.post, resolveType(state.module, node.returnType));
  checkConditions(state, node.post);
  state.leaveScope(scope);
  state.routine = routine;
  state.returnType = returnType;
  state.isInCondition = isInCondition;
  return signature;
}

function declareResult(state: CheckerState, node: Tree.Node, post: Tree.Span, result: Type): void {
  const lend = (type: Type): Type =>
    type.kind === "optional" ? types.optional(lend(type.inner)) : types.referenceTo(type, types.untracked);
  state.declare(
    { text: "result", start: post.start, end: post.start },
    "result",
    node,
    types.isResource(result) ? lend(result) : result,
  );
}

function checkConditions(state: CheckerState, conditions: Tree.Conditions | undefined): void {
  if (!conditions) return;
  state.isInCondition = true;
  for (const item of conditions.items) {
    if (item.kind === "emit") checkExpression(state, item.call);
    else {
      checkAgainst(state, item.test, types.bool);
      if (item.message) checkAgainst(state, item.message, types.string);
    }
  }
  state.isInCondition = false;
}

function checkTransaction(state: CheckerState, node: Tree.TransactionDeclaration): void {
  startRoutine(state, node, undefined);
  for (const member of [...node.fields, node.prepare, node.execute]) if (member) checkDeclaration(state, member);
  checkConditions(state, node.pre);
  checkConditions(state, node.post);
  state.routine = undefined;
}
