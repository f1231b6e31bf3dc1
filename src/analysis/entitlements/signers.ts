/** The least entitlements that a transaction's signer needs, where every use of it can be seen. */
import { writtenGuardOf, type Guard } from "../../semantics/members.js";
import type { Entitlement, Type, Variable, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { unwrapped } from "../../semantics/types.js";
import { withParentheses } from "../../syntax/queries.js";
import type { Expression } from "../../syntax/tree.js";
import { compareEntitlements, finestOf, orCoarser } from "./account-entitlements.js";
import type { Analysis } from "../analysis.js";
import { isDisjunction, isPartOfAccount } from "./slot-graph.js";

/** Each need is a choice of entitlements. */
type Choice = readonly Entitlement[];

/** Undefined where the signer has nothing to spare, or is used where we cannot follow. */
export function narrowedSigner(analysis: Analysis, signer: Variable, slot: WrittenSlot): Entitlement[] | undefined {
  const choices = choicesOf(analysis, slot, signer);
  if (!choices) return undefined;
  const isGranted = (it: Entitlement): boolean => slot.granted.some((granted) => covers(granted, it));
  const needed = new Set<Entitlement>();
  // What leaves no choice comes first, because it may satisfy the rest.
  for (const choice of choices.sort((a, b) => a.length - b.length)) {
    if (choice.some((it) => needed.has(it))) continue;
    // Where the signer lacks something, the code does not compile, and another rule says so.
    if (!choice.some((it) => slot.granted.includes(it))) return undefined;
    const [finest] = choice.filter(isGranted).sort((a, b) => finestOf(a.name).length - finestOf(b.name).length);
    if (finest) needed.add(finest);
  }
  const used = new Set([...needed].flatMap(({ name }) => finestOf(name)));
  // A capability to the account gives all of it away, whatever else is left out.
  if (used.has("IssueAccountCapabilityController")) return undefined;
  // Copying gives nothing that the rest of `Storage` does not.
  const isUsedInFull = ({ name }: Entitlement): boolean =>
    finestOf(name).every((it) => used.has(it) || (name === "Storage" && it === "CopyValue"));
  const kept = slot.granted.filter(isUsedInFull);
  if (slot.granted.every((it) => kept.some((whole) => covers(whole, it)))) return undefined;
  const narrowed = new Set([...kept, ...needed]);
  for (const entitlement of needed) {
    narrowed.delete(entitlement);
    if (!choices.every((choice) => choice.some((it) => narrowed.has(it)))) narrowed.add(entitlement);
  }
  return [...narrowed].sort(compareEntitlements);
}

function covers(coarse: Entitlement, fine: Entitlement): boolean {
  return orCoarser(fine.name).entitlements.includes(coarse);
}

function choicesIn({ entitlements, anyOf }: Guard): Choice[] {
  return anyOf ? [entitlements] : entitlements.map((it) => [it]);
}

function choicesOf(analysis: Analysis, slot: WrittenSlot, signer: Variable): Choice[] | undefined {
  const { module } = slot;
  const choices: Choice[] = [];
  const pending: Expression[] = [...signer.uses];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = withParentheses(next);
    const { parent } = node;
    if (parent?.kind === "member") {
      const member = module.memberAt(parent);
      // `getType` and `isInstance` can tell which entitlements a reference has.
      if (!member?.known?.startsWith("Account.")) return undefined;
      const guard = writtenGuardOf(member);
      if (guard) choices.push(...choicesIn(guard));
      if (member.node.access?.level === "mapping") pending.push(parent);
    } else if (parent?.kind === "variable" && !parent.type && parent.keyword.text === "let") {
      for (const use of module.facts.variableAt(parent)?.uses ?? []) pending.push(use);
    } else {
      const wanted = choicesFor(analysis, destinationOf(module, node));
      if (!wanted) return undefined;
      choices.push(...wanted);
    }
  }
  return choices;
}

/** The declared type of the parameter, field or variable that takes a value. */
function destinationOf(module: Module, node: Expression): Type | undefined {
  const { parent } = node;
  if (parent?.kind === "variable") return parent.type && module.facts.variableAt(parent)?.type;
  if (parent?.kind === "assignment") return parent.value === node ? module.typeOf(parent.target) : undefined;
  if (parent?.kind !== "call") return undefined;
  const callee = unwrapped(module.typeOf(parent.callee));
  if (callee.kind !== "function" || callee.parameters.length !== parent.arguments.length) return undefined;
  return callee.parameters[parent.arguments.findIndex(({ value }) => value === node)]?.type;
}

function choicesFor({ entitlements }: Analysis, destination: Type | undefined): Choice[] | undefined {
  const type = destination && unwrapped(destination);
  if (type?.kind !== "reference" || type.slot.origin !== "written" || type.target.kind !== "composite")
    return undefined;
  const { slot } = type;
  // What such a type asks for is still to change.
  if (slot.module.isLegacy || entitlements.graph.added.has(slot)) return undefined;
  if (isDisjunction(slot)) return [slot.granted];
  return slot.granted.map((it) => (isPartOfAccount(slot) ? orCoarser(it.name).entitlements : [it]));
}
