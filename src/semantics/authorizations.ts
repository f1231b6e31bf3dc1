/** The entitlements that mappings and attachments give to references. */
import type * as Tree from "../syntax/tree.js";
import { ancestryOf } from "./conformances.js";
import { writtenGuardOf } from "./members.js";
import type { Composite, Entitlement, Member, Slot, Type } from "./model.js";
import type { Module } from "./module.js";
import { resolveEntitlement } from "./type-names.js";
import * as types from "./types.js";
import { resolveType } from "./written-types.js";

export interface Mapping {
  readonly pairs: readonly (readonly [from: Entitlement, to: Entitlement])[];
  readonly includesIdentity: boolean;
}

/** The rules of a mapping with all that it includes. None where a name does not resolve, or is an account's mapping. */
export function rulesOf(mapping: Entitlement): Mapping | undefined {
  const pairs: [Entitlement, Entitlement][] = [];
  let includesIdentity = false;
  const included = new Set([mapping]);
  for (const { source, name } of included) {
    if (!source || (source.module.isKnown && name !== "Identity")) return undefined;
    includesIdentity ||= source.module.isKnown;
    for (const rule of source.node.rules) {
      const [from, to] = [rule.from, rule.to].map((it) => it && resolveEntitlement(source.module, it));
      if (!to || (rule.from && !from)) return undefined;
      if (from) pairs.push([from, to]);
      else included.add(to);
    }
  }
  return { pairs, includesIdentity };
}

/** The mapping in a member's `access(mapping M)`. */
export function mappingOf({ module, node }: Member): Entitlement | undefined {
  const [name] = node.access?.level === "mapping" ? node.access.names : [];
  return name && resolveEntitlement(module, name);
}

export function imageOf({ pairs, includesIdentity }: Mapping, input: Entitlement): Entitlement[] {
  const mapped = pairs.filter(([from]) => from === input).map(([, to]) => to);
  return [...new Set(includesIdentity ? [input, ...mapped] : mapped)];
}

/** The slot of a field with `access(mapping M)`, read through a reference. */
export function mappedSlot(reader: Module, field: Member, outer: Slot): Slot {
  const mapping = mappingOf(field);
  if (mapping?.name === "Identity" && mapping.source?.module.isKnown) return outer;
  const rules = mapping && rulesOf(mapping);
  // The entitlements of an old reference are still to be solved.
  const inputs = rules && !reader.isLegacy ? certainEntitlementsOf(outer) : undefined;
  return rules && inputs ? { origin: "fixed", granted: inputs.flatMap((it) => imageOf(rules, it)) } : types.untracked;
}

/** None for a slot that is not followed, or is a choice. */
function certainEntitlementsOf(slot: Slot): readonly Entitlement[] | undefined {
  if (slot.origin === "implicit") return [];
  if (slot.origin === "fixed") return slot.granted === "all" ? undefined : slot.granted;
  if (slot.origin === "joined" || slot.module.isLegacy) return undefined;
  return slot.node.kind === "referenceType" && slot.node.authorization?.anyOf ? undefined : slot.granted;
}

export function baseTypeOf({ module, node }: Composite): Type | undefined {
  return node.kind === "composite" && node.baseType ? resolveType(module, node.baseType) : undefined;
}

/** All that the members of these types name in their access. None where that is not certain, or may yet change. */
export function entitlementsSupportedBy(composites: readonly Composite[]): Entitlement[] | undefined {
  const supported = new Set<Entitlement>();
  for (const composite of composites.flatMap((it) => [it, ...ancestryOf(it).interfaces])) {
    if (composite.module.isLegacy || ancestryOf(composite).isIncomplete) return undefined;
    for (const member of composite.members.values()) {
      const named = entitlementsNamedBy(member);
      if (!named) return undefined;
      for (const entitlement of named) supported.add(entitlement);
    }
  }
  return [...supported];
}

function entitlementsNamedBy(member: Member): readonly Entitlement[] | undefined {
  const { access } = member.node;
  if (access?.level === "mapping") {
    const mapping = mappingOf(member);
    return mapping && rulesOf(mapping)?.pairs.map(([from]) => from);
  }
  const named = writtenGuardOf(member)?.entitlements ?? [];
  return named.length === (access?.names.length ?? 0) ? named : undefined;
}

/** The slot of `value[A]`, where the value is owned. */
export function ownedAttachmentSlot(attachment: Composite): Slot {
  const base = baseTypeOf(attachment) ?? types.unknown;
  const granted =
    base.kind === "unknown" ? undefined : entitlementsSupportedBy([attachment, ...types.compositesOf(base)]);
  return granted ? { origin: "fixed", granted } : types.untracked;
}

/** The slot of `self` or `base` in a member of an attachment: a function has the entitlements that guard it. */
export function attachmentSlot(member: Member, name: "self" | "base"): Slot {
  const node: Tree.Declaration = member.node;
  if (node.kind !== "function" || member.module.tree.hasOldSyntax) return types.untracked;
  if (node.role !== "fun") return name === "base" ? types.unauthorized : types.untracked;
  const granted = entitlementsNamedBy(member);
  return granted ? { origin: "fixed", granted } : types.untracked;
}
