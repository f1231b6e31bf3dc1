/** The fix that gives a written reference type its entitlements. */
import { replace, type Edit, type Fix, type Need } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Entitlement, Slot, WrittenSlot } from "../../../src/semantics/model.js";
import { isAccount } from "../../../src/semantics/types.js";
import { declarationsOf } from "./evidence.js";
import { Speller } from "../edits/spelling.js";

/** `AuthAccount`, `&PublicAccount`, `getAuthAccount(a)` and the like. */
export function isOldAccount({ node, target }: WrittenSlot): boolean {
  return (
    node.kind !== "referenceType" ||
    (isAccount(target) && node.inner.kind === "nominalType" && node.inner.names[0]?.text !== "Account")
  );
}

/** Whether the reference comes out of `AnyStruct` and needs entitlements, so that a struct has to carry it. */
export function isCarried({ entitlements }: RuleContext["analysis"], slot: Slot): boolean {
  return entitlements.untyped.passages.has(slot) && entitlements.graph.added.has(slot);
}

export function listed(entitlements: readonly Entitlement[]): string {
  return entitlements.map(({ name }) => `\`${name}\``).join(", ");
}

export function needOfSlot(slot: Slot): Need[] {
  return "module" in slot
    ? [{ key: slot, module: slot.module, description: "the fix that entitles the reference" }]
    : [];
}

/** `spell` makes the edit from `auth(…) `, which is empty where no entitlement is needed. */
export function entitlingFix(
  { module, analysis }: RuleContext,
  slot: WrittenSlot,
  spell: (authorization: string) => Edit,
): Omit<Fix, "title"> {
  const { entitlements } = analysis;
  const speller = new Speller(module, analysis);
  const edit = spell(speller.authorization(entitlements.finalOf(slot)));
  const castFrom = (entitlements.castSources.get(slot) ?? []).filter((source) => entitlements.graph.added.has(source));
  const needs = [...declarationsOf(analysis, entitlements.addedTo(slot)), ...castFrom.flatMap(needOfSlot)];
  // Until it is renamed, a type of the user's that is called `Account` would capture the new name.
  const namesake = isAccount(slot.target)
    ? module.declarationsNamed("Account").find(({ kind }) => kind === "composite")
    : undefined;
  if (namesake) needs.push({ key: namesake, module, description: "the renaming of this file's own type `Account`" });
  return { edits: [edit, ...speller.imports], provides: slot, needs };
}

/** Replaces what stands before the `&`. */
export function authorizationEdit({ module, node }: WrittenSlot, authorization: string): Edit {
  const end = node.kind === "referenceType" ? node.ampersandStart + 1 : node.start;
  return replace(module, { start: node.start, end }, `${authorization}&`);
}
