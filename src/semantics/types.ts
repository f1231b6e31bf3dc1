/** Making types and taking them apart. */
import type * as Model from "./model.js";
import type { Composite, Type } from "./model.js";

export const unknown: Model.UnknownType = { kind: "unknown" };

const widths = [8, 16, 32, 64, 128, 256];
const signedIntegers = ["Int", ...widths.map((width) => `Int${width}`)];
const unsignedIntegers = ["UInt", ...widths.flatMap((width) => [`UInt${width}`, `Word${width}`])];
const integers = new Set([...signedIntegers, ...unsignedIntegers]);
const fixedPoints = new Set(["Fix64", "UFix64", "Fix128", "UFix128"]);
const abstractNumbers = new Set(
  "Number SignedNumber Integer SignedInteger FixedSizeUnsignedInteger FixedPoint SignedFixedPoint".split(" "),
);
export const concreteNumbers: ReadonlySet<string> = new Set([...integers, ...fixedPoints]);
const paths = new Set(["Path", "StoragePath", "CapabilityPath", "PublicPath", "PrivatePath"]);
const plainValues = new Set([...concreteNumbers, ...paths, "Bool", "String", "Character", "Address", "Void"]);
const others = "Type Never Any AnyStruct AnyResource HashableStruct Storable AnyStructAttachment AnyResourceAttachment";

export const primitives: ReadonlyMap<string, Model.PrimitiveType> = new Map(
  [...plainValues, ...abstractNumbers, ...others.split(" ")].map((name) => [name, { kind: "primitive", name }]),
);

export function primitive(name: string): Type {
  return primitives.get(name) ?? unknown;
}

export const never = primitive("Never");
export const voidType = primitive("Void");
export const bool = primitive("Bool");
export const string = primitive("String");
export const int = primitive("Int");
export const anyStruct = primitive("AnyStruct");
export const anyResource = primitive("AnyResource");
export const nil = optional(never);

export const unauthorized: Model.FixedSlot = { origin: "fixed", granted: [] };
export const untracked: Model.FixedSlot = { origin: "fixed", granted: "all" };

export function optional(inner: Type): Type {
  return { kind: "optional", inner };
}

export function arrayOf(element: Type): Type {
  return { kind: "array", element, size: undefined };
}

export function referenceTo(target: Type, slot: Model.Slot): Model.ReferenceType {
  return { kind: "reference", target, slot };
}

/** The type of a value of this declaration. */
export function instanceOf(composite: Composite): Type {
  return composite.isInterface ? { kind: "intersection", interfaces: [composite] } : composite;
}

export function unwrapped(type: Type): Type {
  let inner = type;
  while (inner.kind === "optional") inner = inner.inner;
  return inner;
}

/** Without optionals and references. */
export function underlying(type: Type): Type {
  const inner = unwrapped(type);
  return inner.kind === "reference" ? unwrapped(inner.target) : inner;
}

/** The reference in `&T`, `&T?` or `Capability<&T>`. */
export function referenceIn(type: Type): Model.ReferenceType | undefined {
  const inner = unwrapped(type);
  if (inner.kind === "capability") return inner.borrowType && referenceIn(inner.borrowType);
  return inner.kind === "reference" ? inner : undefined;
}

/** The types that a value of this type holds or yields directly. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "optional":
      return [type.inner];
    case "array":
      return [type.element];
    case "dictionary":
      return [type.key, type.value];
    case "reference":
      return [type.target];
    case "capability":
      return type.borrowType ? [type.borrowType] : [];
    case "function":
      return [type.result];
    default:
      return [];
  }
}

export function someType(type: Type, test: (part: Type) => boolean): boolean {
  return test(type) || partsOf(type).some((part) => someType(part, test));
}

/** The outermost references anywhere in a type. */
export function referencesIn(type: Type): readonly Model.ReferenceType[] {
  return type.kind === "reference" ? [type] : partsOf(type).flatMap(referencesIn);
}

/** The declarations that give a type its members. */
export function compositesOf(type: Type): readonly Composite[] {
  return type.kind === "composite" ? [type] : type.kind === "intersection" ? type.interfaces : [];
}

export function isPrimitive(type: Type, name: string): boolean {
  return type.kind === "primitive" && type.name === name;
}

export function isInteger(type: Type): boolean {
  return type.kind === "primitive" && integers.has(type.name);
}

export function isFixedPoint(type: Type): boolean {
  return type.kind === "primitive" && fixedPoints.has(type.name);
}

export function isAbstractNumber(type: Type): boolean {
  return type.kind === "primitive" && abstractNumbers.has(type.name);
}

export function isNumber(type: Type): boolean {
  return type.kind === "primitive" && (concreteNumbers.has(type.name) || abstractNumbers.has(type.name));
}

export function isPath(type: Type): boolean {
  return type.kind === "primitive" && paths.has(type.name);
}

export function isAccount(type: Type): boolean {
  const target = underlying(type);
  return target.kind === "composite" && target.known?.split(".")[0] === "Account";
}

export function isResource(type: Type): boolean {
  switch (type.kind) {
    case "primitive":
      return type === anyResource;
    case "optional":
      return isResource(type.inner);
    case "array":
      return isResource(type.element);
    case "dictionary":
      return isResource(type.value);
    case "composite":
      return type.compositeKind === "resource";
    case "intersection":
      return type.interfaces[0]?.compositeKind === "resource";
    default:
      return false;
  }
}

/** Whether reading a value of this type through a reference gives a reference. */
export function hasFieldsOrElements(type: Type): boolean {
  const inner = unwrapped(type);
  if (inner.kind === "composite") return inner.compositeKind !== "enum";
  if (inner.kind === "primitive") return inner === anyStruct || inner === anyResource;
  return inner.kind === "array" || inner.kind === "dictionary" || inner.kind === "intersection";
}

/** Whether `*` accepts a reference to it. */
export function canDereference(type: Type): boolean {
  if (type.kind === "array") return canDereference(type.element);
  if (type.kind === "dictionary") return canDereference(type.key) && canDereference(type.value);
  const inner = unwrapped(type);
  return inner.kind === "primitive" && plainValues.has(inner.name);
}

export function substitute(type: Type, bindings: ReadonlyMap<string, Type>): Type {
  switch (type.kind) {
    case "typeParameter":
      return bindings.get(type.name) ?? type;
    case "optional":
      return optional(substitute(type.inner, bindings));
    case "array":
      return { kind: "array", element: substitute(type.element, bindings), size: type.size };
    case "capability":
      return { kind: "capability", borrowType: type.borrowType && substitute(type.borrowType, bindings) };
    case "function":
      return {
        kind: "function",
        parameters: type.parameters.map(({ label, type }) => ({ label, type: substitute(type, bindings) })),
        result: substitute(type.result, bindings),
        isView: type.isView,
        typeParameters: type.typeParameters,
        node: type.node,
      };
    default:
      return type;
  }
}

/** For messages: leaves out entitlements and the `@`. */
export function describe(type: Type): string {
  switch (type.kind) {
    case "unknown":
      return "?";
    case "primitive":
    case "typeParameter":
      return type.name;
    case "optional":
      return `${describe(type.inner)}?`;
    case "array":
      return `[${describe(type.element)}${type.size === undefined ? "" : `; ${type.size}`}]`;
    case "dictionary":
      return `{${describe(type.key)}: ${describe(type.value)}}`;
    case "reference":
      return `&${describe(type.target)}`;
    case "composite":
      return type.qualifiedName;
    case "intersection":
      return `{${type.interfaces.map(describe).join(", ")}}`;
    case "capability":
      return type.borrowType ? `Capability<${describe(type.borrowType)}>` : "Capability";
    case "function":
      return `fun(${type.parameters.map((parameter) => describe(parameter.type)).join(", ")}): ${describe(type.result)}`;
  }
}
