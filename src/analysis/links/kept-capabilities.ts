/** Follows a capability from where it is taken, to see whether it is stored without anyone asking if it works. */
import { routineOfMember } from "../../semantics/members.js";
import type { Member, MemberUse, Routine, Variable } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { receiverOf, rootOf, withAssertions } from "../../syntax/queries.js";
import type { Assignment, CallExpression, Expression } from "../../syntax/tree.js";
import { searchByKey } from "../../util/search.js";
import type { PathUse } from "./path-uses.js";

interface Place {
  readonly module: Module;
  readonly node: Expression;
}

/** What becomes of a value: the places that it goes on to, unless it is checked or stored here. */
type Fate = readonly Place[] | "checked" | "stored";

const MOST_PLACES = 100;
const usesOfMember = searchByKey(({ member }: MemberUse) => member);
const storing = /^Account\.(Storage\.save|Inbox\.publish)$/;
const inserting = /^(Array|Dictionary)Members\.(append|insert)/;

export function isStoredUnchecked(module: Module, capability: Expression): boolean {
  const places = new Map([[capability, module]]);
  let isStored = false;
  for (const [node, from] of places) {
    const fate = fateOf(from, withAssertions(node));
    if (fate === "checked" || places.size > MOST_PLACES) return false;
    if (fate === "stored") isStored = true;
    else for (const next of fate) places.set(next.node, next.module);
  }
  return isStored;
}

/** Whether the body that makes a link calls `taker` first, as `save(<-create Box(), …)` calls the `init` of `Box`. */
export function mayRunBefore(taker: Routine | undefined, link: PathUse): boolean {
  const calls = new Set(link.routine?.calls.filter(({ node }) => node.start < link.call.start));
  for (const { callee } of calls) {
    const member = callee?.kind === "composite" ? callee.initializer : callee?.kind === "member" ? callee : undefined;
    const called = member && !member.known ? routineOfMember(member) : undefined;
    if (called && called === taker) return true;
    for (const call of called?.calls ?? []) calls.add(call);
  }
  return false;
}

function fateOf(module: Module, node: Expression): Fate {
  const { parent } = node;
  switch (parent?.kind) {
    case "member":
      return module.memberAt(parent)?.known?.match(/^CapabilityMembers\.(borrow|check)$/) ? "checked" : [];
    case "variable":
      return usesOf(module, module.facts.variableAt(parent));
    case "assignment":
      return parent.value === node ? fateOfAssigned(module, parent) : [];
    case "call":
      return fateOfArgument(module, parent, node);
    case "array":
    case "dictionary":
    case "cast":
    case "conditional":
      return [{ module, node: parent }];
    default:
      return [];
  }
}

function usesOf(module: Module, variable: Variable | undefined): Place[] {
  return (variable?.uses ?? []).map((node) => ({ module, node }));
}

function fateOfAssigned(module: Module, { target }: Assignment): Fate {
  return fateInside(module, target.kind === "index" ? target.object : target);
}

/** Of what is put into a variable or a field. A struct is followed from where it is made. */
function fateInside(module: Module, holder: Expression): Fate {
  const root = module.referentOf(rootOf(holder));
  if (root?.kind === "variable" && root.role !== "self") return usesOf(module, root);
  const field = module.memberAt(holder);
  if (field?.owner?.compositeKind === "transaction")
    return usesOfMember(module.facts.uses, field).map(({ node }) => ({ module, node }));
  const isLasting = field?.owner?.compositeKind === "resource" || field?.owner?.compositeKind === "contract";
  return isLasting ? "stored" : [];
}

function fateOfArgument(module: Module, call: CallExpression, node: Expression): Fate {
  const position = call.arguments.findIndex(({ value }) => value === node);
  const callee = module.referentOf(call.callee);
  if (position < 0 || !callee || callee.kind === "variable") return [];
  if (callee.kind === "composite") {
    const made = callee.compositeKind === "struct" ? [{ module, node: call }] : [];
    return [...made, ...usesOfParameter(callee.initializer, position)];
  }
  if (storing.test(callee.known ?? "")) return "stored";
  const receiver = receiverOf(call);
  return receiver && inserting.test(callee.known ?? "")
    ? fateInside(module, receiver)
    : usesOfParameter(callee, position);
}

function usesOfParameter(callee: Member | undefined, position: number): Place[] {
  return callee && !callee.known ? usesOf(callee.module, routineOfMember(callee)?.parameters[position]) : [];
}
