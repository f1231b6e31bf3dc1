/** The functions of a resource that only an administrator should have: holding the resource is all that they ask for. */
import { isKnownKind, requirementsOf } from "../../semantics/conformances.js";
import { routineOfMember, visibilityOf, resultTypeOf } from "../../semantics/members.js";
import type { Composite, Member, Routine, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isAccount, isPrimitive, isResource, someType, unwrapped } from "../../semantics/types.js";
import { coreOf, isSelf, rootOf } from "../../syntax/queries.js";
import type { Expression } from "../../syntax/tree.js";
import { someNode } from "../../syntax/walk.js";
import { perAnalysis, type Analysis } from "../analysis.js";
import { contractChangesIn, routinesBehind, type ContractChange } from "../effects/contract-changes.js";
import { isAuthAccount } from "../entitlements/old-accounts.js";
import { outwardMembersOf } from "./restrictions.js";

export interface Privilege {
  readonly member: Member;
  /** Completes "It …". */
  readonly deed: string;
}

const solved = perAnalysis(() => new Map<Composite, readonly Privilege[]>());

export function privilegesOf(analysis: Analysis, resource: Composite): readonly Privilege[] {
  if (resource.known || resource.compositeKind !== "resource") return [];
  const byResource = solved(analysis);
  let privileges = byResource.get(resource);
  if (!privileges) {
    privileges = outwardMembersOf(resource).flatMap((member) => privilegeOf(analysis, member) ?? []);
    byResource.set(resource, privileges);
  }
  return privileges;
}

function privilegeOf({ effects }: Analysis, member: Member): Privilege | undefined {
  const routine = member.known ? undefined : routineOfMember(member);
  if (!routine || asksForSomething(routine) || requirementsOf(member).some(({ known }) => known)) return undefined;
  const bodies = routinesBehind(routine);
  const changes = bodies.flatMap((body) => contractChangesIn(body, effects));
  const change = changes.find(({ kind }) => kind === "mint") ?? changes.find(isSetting);
  if (!change || bodies.some((body) => checksHolder(body, member.owner)) || checksSignature(routine)) return undefined;
  const deed = change.kind === "mint" ? "mints tokens" : `changes the contract's \`${change.subject.name}\``;
  return { member, deed };
}

/** A write that replaces or removes what the caller chooses, and does not just count or add a record. */
function isSetting({ kind, node, routine }: ContractChange): boolean {
  const { module, member, container } = routine;
  if (kind !== "write" || member === container?.initializer) return false;
  const isChosen = (value: Expression): boolean => {
    const referent = module.referentOf(rootOf(value));
    return value.kind === "literal" || (referent?.kind === "variable" && referent.role === "parameter");
  };
  const areKeysChosen = (place: Expression): boolean => {
    const step = coreOf(place);
    return step.kind === "index" ? isChosen(step.index) : step.kind !== "member" || areKeysChosen(step.object);
  };
  if (node.kind === "assignment") return isChosen(node.value) && areKeysChosen(node.target);
  if (node.kind !== "call" || /^ArrayMembers\.append/.test(module.knownCallee(node) ?? "")) return false;
  return areKeysChosen(node.callee) && node.arguments.every(({ value }) => isChosen(value));
}

/** Whether the caller has to hand over a resource, or show something that only its owner has. */
export function asksForSomething({ parameters }: Routine): boolean {
  return parameters.some(({ type }) => isResource(type) || isCredential(type));
}

function isCredential(type: Type): boolean {
  return someType(type, (part) => {
    if (part.kind === "unknown") return true;
    if (part.kind !== "reference") return false;
    const { slot, target } = part;
    if (slot.origin !== "written" || slot.granted.length > 0) return true;
    if (isAccount(target)) return isAuthAccount(slot);
    // A reference under an interface is most often where to send something.
    if (target.kind === "composite" && !slot.restriction) return true;
    const provides = (it: Composite): boolean =>
      isKnownKind(it, "FungibleToken.Provider") || isKnownKind(it, "NonFungibleToken.Provider");
    return slot.module.isLegacy && slot.restriction?.some(provides) === true;
  });
}

/**
 * Whether a body reads a field of its own resource, such as `self.id`, and so may act differently for each holder. A
 * `UFix64` other than `balance`, such as a minter's `self.allowedAmount`, only limits the holder, and does not count.
 */
function checksHolder({ node, module, container }: Routine, resource: Composite | undefined): boolean {
  return someNode(node, (it) => {
    const member = it.kind === "member" ? module.memberAt(it) : undefined;
    if (it.kind !== "member" || !member) return false;
    if (container !== resource || !isSelf(it.object) || member.node.kind !== "field") return false;
    return member.name === "balance" || !isPrimitive(resultTypeOf(member), "UFix64");
  });
}

/** Whether a function, or any that it calls, verifies a signature. */
export function checksSignature(root: Routine): boolean {
  const found = new Set([root]);
  for (const { calls } of found) {
    for (const { callee } of calls) {
      if (callee?.kind !== "member") continue;
      if (callee.known === "PublicKey.verify" || callee.known === "Crypto.KeyList.verify") return true;
      const next = routineOfMember(callee);
      if (next) found.add(next);
    }
  }
  return false;
}

/** The resources of its own contract that a public contract function makes for any caller, with nothing asked or checked. */
export function freelyMadeBy(member: Member): Composite[] {
  const { node, owner, module } = member;
  if (node.kind !== "function" || node.role !== "fun" || owner?.compositeKind !== "contract") return [];
  const routine =
    visibilityOf(node) === "all" && isResource(resultTypeOf(member)) ? routineOfMember(member) : undefined;
  if (!routine || asksForSomething(routine) || node.pre) return [];
  if (routine.calls.some((call) => ["assert", "panic"].includes(module.knownCallee(call.node) ?? ""))) return [];
  const created = new Set(routine.calls.map(({ callee }) => callee));
  return returnedTypesOf(module, routine).filter((it): it is Composite => it.kind === "composite" && created.has(it));
}

function returnedTypesOf(module: Module, { returns }: Routine): Type[] {
  return [...new Set(returns.flatMap(({ value }) => (value ? [unwrapped(module.typeOf(value))] : [])))];
}
