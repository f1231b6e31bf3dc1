/** What a function does in the name of its contract, that its caller could not do directly. */
import { conformsToKnown } from "../../semantics/conformances.js";
import { routineOfMember, visibilityOf } from "../../semantics/members.js";
import type { Call, Composite, Member, Routine } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { coreOf, receiverOf } from "../../syntax/queries.js";
import type { Expression, Node } from "../../syntax/tree.js";
import { isMutator, type Effects } from "./effects.js";

export interface ContractChange {
  readonly kind: "write" | "emit" | "mint";
  /** The field, the event or the token. */
  readonly subject: Member | Composite;
  readonly routine: Routine;
  /** The assignment or the call. */
  readonly node: Node;
}

/** The field of a contract that a chain of members and elements lies in. */
function contractFieldOf(module: Module, place: Expression): Member | undefined {
  for (let node = coreOf(place); node.kind === "member" || node.kind === "index"; node = coreOf(node.object)) {
    const member = module.memberAt(node);
    if (member?.node.kind === "field" && member.owner?.compositeKind === "contract") return member;
  }
  return undefined;
}

/** A body and those that it calls in its own file, save the contract's public functions: anyone can call those anyway. */
export function routinesBehind(root: Routine): Routine[] {
  const found = new Set([root]);
  for (const routine of found) {
    for (const child of routine.children) found.add(child);
    for (const { callee } of routine.calls) {
      const member = callee?.kind === "composite" ? callee.initializer : callee?.kind === "member" ? callee : undefined;
      if (member?.module !== root.module) continue;
      const isPublic = member.owner?.compositeKind === "contract" && visibilityOf(member.node) === "all";
      const isStructInitializer = callee?.kind === "composite" && callee.compositeKind === "struct";
      const next = isPublic || isStructInitializer ? undefined : routineOfMember(member);
      if (next) found.add(next);
    }
  }
  return [...found];
}

/** The changes that one body makes itself. */
export function contractChangesIn(routine: Routine, effects: Effects): ContractChange[] {
  const changes: ContractChange[] = [];
  for (const { node, target } of routine.writes) {
    const subject = contractFieldOf(routine.module, target);
    if (subject) changes.push({ kind: "write", subject, routine, node });
  }
  for (const call of routine.calls) {
    const change = changeByCall(routine.module, call, effects);
    if (change) changes.push({ ...change, routine, node: call.node });
  }
  return changes;
}

function changeByCall(
  module: Module,
  { node, callee }: Call,
  effects: Effects,
): Pick<ContractChange, "kind" | "subject"> | undefined {
  if (callee?.kind === "composite") {
    const isFilled = node.arguments.some(({ value }) => value.kind !== "literal" || Number(value.text) !== 0);
    const isMinted =
      conformsToKnown(callee, "NonFungibleToken.NFT") || (isFilled && conformsToKnown(callee, "FungibleToken.Vault"));
    return isMinted ? { kind: "mint", subject: callee } : undefined;
  }
  if (callee?.kind !== "member") return undefined;
  if (callee.node.kind === "event") return { kind: "emit", subject: callee };
  const receiver = receiverOf(node);
  const subject = receiver && contractFieldOf(module, receiver);
  return subject && (isMutator(callee) || effects.ofMember(callee)) ? { kind: "write", subject } : undefined;
}
