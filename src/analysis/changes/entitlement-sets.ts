/** Entitlements by their qualified names, which are the same in both versions. */
import type { Entitlement, Member, ReferenceType } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { resolveEntitlement } from "../../semantics/type-names.js";
import type { NominalTypeNode } from "../../syntax/tree.js";

/** `E, F`, or with `anyOf` `E | F`: what a member asks for, or what a reference has. */
export interface EntitlementSet {
  readonly names: readonly string[];
  readonly anyOf: boolean;
}

export const noEntitlements: EntitlementSet = { names: [], anyOf: false };

export function nameOfEntitlement({ container, name }: Entitlement): string {
  return container ? `${container.qualifiedName}.${name}` : name;
}

/** One that does not resolve is a guard all the same, under the name that is written. */
function setOf(module: Module, nodes: readonly NominalTypeNode[], anyOf: boolean): EntitlementSet {
  const names = nodes.flatMap((node) => {
    const entitlement = resolveEntitlement(module, node);
    return !entitlement ? module.spellingOf(node) : entitlement.isMapping ? [] : nameOfEntitlement(entitlement);
  });
  return { names, anyOf: anyOf && names.length > 1 };
}

export function requiredBy({ module, node: { access } }: Member): EntitlementSet {
  return access?.level === "entitled" ? setOf(module, access.names, access.anyOf) : noEntitlements;
}

export function grantedBy({ slot }: Pick<ReferenceType, "slot">): EntitlementSet {
  if (slot.origin === "fixed" && slot.granted !== "all")
    return { names: slot.granted.map(nameOfEntitlement), anyOf: false };
  if (slot.origin !== "written" || slot.node.kind !== "referenceType") return noEntitlements;
  const { names = [], anyOf = false } = slot.node.authorization ?? {};
  return setOf(slot.module, names, anyOf);
}

export function satisfies(held: EntitlementSet, wanted: EntitlementSet): boolean {
  if (wanted.names.length === 0) return true;
  // Of `E | F` it is not known which one is held.
  if (held.anyOf) return wanted.anyOf && held.names.every((name) => wanted.names.includes(name));
  const isHeld = (name: string): boolean => held.names.includes(name);
  return wanted.anyOf ? wanted.names.some(isHeld) : wanted.names.every(isHeld);
}

/** The weakest references that satisfy a guard. */
export function keysTo({ names, anyOf }: EntitlementSet): EntitlementSet[] {
  return anyOf ? names.map((name) => ({ names: [name], anyOf: false })) : [{ names, anyOf }];
}

export function spelled({ names, anyOf }: EntitlementSet): string {
  return names.join(anyOf ? " | " : ", ");
}
