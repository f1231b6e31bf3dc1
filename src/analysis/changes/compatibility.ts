/** Whether a value of one version's type will do where the other version's is expected. */
import { ancestryOf } from "../../semantics/conformances.js";
import type { Composite, FunctionType, Type } from "../../semantics/model.js";
import { isSubtype } from "../../semantics/subtyping.js";
import { compositesOf, never } from "../../semantics/types.js";
import { grantedBy, satisfies } from "./entitlement-sets.js";

/** Subtyping with entitlements, in which declarations are told apart by name. Unknown types match anything. */
export function willDo(given: Type, expected: Type): boolean {
  if (given.kind === "unknown" || given === never) return true;
  switch (expected.kind) {
    case "optional":
      return willDo(given.kind === "optional" ? given.inner : given, expected.inner);
    case "composite":
      return given.kind === "composite" && given.qualifiedName === expected.qualifiedName;
    case "intersection":
      return expected.interfaces.every((wanted) => compositesOf(given).some((it) => conformsByName(it, wanted)));
    case "primitive":
    case "unknown":
    case "typeParameter":
      return isSubtype(given, expected);
    default:
      return willDoInside(given, expected);
  }
}

function willDoInside(given: Type, expected: Type): boolean {
  if (given.kind === "array" && expected.kind === "array")
    return given.size === expected.size && willDo(given.element, expected.element);
  if (given.kind === "dictionary" && expected.kind === "dictionary")
    return willDo(given.key, expected.key) && willDo(given.value, expected.value);
  if (given.kind === "reference" && expected.kind === "reference")
    return satisfies(grantedBy(given), grantedBy(expected)) && willDo(given.target, expected.target);
  return willDoAsHandle(given, expected);
}

function willDoAsHandle(given: Type, expected: Type): boolean {
  if (given.kind === "capability" && expected.kind === "capability")
    return !expected.borrowType || (given.borrowType !== undefined && willDo(given.borrowType, expected.borrowType));
  return given.kind === "function" && expected.kind === "function" && willDoAsFunction(given, expected);
}

function willDoAsFunction(given: FunctionType, expected: FunctionType): boolean {
  return (
    (given.isView || !expected.isView) &&
    given.parameters.length === expected.parameters.length &&
    given.parameters.every(({ type }, i) => willDo(expected.parameters[i]?.type ?? never, type)) &&
    willDo(given.result, expected.result)
  );
}

export function conformsByName(composite: Composite, wanted: Composite): boolean {
  const { interfaces, isIncomplete } = ancestryOf(composite);
  return isIncomplete || [composite, ...interfaces].some(({ qualifiedName }) => qualifiedName === wanted.qualifiedName);
}
