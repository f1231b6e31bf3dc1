/** What a type is certainly unfit for. Every answer is `false` where a part of the type is unknown. */
import { typeOfMember } from "../../semantics/members.js";
import { builtins } from "../../semantics/known.js";
import type { Composite, Type } from "../../semantics/model.js";
import * as types from "../../semantics/types.js";

/** The checker has these types, but no program can name them. */
export const undeclaredTypes: ReadonlySet<string> = new Set(["Any", "Storable"]);

/** Resolved, and the type of a value that can exist. */
export function isCertain(type: Type): boolean {
  return type.kind !== "unknown" && type.kind !== "typeParameter" && type !== types.never;
}

export function isNoResource(type: Type): boolean {
  switch (type.kind) {
    case "optional":
      return isNoResource(type.inner);
    case "array":
      return isNoResource(type.element);
    case "dictionary":
      return isNoResource(type.value);
    case "primitive":
      return type !== types.never && type.name !== "Any" && !type.name.startsWith("AnyResource");
    case "composite":
      return type.compositeKind !== "resource" && type.compositeKind !== "attachment";
    default:
      return isCertain(type) && !types.isResource(type);
  }
}

const withoutEquality = new Set(["AnyStruct", "AnyResource", "HashableStruct", "Any"]);

export function lacksEquality(type: Type): boolean {
  switch (type.kind) {
    case "optional":
    case "array":
    case "dictionary":
      return types.partsOf(type).some(lacksEquality);
    case "primitive":
      return withoutEquality.has(type.name);
    case "composite":
      return type.compositeKind !== "enum";
    default:
      return isCertain(type) && type.kind !== "reference";
  }
}

const ordered = new Set(["String", "Character", "Bool"]);

export function lacksOrder(type: Type): boolean {
  if (type.kind === "array") return lacksOrder(type.element);
  return isCertain(type) && !types.isNumber(type) && !(type.kind === "primitive" && ordered.has(type.name));
}

/** Whether a value of the type can hold a part that is unfit, in its elements or its fields. */
function holds(type: Type, isUnfit: (part: Type) => boolean): boolean {
  if (type.kind === "primitive") return isUnfit(type);
  const seen = new Set<Composite>();
  const pending: Type[] = [type];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (isUnfit(part)) return true;
    if (part.kind !== "capability" && part.kind !== "function") pending.push(...types.partsOf(part));
    for (const composite of types.compositesOf(part)) {
      if (seen.has(composite) || composite.module === builtins()) continue;
      seen.add(composite);
      for (const member of composite.members.values())
        if (member.node.kind === "field") pending.push(typeOfMember(member));
    }
  }
  return false;
}

function isBuiltinStruct(type: Type): type is Composite {
  return type.kind === "composite" && type.module === builtins() && type.compositeKind === "struct";
}

export function isUnstorable(type: Type): boolean {
  return holds(
    type,
    (part) =>
      part.kind === "reference" ||
      part.kind === "function" ||
      part === types.voidType ||
      (part.kind === "composite" && part.compositeKind === "contract") ||
      isBuiltinStruct(part),
  );
}

export function isUnimportable(type: Type): boolean {
  return holds(
    type,
    (part) =>
      part.kind === "reference" ||
      part.kind === "function" ||
      types.isResource(part) ||
      (isBuiltinStruct(part) && part.name !== "PublicKey"),
  );
}

export function isUnfitForEvent(type: Type): boolean {
  return holds(type, (part) => {
    if (part.kind === "composite") return part.compositeKind !== "struct";
    if (part.kind === "primitive") return withoutEquality.has(part.name) || part === types.voidType;
    return part.kind === "intersection" || part.kind === "capability" || part.kind === "function";
  });
}

export function isUnfitForKey(type: Type): boolean {
  if (type.kind === "composite") return type.compositeKind !== "enum";
  return type.kind === "primitive" ? type.name.startsWith("Any") : isCertain(type);
}

/** For messages. */
export function quoted(type: Type): string {
  return `\`${types.describe(type)}\``;
}
