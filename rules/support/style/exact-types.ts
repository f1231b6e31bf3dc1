/** Comparisons that must be sure. Those of `subtyping.ts` pass over entitlements, and let an unknown type match anything. */
import { conformsTo } from "../../../src/semantics/conformances.js";
import type { Entitlement, ReferenceType, Type } from "../../../src/semantics/model.js";
import * as types from "../../../src/semantics/types.js";

const OPEN = /^(Any|HashableStruct$|Storable$)/;

/** `AnyStruct` and the like, whose value may be anything at run time: an optional too, or a reference. */
export function isOpenType(type: Type): boolean {
  return type.kind === "primitive" && OPEN.test(type.name);
}

/** A value of such a type can be changed by a cast, which may strip entitlements or unwrap optionals. */
export function isChangedByCasts(type: Type): boolean {
  return types.someType(
    type,
    (part) =>
      isOpenType(part) ||
      ["reference", "capability", "function"].includes(part.kind) ||
      (part.kind === "optional" && part.inner.kind === "optional"),
  );
}

/** None where the evaluator does not know them exactly: through a mapping, a choice of values, or `auth(A | B)`. */
function entitlementsOf({ slot, target }: ReferenceType): readonly Entitlement[] | undefined {
  if (slot.origin === "written") {
    const isPlainList = slot.node.kind === "referenceType" && !slot.node.authorization?.anyOf;
    // A mapped field, such as `account.storage`, shares the slot of its holder.
    return isPlainList && slot.target === target ? slot.granted : undefined;
  }
  const isBare = slot.origin === "implicit" || slot === types.unauthorized;
  return isBare && types.referencesIn(target).length === 0 ? [] : undefined;
}

function includesAll<Item>(all: readonly Item[] | undefined, some: readonly Item[] | undefined): boolean {
  return all !== undefined && some !== undefined && some.every((item) => all.includes(item));
}

function hasSameItems<Item>(left: readonly Item[] | undefined, right: readonly Item[] | undefined): boolean {
  return includesAll(left, right) && includesAll(right, left);
}

/** Function types never are: the evaluator does not follow their purity exactly. */
export function isIdentical(left: Type | undefined, right: Type | undefined): boolean {
  if (!left || left.kind !== right?.kind) return false;
  switch (left.kind) {
    case "primitive":
    case "composite":
      return left === right;
    case "intersection":
      return hasSameItems(left.interfaces, types.compositesOf(right));
    case "reference":
      return hasSameItems(entitlementsOf(left), entitlementsOf(right as ReferenceType)) && hasSameParts(left, right);
    case "array":
      return left.size === (right as typeof left).size && hasSameParts(left, right);
    default:
      return ["optional", "dictionary", "capability"].includes(left.kind) && hasSameParts(left, right);
  }
}

function hasSameParts(left: Type, right: Type): boolean {
  const [own, other] = [types.partsOf(left), types.partsOf(right)];
  return own.length === other.length && own.every((part, i) => isIdentical(part, other[i]));
}

export function isSurelySubtype(sub: Type, sup: Type): boolean {
  if (isIdentical(sub, sup)) return true;
  if (sup.kind === "optional") return isSurelySubtype(sub.kind === "optional" ? sub.inner : sub, sup.inner);
  if (sup.kind === "intersection")
    return sup.interfaces.every((wanted) => types.compositesOf(sub).some((own) => conformsTo(own, wanted)));
  if (sup.kind === "reference") return sub.kind === "reference" && isSurelySubreference(sub, sup);
  if (sup.kind === "array")
    return sub.kind === "array" && sub.size === sup.size && isSurelySubtype(sub.element, sup.element);
  if (sup.kind === "dictionary")
    return sub.kind === "dictionary" && isIdentical(sub.key, sup.key) && isSurelySubtype(sub.value, sup.value);
  return isIdentical(sub, sub) && sup === (types.isResource(sub) ? types.anyResource : types.anyStruct);
}

function isSurelySubreference(sub: ReferenceType, sup: ReferenceType): boolean {
  return includesAll(entitlementsOf(sub), entitlementsOf(sup)) && isSurelySubtype(sub.target, sup.target);
}
