import { resolveEntitlement } from "../../../semantics/type-names.js";
import type { Member } from "../../../semantics/model.js";
import type { Module } from "../../../semantics/module.js";
import type { NominalTypeNode } from "../../../syntax/tree.js";
import { nameOfEntitlement, noEntitlements, type EntitlementSet } from "../entitlement-sets.js";

/** The entitlements that `access(mapping M) let field` gives on the field to one who holds these on its owner. */
export function mappedBy({ module, node: { access } }: Member, held: EntitlementSet): EntitlementSet {
  const [mapping] = access?.level === "mapping" ? access.names : [];
  return mapping
    ? { names: [...new Set(imageOf(module, mapping, held.names, new Set()))], anyOf: false }
    : noEntitlements;
}

function imageOf(module: Module, name: NominalTypeNode, held: readonly string[], seen: Set<unknown>): string[] {
  const mapping = resolveEntitlement(module, name);
  if (!mapping || seen.has(mapping)) return [];
  seen.add(mapping);
  const { container } = mapping;
  if (container?.node.kind !== "composite") return mapping.name === "Identity" ? [...held] : [];
  const nameOf = (node: NominalTypeNode): string => {
    const entitlement = resolveEntitlement(container.module, node);
    return entitlement ? nameOfEntitlement(entitlement) : container.module.spellingOf(node);
  };
  return container.node.members
    .flatMap((it) => (it.kind === "entitlement" && it.name.text === mapping.name ? it.rules : []))
    .flatMap(({ from, to }) =>
      !from ? imageOf(container.module, to, held, seen) : held.includes(nameOf(from)) ? nameOf(to) : [],
    );
}
