/** `check<&{FungibleToken.Provider}>()` on a receiver's path was false. It stays so if it asks for the entitlement. */
import { refusalOf } from "../../../src/analysis/links/refusals.js";
import { nilTestOf } from "../../../src/analysis/links/link-demands.js";
import { borrowsOf, type PathUse } from "../../../src/analysis/links/links.js";
import { replace, type Edit, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Entitlement, ReferenceType } from "../../../src/semantics/model.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import type { TypeNode } from "../../../src/syntax/tree.js";
import { Speller } from "../edits/spelling.js";
import { reauthorized } from "./link-types.js";

export interface KeptRefusal {
  readonly type: readonly Part[];
  readonly edits: readonly Edit[];
}

/** The type to ask for in place of the written one. */
export function keptRefusal(context: RuleContext, use: PathUse, written: TypeNode): KeptRefusal | undefined {
  const wanted = resolveType(context.module, written);
  const entitlements = wanted.kind === "reference" ? refusingEntitlements(context, use, wanted) : [];
  if (entitlements.length === 0) return undefined;
  const speller = new Speller(context.module, context.analysis);
  return { type: reauthorized(written, speller.authorization(entitlements)), edits: speller.imports };
}

/** The same for the `check<T>()` and `borrow<T>()` calls on a variable that holds an untyped capability. */
export function laterRefusals(context: RuleContext, use: PathUse): Edit[] {
  return borrowsOf(use.module, use.call).flatMap(({ typeArguments: [written] }) => {
    const refusal = written && keptRefusal(context, use, written);
    return refusal ? [replace(use.module, written, ...refusal.type), ...refusal.edits] : [];
  });
}

/** The standards' entitlements for what the wanted type allowed, where no link at the public path gave as much. */
export function refusingEntitlements({ analysis }: RuleContext, use: PathUse, wanted: ReferenceType): Entitlement[] {
  const { links, entitlements } = analysis;
  const { slot } = wanted;
  if (use.path.domain !== "public" || slot.origin !== "written") return [];
  const isRefused =
    refusalOf(links, use, wanted)?.isCertain ??
    (slot.restriction !== undefined &&
      isOnlyTested(use) &&
      !links.distinctLinksAt(use.path, use.module).some(({ kind }) => kind === "link"));
  if (!isRefused || entitlements.finalOf(slot).length > 0) return [];
  return entitlements.allowedBy(slot, slot.restriction).filter(({ container }) => container?.known);
}

/** Code that does nothing with the reference is asking whether the account has exposed it. */
export function isOnlyTested({ module, call }: PathUse): boolean {
  if (module.knownCallee(call) === "Account.Capabilities.borrow") return nilTestOf(call) !== undefined;
  const borrows = borrowsOf(module, call);
  const variable = call.parent?.kind === "variable" ? module.facts.variableAt(call.parent) : undefined;
  return (
    borrows.length === (variable?.uses.length ?? 1) &&
    borrows.every((it) => module.knownCallee(it) === "CapabilityMembers.check" || nilTestOf(it) !== undefined)
  );
}
