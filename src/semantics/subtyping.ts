/** Subtyping, apart from entitlements and purity, which the analyses solve. Unknown types match anything. */
import { ancestryOf, conformsTo } from "./conformances.js";
import type { FunctionType, Type } from "./model.js";
import * as types from "./types.js";

export function isSubtype(sub: Type, sup: Type): boolean {
  if (sub === sup || sub === types.never || isOpen(sub) || isOpen(sup)) return true;
  switch (sup.kind) {
    case "primitive":
      return isSubtypeOfPrimitive(sub, sup.name);
    case "optional":
      return isSubtype(sub.kind === "optional" ? sub.inner : sub, sup.inner);
    case "array":
      return sub.kind === "array" && sub.size === sup.size && isSubtype(sub.element, sup.element);
    case "dictionary":
      return sub.kind === "dictionary" && isSubtype(sub.key, sup.key) && isSubtype(sub.value, sup.value);
    case "reference":
      return sub.kind === "reference" && isSubtype(sub.target, sup.target);
    case "intersection": {
      if (sub.kind === "primitive")
        return isHashable(sub) && sup.interfaces.every((it) => it.known === "StructStringer");
      const own = types.compositesOf(sub);
      return sup.interfaces.every((wanted) => own.some((it) => conformsTo(it, wanted) || ancestryOf(it).isIncomplete));
    }
    case "capability":
      if (sub.kind !== "capability") return false;
      return !sup.borrowType || (sub.borrowType !== undefined && isSubtype(sub.borrowType, sup.borrowType));
    case "function":
      return (
        sub.kind === "function" &&
        sub.parameters.length === sup.parameters.length &&
        sub.parameters.every((parameter, i) => isSubtype(sup.parameters[i]?.type ?? types.unknown, parameter.type)) &&
        isSubtype(sub.result, sup.result)
      );
    default:
      return false;
  }
}

export function isSameType(left: Type, right: Type): boolean {
  return isSubtype(left, right) && isSubtype(right, left);
}

function isOpen(type: Type): boolean {
  return type.kind === "unknown" || type.kind === "typeParameter";
}

function isSubtypeOfPrimitive(sub: Type, name: string): boolean {
  switch (name) {
    case "Any":
    case "Storable":
    case "AnyStructAttachment":
    case "AnyResourceAttachment":
      return true;
    case "AnyStruct":
      return !types.isResource(sub);
    case "AnyResource":
      if (sub.kind === "composite" && sub.compositeKind === "attachment") return true;
      return types.isResource(sub) || types.someType(sub, (part) => isOpen(part) || part === types.never);
    case "HashableStruct":
      return isHashable(sub);
    case "Path":
      return types.isPath(sub);
    case "CapabilityPath":
      return types.isPrimitive(sub, "PublicPath") || types.isPrimitive(sub, "PrivatePath");
    default:
      return types.isAbstractNumber(types.primitive(name)) && types.isNumber(sub) && !isOtherKindOfNumber(sub, name);
  }
}

function isOtherKindOfNumber(number: Type, abstract: string): boolean {
  return abstract.endsWith("Integer")
    ? types.isFixedPoint(number)
    : abstract.endsWith("Point") && types.isInteger(number);
}

export function isHashable(type: Type): boolean {
  if (type.kind === "composite") return type.compositeKind === "enum";
  return type.kind === "primitive" && !type.name.startsWith("Any") && type !== types.voidType;
}

/** The type of a choice between two values. Unknown where 1.x would look for a common supertype. */
export function join(left: Type, right: Type): Type {
  if (left === right || right === types.never) return left;
  if (left === types.never) return right;
  if (left.kind === "optional" || right.kind === "optional") {
    const peel = (type: Type): Type => (type.kind === "optional" ? type.inner : type);
    return types.optional(join(peel(left), peel(right)));
  }
  if (left.kind === "reference" && right.kind === "reference") {
    const slot = left.slot === right.slot ? left.slot : { origin: "joined" as const, sources: [left.slot, right.slot] };
    return types.referenceTo(join(left.target, right.target), slot);
  }
  if (left.kind === "capability" && right.kind === "capability") {
    return {
      kind: "capability",
      borrowType: left.borrowType && right.borrowType && join(left.borrowType, right.borrowType),
    };
  }
  if (isOpen(left) || isOpen(right)) return types.unknown;
  if (isSubtype(right, left)) return left;
  return isSubtype(left, right) ? right : types.unknown;
}

/** Whether a function meets a requirement: it has the same labels and parameter types, and its result is a subtype. */
export function implementsSignature(own: FunctionType, wanted: FunctionType): boolean {
  return (
    own.parameters.length === wanted.parameters.length &&
    own.parameters.every(
      ({ label, type }, i) =>
        label === wanted.parameters[i]?.label && isSameType(type, wanted.parameters[i]?.type ?? type),
    ) &&
    isSubtype(own.result, wanted.result)
  );
}
