/** Names, members, elements, casts and references. */
import { ancestryOf } from "../../semantics/conformances.js";
import type { Type } from "../../semantics/model.js";
import { isSubtype } from "../../semantics/subtyping.js";
import * as types from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { callOf, isSelf, withoutParentheses, withParentheses } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import { checkAttachmentIndex } from "./attachments.js";
import type { Check } from "./check.js";
import { checkInspected, checkTaken } from "./moves.js";
import { isCertain, isNoResource, quoted } from "./traits.js";

export function checkIdentifier({ module, problem }: Check, node: Tree.Identifier): void {
  const type = module.typeOf(node);
  if (isSelf(node) && types.isResource(type)) {
    const routine = module.routineOf(node);
    if (routine && !routine.member) problem(node, "A function cannot capture the resource `self`: use a reference.");
  }
  if (type.kind !== "composite" || (type.compositeKind !== "contract" && type.compositeKind !== "transaction")) return;
  const { parent } = withParentheses(node);
  if (parent?.kind !== "member" && parent?.kind !== "index")
    problem(node, `A ${type.compositeKind} is not a value that can be passed on: use one of its members.`);
}

export function checkMember(check: Check, node: Tree.MemberExpression): void {
  const { module, problem } = check;
  const object = module.typeOf(node.object);
  if (node.optional && isCertain(object) && object.kind !== "optional")
    problem(node.name, `${quoted(object)} is not optional: write \`.\` for \`?.\`.`);
  const member = module.memberAt(node);
  const container = types.underlying(object);
  if (container.kind === "array" && container.size !== undefined && member?.node.access?.level === "entitled")
    problem(node.name, `An array of constant size has no \`${member.name}\`.`);
  if (member?.owner?.known === "NumberStatics" && /^(Int\.(min|max)|UInt\.max)$/.test(module.textOf(node)))
    problem(node.name, "This type has no such bound.");
  if (types.isResource(object)) checkMemberOfResource(check, node, object);
}

function checkMemberOfResource(check: Check, node: Tree.MemberExpression, object: Type): void {
  const { module, problem } = check;
  const member = module.memberAt(node);
  checkInspected(check, node.object);
  if (member?.node.kind === "function" && !callOf(withParentheses(node)))
    problem(node.name, `A resource's function can only be called: \`${member.name}\` is used as a value.`);
  const isCopying =
    member?.known?.startsWith("ArrayMembers.") === true
      ? !/^(length|append|insert|remove.*)$/.test(member.name)
      : member?.known === "DictionaryMembers.values" || member?.known === "OptionalMembers.map";
  if (isCopying)
    problem(node.name, `\`${node.name.text}\` is not available on ${quoted(object)}, which holds resources.`);
}

export function checkIndex(check: Check, node: Tree.IndexExpression): void {
  const { module, problem } = check;
  const object = module.typeOf(node.object);
  const target = object.kind === "reference" ? object.target : object;
  const index = module.typeOf(node.index);
  checkInspected(check, node.object);
  if (target.kind === "array" || target === types.string) {
    if (isCertain(index) && (!types.isNumber(index) || types.isFixedPoint(index)))
      problem(node.index, `An index is an integer, and this is ${quoted(index)}.`);
  } else if (isCertain(target) && target.kind !== "dictionary" && target.kind !== "optional") {
    // A composite is indexed by the type of an attachment.
    const mayBeAttachment = types.compositesOf(target).length > 0 && (!isCertain(index) || index.kind === "function");
    if (mayBeAttachment) checkAttachmentIndex(check, node, target);
    else problem(node, `Cannot index ${quoted(object)}.`);
  }
}

export function checkCast(check: Check, node: Tree.CastExpression): void {
  const { module, problem } = check;
  const from = module.typeOf(node.operand);
  const result = module.typeOf(node);
  if (node.operator !== "as?") checkTaken(check, node.operand);
  if (node.operator === "as" || node.operand.kind === "reference") return;
  const to = node.operator === "as?" && result.kind === "optional" ? result.inner : result;
  if ((types.isResource(from) && isNoResource(to)) || (isNoResource(from) && types.isResource(to)) || neverIs(from, to))
    return problem(node, `A cast from ${quoted(from)} to ${quoted(to)} can never succeed.`);
  if (node.operator !== "as?" || !types.isResource(from)) return;
  const { parent } = withParentheses(node);
  const isBinding = parent?.kind === "variable" && (parent.parent?.kind === "if" || parent.parent?.kind === "guard");
  if (!isBinding || withoutParentheses(node.operand).kind !== "identifier")
    problem(node, "`as?` would lose the resource if it failed: write `if let new <- variable as? @T`.");
}

function neverIs(from: Type, to: Type): boolean {
  if (from.kind === "reference" && to.kind === "reference") return neverIs(from.target, to.target);
  return (
    from.kind === "composite" && to.kind === "intersection" && !ancestryOf(from).isIncomplete && !isSubtype(from, to)
  );
}

export function checkReference(check: Check, node: Tree.ReferenceExpression): void {
  const { module, problem } = check;
  const operand = module.typeOf(node.operand);
  const type = module.typeOf(node);
  const wanted = types.unwrapped(type);
  const { parent } = withParentheses(node);
  checkInspected(check, node.operand);
  if (parent?.kind === "variable" && !parent.type)
    return problem(node, "A reference needs a type: write `&value as &T`.");
  if (
    (parent?.kind === "variable" || parent?.kind === "cast") &&
    parent.type &&
    isNoReference(resolveType(module, parent.type))
  )
    return problem(parent.type, "`&` makes a reference, so this must be a reference type.");
  const value = types.unwrapped(operand);
  if (operand.kind === "optional" && type.kind === "reference" && isCertain(value))
    return problem(node, "A reference to an optional value is optional itself: write `(&value as &T?)!`.");
  if (wanted.kind === "reference" && value.kind !== "reference" && !isSubtype(value, wanted.target))
    problem(node, `A reference to ${quoted(operand)} cannot be ${quoted(type)}.`);
}

function isNoReference(type: Type): boolean {
  const inner = types.unwrapped(type);
  return isCertain(inner) && inner.kind !== "reference";
}

export function checkTemplate({ module, problem }: Check, node: Tree.StringLiteral): void {
  for (const part of node.interpolations) {
    const type = module.typeOf(part);
    const isPrintable = type.kind === "primitive" && !/^(Any|Type|Void|Hashable)/.test(type.name);
    if (isCertain(type) && !isPrintable) problem(part, `${quoted(type)} cannot be written into a string.`);
  }
}

/** An interface has no constructor, and that of a resource or an attachment cannot be passed on. */
export function checkConstructorUse({ module, problem }: Check, node: Tree.Identifier | Tree.MemberExpression): void {
  const referent = module.referentOf(node);
  if (referent?.kind !== "composite") return;
  if (referent.isInterface) return problem(node, `\`${referent.name}\` is an interface, not a value.`);
  if (referent.compositeKind !== "resource" && referent.compositeKind !== "attachment") return;
  const { parent } = withParentheses(node);
  if (parent?.kind === "return" || parent?.kind === "cast" || parent?.kind === "assignment")
    problem(node, `The constructor of \`${referent.name}\` is not a value.`);
}
