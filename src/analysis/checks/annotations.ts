/** Written types. */
import { ancestryOf } from "../../semantics/conformances.js";
import { typeOfMember } from "../../semantics/members.js";
import type { Composite, Member, Type } from "../../semantics/model.js";
import { isSameType } from "../../semantics/subtyping.js";
import { lookUpType } from "../../semantics/type-names.js";
import { compositesOf, isResource, partsOf, primitives, unknown, unwrapped } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { checkEntitlementNames } from "./guards.js";
import { isCertain, isNoResource, isUnfitForKey, quoted, undeclaredTypes } from "./traits.js";

/** The evaluator has resolved every type by now, and keeps all but the primitive ones. */
function typeAt({ module }: Check, node: Tree.TypeNode): Type | undefined {
  return module.writtenTypes.get(node) ?? (node.kind === "nominalType" ? resolveType(module, node) : undefined);
}

export function checkAnnotation(check: Check, node: Tree.TypeNode): void {
  const type = typeAt(check, node);
  if (!type) return;
  if (node.kind === "resourceType") {
    if (isNoResource(type)) check.problem(node, `${quoted(type)} is not a resource: remove the \`@\`.`);
  } else if (isResource(type)) {
    check.problem(node, `${quoted(type)} is a resource: write \`@\` before the type.`);
  }
  const inner = unwrapped(type);
  if (inner.kind === "reference" && inner.target.kind === "optional")
    check.problem(node, "A reference cannot be to an optional: write `&T?`.");
  if (holdsAttachment(type))
    check.problem(node, "An attachment can only be held by reference: write `&` before the type.");
  if (node.kind === "functionType") {
    for (const part of [...node.parameters, node.returnType]) if (part) checkAnnotation(check, part);
  }
}

function holdsAttachment(type: Type): boolean {
  if (type.kind === "optional" || type.kind === "array" || type.kind === "dictionary")
    return partsOf(type).some(holdsAttachment);
  return type.kind === "composite"
    ? type.compositeKind === "attachment"
    : type.kind === "primitive" && type.name.endsWith("Attachment");
}

/** Whether a name stands where only an entitlement or a mapping can. */
function namesEntitlement(node: Tree.NominalTypeNode, parent: Tree.Node): boolean {
  if (parent.kind === "referenceType") return parent.inner !== node;
  return parent.kind === "entitlement" || ("access" in parent && parent.access?.names.includes(node) === true);
}

export function checkTypeName(check: Check, node: Tree.NominalTypeNode): void {
  const { module, problem } = check;
  const [first, second] = node.names;
  const { parent } = node;
  if (!first || !parent) return;
  if (second && primitives.has(first.text) && !module.writtenTypes.has(node))
    return problem(node, `\`${first.text}\` has no nested types.`);
  if (undeclaredTypes.has(first.text) && !lookUpType(module, module.containerOf(node), first.text))
    return problem(node, `Cannot find the type \`${first.text}\`.`);
  checkKindOfName(check, node, parent);
}

function checkKindOfName({ module, problem }: Check, node: Tree.NominalTypeNode, parent: Tree.Node): void {
  const isEntitlement = namesEntitlement(node, parent);
  if (!isEntitlement && module.writtenTypes.get(node)?.kind !== "unknown") return;
  let found = lookUpType(module, module.containerOf(node), node.names[0]?.text ?? "");
  for (const { text } of node.names.slice(1)) {
    if (typeof found !== "object") return;
    if (found.kind === "entitlement") return problem(node, `\`${found.name}\` has no nested types.`);
    found = found.nested.get(text);
  }
  if (typeof found === "object" && (found.kind === "entitlement") !== isEntitlement)
    problem(
      node,
      `\`${module.textOf(node)}\` is ${isEntitlement ? "not an entitlement" : "an entitlement, not a type"}.`,
    );
}

export function checkReferenceType(check: Check, { authorization }: Tree.ReferenceTypeNode): void {
  if (authorization?.isMapping)
    check.problem(authorization, "`auth(mapping …)` is not supported any more: name the entitlements.");
  else if (authorization) checkEntitlementNames(check, authorization.names, false);
}

export function checkDictionaryType(check: Check, node: Tree.DictionaryTypeNode): void {
  const key = typeAt(check, node.key);
  if (key && isUnfitForKey(key)) check.problem(node.key, `${quoted(key)} cannot be the key of a dictionary.`);
}

export function checkInstantiation(check: Check, node: Tree.InstantiationTypeNode): void {
  const type = typeAt(check, node);
  const base = typeAt(check, node.base);
  if (base && isCertain(base) && base.kind !== "capability")
    return check.problem(node, `${quoted(base)} takes no type argument.`);
  if (type?.kind !== "capability") return;
  if (
    !type.borrowType ||
    node.typeArguments.length > 1 ||
    (isCertain(type.borrowType) && type.borrowType.kind !== "reference")
  )
    check.problem(node, "`Capability` takes one type argument, which is a reference type.");
}

export function checkIntersection(check: Check, node: Tree.IntersectionTypeNode): void {
  if (node.interfaces.length === 0) return check.problem(node, "An intersection needs at least one interface.");
  const listed: Composite[] = [];
  for (const name of node.interfaces) {
    const type = typeAt(check, name) ?? unknown;
    const [composite] = compositesOf(type);
    if (!isCertain(type)) continue;
    if (!composite?.isInterface) return check.problem(name, `${quoted(type)} is not an interface.`);
    if (listed.includes(composite)) return check.problem(name, `\`${composite.name}\` is listed twice.`);
    if (composite.compositeKind !== (listed[0] ?? composite).compositeKind)
      return check.problem(name, "The interfaces of an intersection must be of one kind.");
    listed.push(composite);
  }
  const [only, second] = listed;
  if (!only || (!second && (only.known || ancestryOf(only).interfaces.length === 0))) return;
  // The checker reads the signatures of an interface before it knows the members of the interfaces beside it.
  if (listed.some(({ module }) => module === check.module) && check.module.containerOf(node)?.isInterface) return;
  const name = clashAmong(listed);
  if (name) check.problem(node, `The interfaces of this intersection give \`${name}\` different types.`);
}

function clashAmong(listed: readonly Composite[]): string | undefined {
  const first = new Map<string, Member>();
  for (const { members } of new Set(listed.flatMap((it) => [it, ...ancestryOf(it).interfaces]))) {
    for (const member of members.values()) {
      const earlier = first.get(member.name);
      if (!earlier) first.set(member.name, member);
      else if (clash(earlier, member)) return member.name;
    }
  }
  return undefined;
}

function clash(left: Member, right: Member): boolean {
  if (left.node.kind === "event" || right.node.kind === "event" || (left.known && right.known)) return false;
  const [first, second] = [typeOfMember(left), typeOfMember(right)];
  return (
    !isSameType(first, second) ||
    (first.kind === "function" && second.kind === "function" && first.isView !== second.isView)
  );
}
