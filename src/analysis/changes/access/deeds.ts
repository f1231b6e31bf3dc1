/** What a function does with the authority of its own value or its contract, in words that both versions share. */
import { qualifiedNameOf, routineOfMember, typeOfMember } from "../../../semantics/members.js";
import type { Call, Composite, Member, Routine } from "../../../semantics/model.js";
import type { Module } from "../../../semantics/module.js";
import { someType } from "../../../semantics/types.js";
import { assertedValueOf, coreOf, isSelf, receiverOf, rootOf } from "../../../syntax/queries.js";
import type { Expression } from "../../../syntax/tree.js";
import { perAnalysis, type Analysis } from "../../analysis.js";
import { isMutator } from "../../effects/effects.js";
import { sourceOf } from "./demands.js";

export interface Deed {
  /** "changes `Kiosk.Stall.price`". Equal for equal deeds. */
  readonly phrase: string;
  /** `use`: of a standard's or an account's entitled function. */
  readonly kind: "write" | "create" | "call" | "use";
  readonly subject: Member | Composite;
}

/** The functions of an account that take something from it, or give control over it. */
const TAKING = /^Account\.(Storage\.load|Contracts\.(add|update|tryUpdate|remove)|Keys\.(add|revoke))$/;

interface Summary {
  readonly deeds: Deed[];
  readonly next: Routine[];
}

const summaries = perAnalysis(() => new Map<Routine, Summary>());

/** Each once, those of the body itself first. What it does to its arguments is the caller's own doing. */
export function deedsOf(analysis: Analysis, member: Member): Deed[] {
  const deeds = new Map<string, Deed>();
  const routines = new Set([routineOfMember(member) ?? []].flat());
  for (const routine of routines) {
    const summary = summaries(analysis).get(routine) ?? summarize(analysis, routine);
    summaries(analysis).set(routine, summary);
    for (const deed of summary.deeds) if (!deeds.has(deed.phrase)) deeds.set(deed.phrase, deed);
    for (const next of summary.next) routines.add(next);
  }
  return [...deeds.values()];
}

export function writeOf(field: Member): Deed {
  return { phrase: `changes \`${qualifiedNameOf(field)}\``, kind: "write", subject: field };
}

export function callOf(member: Member): Deed {
  return { phrase: `calls \`${qualifiedNameOf(member)}\``, kind: "call", subject: member };
}

function summarize(analysis: Analysis, routine: Routine): Summary {
  const summary: Summary = { deeds: [], next: [...routine.children] };
  for (const { target } of routine.writes) summary.deeds.push(...writesTo(routine, target));
  for (const call of routine.calls) addCall(analysis, summary, routine, call);
  return summary;
}

function addCall(analysis: Analysis, { deeds, next }: Summary, routine: Routine, { node, callee }: Call): void {
  if (callee?.kind === "composite") return addConstruction({ deeds, next }, callee);
  const receiver = receiverOf(node);
  if (callee?.kind !== "member" || callee.node.kind !== "function") return;
  if (receiver && isCallers(routine.module, receiver)) return;
  if (isMutator(callee)) return void deeds.push(...(receiver ? writesTo(routine, receiver) : []));
  if (callee.known) return void deeds.push(...usesOf(callee));
  for (const implementation of analysis.hierarchy.implementationsOf(callee)) {
    deeds.push(callOf(implementation));
    next.push(...[routineOfMember(implementation) ?? []].flat());
  }
}

function addConstruction({ deeds, next }: Summary, type: Composite): void {
  if (type.compositeKind === "resource")
    deeds.push({ phrase: `creates a \`${type.qualifiedName}\``, kind: "create", subject: type });
  const initializer = type.initializer && routineOfMember(type.initializer);
  if (initializer) next.push(initializer);
}

function usesOf(callee: Member): Deed[] {
  const { known = "", node, name } = callee;
  const isOfAccount = /^(Former)?Account|Controller/.test(known);
  const type = typeOfMember(callee);
  const isTaking = isOfAccount ? TAKING.test(known) : node.access?.level === "entitled";
  if (!isTaking || (type.kind === "function" && type.isView)) return [];
  return [
    { phrase: `calls ${isOfAccount ? "an account's" : "the entitled"} \`${name}\``, kind: "use", subject: callee },
  ];
}

/** `self.fees[id] = 1`, or through `let fees = &self.fees`. A new value's own fields do not count. */
function writesTo({ module, member, container }: Routine, place: Expression): Deed[] {
  const isOwnField = member !== undefined && member === container?.initializer && isSelf(rootOf(place));
  if (isOwnField || (place.kind === "identifier" && !isReference(module, place)) || isCallers(module, place)) return [];
  const field = fieldBehind(module, place);
  return field && !field.known ? [writeOf(field)] : [];
}

function fieldBehind(module: Module, place: Expression): Member | undefined {
  const node = assertedValueOf(place);
  if (node.kind === "index") return fieldBehind(module, node.object);
  if (node.kind === "cast" || node.kind === "reference") return fieldBehind(module, node.operand);
  const referent = module.referentOf(node);
  if (referent?.kind === "member") return referent.node.kind === "field" ? referent : undefined;
  const declaration = referent?.kind === "variable" && isReference(module, node) ? referent.node : undefined;
  return declaration?.kind === "variable" && declaration.end <= node.start
    ? fieldBehind(module, declaration.value)
    : undefined;
}

function isReference(module: Module, node: Expression): boolean {
  return someType(module.typeOf(node), ({ kind }) => kind === "reference" || kind === "capability");
}

/** An argument, a local value or copy, or what a public path gives to anyone. */
function isCallers(module: Module, expression: Expression): boolean {
  const root = coreOf(rootOf(expression));
  const referent = module.referentOf(root);
  if (referent?.kind === "variable" && referent.role !== "self" && !isReference(module, root)) return true;
  return sourceOf(module, expression)?.role === "parameter" || startsAtPublicAccount(module, expression);
}

/** `getAccount(address).capabilities.borrow<&T>(path)!` */
export function startsAtPublicAccount(module: Module, expression: Expression, depth = 0): boolean {
  const root = assertedValueOf(rootOf(assertedValueOf(expression)));
  const referent = module.referentOf(root);
  const declared = referent?.kind === "variable" && referent.node.kind === "variable" ? referent.node.value : undefined;
  const inner = root.kind === "call" ? receiverOf(root) : declared;
  if (!inner) return module.knownCallee(root) === "getAccount";
  return depth < 20 && startsAtPublicAccount(module, inner, depth + 1);
}
