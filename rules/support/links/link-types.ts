/** Compares the types that a path is linked and asked for as, with the entitlements that they have once fixed. */
import type { PathUse } from "../../../src/analysis/links/links.js";
import type { Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Entitlement, ReferenceType } from "../../../src/semantics/model.js";
import { isSubtype } from "../../../src/semantics/subtyping.js";
import { isAccount, isResource } from "../../../src/semantics/types.js";
import type { TypeNode } from "../../../src/syntax/tree.js";

function entitlementsOf({ analysis }: RuleContext, { slot }: ReferenceType): readonly Entitlement[] {
  return slot.origin === "written" ? analysis.entitlements.finalOf(slot) : [];
}

function fits(context: RuleContext, given: ReferenceType | undefined, wanted: ReferenceType | undefined): boolean {
  if (!given || !wanted || !isSubtype(given, wanted)) return false;
  const held = entitlementsOf(context, given);
  return isAccount(given) || entitlementsOf(context, wanted).every((it) => held.includes(it));
}

function linksOf({ analysis }: RuleContext, use: PathUse): readonly PathUse[] {
  return analysis.links.distinctLinksAt(use.path, use.module);
}

/** Whether the capability of `link`, and of every other link at its path, can be cast to the type of `read`. */
export function isAlwaysFit(context: RuleContext, link: PathUse, read: PathUse): boolean {
  return [link, ...linksOf(context, link)].every(({ references }) => fits(context, references[0], read.references[0]));
}

/** Whether every link at the path has the type of this one. */
export function hasOneType(context: RuleContext, link: PathUse): boolean {
  const [own] = link.references;
  return linksOf(context, link).every(({ references: [it] }) => fits(context, it, own) && fits(context, own, it));
}

export function isAlwaysLinkedAlike(context: RuleContext, link: PathUse): boolean {
  return hasOneType(context, link) && context.analysis.links.targetsOf(link.path, link.module).length === 1;
}

/** The type that fits whatever is linked at the path. */
export function widestTypeOf({ analysis }: RuleContext, use: PathUse): string {
  const [own] = use.references;
  const isStruct = own && own.target.kind !== "unknown" ? !isResource(own.target) : analysis.links.holdsStruct(use);
  return isStruct ? "&AnyStruct" : "&AnyResource";
}

/** A written reference type with other entitlements than its own, or with none. */
export function reauthorized(type: TypeNode, authorization = ""): Part[] {
  return type.kind === "referenceType" ? [`${authorization}&`, type.inner] : [type];
}
