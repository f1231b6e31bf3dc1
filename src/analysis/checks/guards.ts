/** Entitlements and mappings: their declarations, and the access modifiers that name them. */
import { imageOf, mappingOf, rulesOf } from "../../semantics/authorizations.js";
import { typeOfMember, writtenGuardOf } from "../../semantics/members.js";
import type { Entitlement, Member, MemberUse } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { resolveEntitlement } from "../../semantics/type-names.js";
import { anyStruct, unwrapped } from "../../semantics/types.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { quoted } from "./traits.js";

/** Whether two members certainly differ in the entitlements or the mapping that guard them. */
export function differInAccess(left: Member, right: Member): boolean {
  const [first, second] = [left.node.access, right.node.access];
  if (!first || !second || right.module.tree.hasOldSyntax) return false;
  if (first.level !== second.level) return first.names.length + second.names.length > 0;
  const [own, wanted] = [namedBy(left), namedBy(right)];
  if (!own || !wanted) return false;
  return own.size !== wanted.size || [...own].some((it) => !wanted.has(it)) || first.anyOf !== second.anyOf;
}

function namedBy(member: Member): ReadonlySet<Entitlement> | undefined {
  const mapping = mappingOf(member);
  const named = mapping ? [mapping] : (writtenGuardOf(member)?.entitlements ?? []);
  return named.length === member.node.access?.names.length ? new Set(named) : undefined;
}

/** `access(…)` or `auth(…)`: a mapping stands after the word `mapping`, and nothing else does. */
export function checkEntitlementNames(check: Check, names: readonly Tree.NominalTypeNode[], isMapping: boolean): void {
  const { module, problem } = check;
  for (const name of names) {
    if (resolveEntitlement(module, name)?.isMapping !== !isMapping) continue;
    problem(name, `\`${module.textOf(name)}\` is ${isMapping ? "not a mapping" : "a mapping, not an entitlement"}.`);
  }
}

export function checkMapping(check: Check, node: Tree.EntitlementDeclaration): void {
  const { module, problem } = check;
  const included = new Set<Entitlement>();
  for (const { from, to } of node.rules) {
    checkEntitlementNames(check, from ? [from, to] : [to], !from);
    const mapping = from ? undefined : resolveEntitlement(module, to);
    if (!mapping) continue;
    if (included.has(mapping)) problem(to, `\`${mapping.name}\` is included twice.`);
    else if (includes(module, mapping, node)) problem(to, "A mapping cannot include itself.");
    included.add(mapping);
  }
}

function includes(module: Module, first: Entitlement, wanted: Tree.EntitlementDeclaration): boolean {
  const seen = new Set([first]);
  for (const { source } of seen) {
    if (source?.node === wanted) return true;
    for (const { from, to } of source?.module === module ? source.node.rules : []) {
      const next = from ? undefined : resolveEntitlement(module, to);
      if (next) seen.add(next);
    }
  }
  return false;
}

export function checkMappedField({ problem }: Check, member: Member): void {
  if (member.node.kind !== "field" || member.node.access?.level !== "mapping") return;
  const type = unwrapped(typeOfMember(member));
  if (type.kind === "reference" || type === anyStruct)
    problem(member.node.type, `A field with \`access(mapping …)\` cannot be of the type ${quoted(type)}.`);
}

/** `auth(A | B)` can be mapped only if each of the two leads to one entitlement. */
export function checkMappedUse({ problem }: Check, { node, member, receiver }: MemberUse): void {
  if (member.node.access?.level !== "mapping" || receiver.kind !== "reference") return;
  const { slot } = receiver;
  if (slot.origin !== "written" || slot.node.kind !== "referenceType" || !slot.node.authorization?.anyOf) return;
  const mapping = mappingOf(member);
  const rules = mapping && rulesOf(mapping);
  if (rules && slot.granted.some((it) => imageOf(rules, it).length > 1))
    problem(
      node.name,
      `No type can say what \`${mapping.name}\` makes of this choice of entitlements: cast it to one.`,
    );
}
