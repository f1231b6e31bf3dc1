/**
 * What a function of the new version may do. A migration guards whatever it cannot prove harmless, since a needless
 * guard costs little. A needless error does, so this also follows calls through interfaces, and trusts `view`.
 */
import { isViewMember, resultTypeOf, routineOfMember } from "../../../semantics/members.js";
import type { Member, Routine, Type } from "../../../semantics/model.js";
import type { Module } from "../../../semantics/module.js";
import { anyStruct, isResource, someType } from "../../../semantics/types.js";
import { callOf, isNil, receiverOf } from "../../../syntax/queries.js";
import type { CallExpression, Expression } from "../../../syntax/tree.js";
import { walk } from "../../../syntax/walk.js";
import type { Analysis } from "../../analysis.js";
import { isMutator } from "../../effects/effects.js";
import { objectionToBody, type Objection } from "../../exposure/harmless-forms.js";
import { bodiesOf, calleeOf } from "../../exposure/harmlessness.js";
import { startsAtPublicAccount } from "./deeds.js";

/** What the standards mean for reading, although it is not `view`. */
const READING = /\.(resolve\w*View|get[A-Z]\w*|borrow[A-Z]\w*|uri)$|^(FungibleToken)?MetadataViews\./;

export function objectionToCalling(analysis: Analysis, member: Member): Objection | undefined {
  if (isViewMember(member) || !analysis.harmlessness.effectOf(member)) return undefined;
  const routines = new Set(analysis.hierarchy.implementationsOf(member).flatMap(bodiesOf));
  for (const routine of routines) {
    const objection = objectionToBody(routine, {
      call: (node) => {
        const callees = calleesOf(analysis, routine, node);
        if (typeof callees === "string") return callees;
        for (const next of callees.filter((it) => !isViewMember(it)).flatMap(bodiesOf)) routines.add(next);
        return undefined;
      },
      lifetime: ({ kind }) => `${kind}s a resource`,
      read: () => undefined,
    });
    if (objection) return objection;
  }
  return member.known ? "may have an effect" : undefined;
}

/** A stranger's own implementation gains nothing by being called, unless it is lent something. */
function calleesOf({ hierarchy }: Analysis, routine: Routine, node: CallExpression): readonly Member[] | Objection {
  const strict = calleeOf(routine, node);
  if (typeof strict !== "string") return strict ? [strict] : [];
  const { module } = routine;
  const callee = module.memberAt(node.callee);
  const lends = node.arguments.some(({ value }) => mayHoldPower(module.typeOf(value)));
  if (!callee && !lends && isOfMissingImport(module, node)) return [];
  if (callee?.node.kind !== "function" || isMutator(callee)) return strict;
  if (isViewMember(callee) || READING.test(callee.known ?? "")) return [];
  const implementations = callee.known ? [] : hierarchy.implementationsOf(callee);
  return lends || implementations.length === 0 ? strict : implementations;
}

/** `Utils.split(text)`: anybody can call another account's contract for themselves. */
function isOfMissingImport(module: Module, call: CallExpression): boolean {
  const receiver = receiverOf(call);
  const imports =
    receiver?.kind === "identifier" && !module.referentOf(receiver) ? module.importsNamed(receiver.text) : [];
  return imports.some(({ target }) => !target);
}

/** `return getAccount(address).capabilities.borrow<&T>(path)` */
export function onlyRelaysWhatIsPublic(member: Member): boolean {
  const values = routineOfMember(member)?.returns.flatMap(({ value }) => (value && !isNil(value) ? value : [])) ?? [];
  return values.length > 0 && values.every((value) => startsAtPublicAccount(member.module, value));
}

function mayHoldPower(type: Type): boolean {
  const handles = ["reference", "capability", "function", "intersection", "unknown"];
  return isResource(type) || someType(type, (part) => handles.includes(part.kind) || part === anyStruct);
}

/** Whether an `AnyStruct` result may be more than the strings and numbers that the function puts together. */
export function mayYieldStoredPower(analysis: Analysis, member: Member): boolean {
  const root = routineOfMember(member);
  if (!root) return true;
  const routines = new Set([root]);
  for (const routine of routines) {
    if (touchesPower(routine)) return true;
    for (const { callee } of routine.calls) {
      if (callee?.kind !== "member" || !someType(resultTypeOf(callee), (it) => it === anyStruct)) continue;
      if (callee.known && !READING.test(callee.known) && !/Members\./.test(callee.known)) return true;
      for (const next of analysis.hierarchy.implementationsOf(callee).flatMap(bodiesOf)) routines.add(next);
    }
  }
  return false;
}

/** It reads a field that holds `AnyStruct`, or passes as one what is no plain data. */
function touchesPower({ module, node }: Routine): boolean {
  const isUntyped = (type: Type): boolean => someType(type, (it) => it === anyStruct);
  const isHandle = (type: Type): boolean =>
    someType(type, ({ kind }) => ["reference", "capability", "function"].includes(kind));
  let isFound = false;
  walk(node, (it) => {
    if (!("id" in it)) return;
    const field = module.memberAt(it);
    const isUsedUp = it.parent?.kind === "member" || it.parent?.kind === "index" || callOf(it) !== undefined;
    isFound ||= field?.node.kind === "field" && isUntyped(resultTypeOf(field));
    isFound ||= isHandle(module.typeOf(it)) && !isUsedUp && isPassedOn(it);
  });
  return isFound;
}

function isPassedOn({ parent }: Expression): boolean {
  const kinds = ["return", "array", "dictionary", "assignment", "call", "cast"];
  return kinds.includes(parent?.kind ?? "") || (parent?.kind === "variable" && parent.type !== undefined);
}
