/** Finding a type's members, their types and their access. */
import { isWithin, overlapping } from "../syntax/spans.js";
import type * as Tree from "../syntax/tree.js";
import { ancestryOf } from "./conformances.js";
import { builtins } from "./known.js";
import type { Composite, Entitlement, FunctionType, Member, Routine, Type } from "./model.js";
import { withCurrentSignature } from "./standard-signatures.js";
import { resolveEntitlement } from "./type-names.js";
import * as types from "./types.js";
import { resolveType, signatureOf } from "./written-types.js";

/** A member of the type itself or of its interfaces. */
export function findMember(composite: Composite, name: string): Member | undefined {
  const own = composite.members.get(name);
  if (own) return own;
  for (const inherited of ancestryOf(composite).interfaces) {
    const member = inherited.members.get(name);
    if (member) return member;
  }
  return undefined;
}

/** Whether a syntax error or a placeholder may stand for members that we do not see. */
export function mayHideMembers({ module, node }: Composite): boolean {
  const { errors, placeholders } = module.tree;
  if (errors.length > 0) return true;
  if (placeholders.length === 0) return false;
  const members = node.kind === "composite" ? node.members : [...node.fields, node.prepare, node.execute];
  const start = node.kind === "composite" ? node.bodyStart : node.start;
  const bodies = members
    .flatMap((it) => (it && "name" in it && it.kind !== "pragma" ? { start: it.name.end, end: it.end } : []))
    .sort((a, b) => a.start - b.start);
  return overlapping(placeholders, { start: start + 1, end: node.end - 1 }).some(
    (it) => start < it.start && it.end < node.end && !overlapping(bodies, it).some((body) => isWithin(it, body)),
  );
}

export function builtinMember(holder: string, name: string): Member | undefined {
  const composite = builtins().globalTypes.get(holder);
  return composite?.kind === "composite" ? composite.members.get(name) : undefined;
}

export function typeOfMember(member: Member): Type {
  const { node, module, owner } = member;
  if (member.type) return member.type;
  if (node.kind === "field") return (member.type = resolveType(module, node.type));
  if (node.kind === "enumCase") return (member.type = owner ?? types.unknown);
  return (member.type = withCurrentSignature(member, signatureOf(module, node)));
}

/** A field's type, or a function's result. */
export function resultTypeOf(member: Member): Type {
  const type = typeOfMember(member);
  return type.kind === "function" && member.node.kind === "function" ? type.result : type;
}

export function rawTypeOf({ node, module }: Composite): Type {
  const [raw] = node.kind === "composite" ? node.conformances : [];
  return raw ? resolveType(module, raw) : types.unknown;
}

export function constructorOf(composite: Composite): FunctionType {
  const declared = composite.initializer && typeOfMember(composite.initializer);
  const own = declared?.kind === "function" ? declared : undefined;
  const isEnum = composite.compositeKind === "enum";
  return {
    kind: "function",
    parameters: isEnum ? [{ label: "rawValue", type: rawTypeOf(composite) }] : (own?.parameters ?? []),
    result: isEnum ? types.optional(composite) : composite,
    isView: own?.isView ?? true,
    typeParameters: [],
    node: own?.node,
  };
}

export type Visibility = "all" | "entitled" | "account" | "contract" | "self";

export function visibilityOf({ access }: { readonly access: Tree.AccessModifier | undefined }): Visibility {
  const level = access?.level ?? "all";
  if (level === "pub" || level === "pub(set)" || level === "mapping") return "all";
  return level === "priv" ? "self" : level;
}

/** What a reference must have to use a member. */
export interface Guard {
  readonly entitlements: readonly Entitlement[];
  readonly anyOf: boolean;
}

const guards = new WeakMap<Member, Guard>();

export function writtenGuardOf(member: Member): Guard | undefined {
  const { access } = member.node;
  if (access?.level !== "entitled") return undefined;
  let guard = guards.get(member);
  if (!guard) {
    const entitlements = access.names.map((name) => resolveEntitlement(member.module, name)).filter((it) => !!it);
    guards.set(member, (guard = { entitlements, anyOf: access.anyOf }));
  }
  return guard.entitlements.some((it) => it.isMapping) ? undefined : guard;
}

export function routineOfMember(member: Member): Routine | undefined {
  return member.module.facts.routines.get(member.node);
}

/** Whether a function of an interface brings its own implementation. */
export function hasImplementation({ node }: Member): boolean {
  return node.kind === "function" && node.body !== undefined && node.body.statements.length > 0;
}

export function qualifiedNameOf({ owner, name }: Member): string {
  return owner && owner.compositeKind !== "transaction" ? `${owner.qualifiedName}.${name}` : name;
}

export function isViewMember(member: Member | undefined): boolean {
  return member?.node.kind === "function" && member.node.view !== undefined;
}
