/** What may be declared where, and with which types. */
import { baseTypeOf } from "../../semantics/authorizations.js";
import { rawTypeOf, typeOfMember } from "../../semantics/members.js";
import type { Composite, Entitlement, Member } from "../../semantics/model.js";
import * as types from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { checkDestructionEvent } from "./destruction-events.js";
import { checkEntitlementNames, checkMappedField } from "./guards.js";
import { isCertain, isNoResource, isUnfitForEvent, isUnimportable, isUnstorable, quoted } from "./traits.js";

export function checkComposite(check: Check, composite: Composite): void {
  const { problem } = check;
  const { node, container } = composite;
  if (node.kind === "transaction") return checkTransaction(check, node);
  if (container && (!takesDeclarations(container) || node.compositeKind === "contract"))
    problem(
      node.name,
      `This ${node.compositeKind} cannot be declared inside the ${container.compositeKind} \`${container.name}\`.`,
    );
  if (node.compositeKind === "enum") checkRawType(check, composite, node);
  for (const member of node.members) {
    if (member.kind === "entitlement" && !takesDeclarations(composite))
      problem(member.name, `An entitlement cannot be declared inside the ${node.compositeKind} \`${composite.name}\`.`);
    if ((member.kind === "enumCase") !== (node.compositeKind === "enum") && member.kind !== "pragma")
      problem(member, "An enum holds cases and nothing else, and only an enum does.");
  }
}

/** Beside a `ResourceDestroyed` the checker overlooks entitlements, interfaces and attachments, and code relies on it. */
function takesDeclarations({ compositeKind, members, nested }: Composite): boolean {
  if (compositeKind === "contract") return true;
  const isOverlooked = (it: Composite | Entitlement): boolean =>
    it.kind === "entitlement" || it.isInterface || it.compositeKind === "attachment";
  return members.has("ResourceDestroyed") && [...nested.values()].every(isOverlooked);
}

function checkRawType({ problem }: Check, composite: Composite, node: Tree.CompositeDeclaration): void {
  const raw = rawTypeOf(composite);
  if (node.conformances.length !== 1 || (raw.kind !== "unknown" && !types.isInteger(raw)))
    problem(node.name, "An enum has one raw type, which is an integer type: write `: UInt8`.");
}

export function checkTypeAccess(
  { problem }: Check,
  {
    access,
  }: Tree.CompositeDeclaration | Tree.EventDeclaration | Tree.EntitlementDeclaration | Tree.EnumCaseDeclaration,
): void {
  if (access && access.level !== "all")
    problem(access, "Types, events, entitlements and cases are public: write `access(all)`.");
}

function checkTransaction({ module, problem }: Check, node: Tree.TransactionDeclaration): void {
  for (const parameter of node.parameters.items) {
    const type = resolveType(module, parameter.type);
    if (isUnimportable(type)) problem(parameter.type, `${quoted(type)} cannot be sent as a transaction's argument.`);
  }
  for (const parameter of node.prepare?.parameters.items ?? []) {
    const type = resolveType(module, parameter.type);
    if (isCertain(types.underlying(type)) && (type.kind !== "reference" || !types.isAccount(type)))
      problem(parameter.type, "The parameters of `prepare` are the signers: write `&Account`.");
  }
  for (const { access } of node.fields) if (access) problem(access, "A transaction's field has no access modifier.");
}

export function checkMemberDeclaration(check: Check, member: Member): void {
  const { node } = member;
  if (node.kind === "event") checkEvent(check, member, node);
  else if (node.kind === "field") checkField(check, member, node);
  else if (node.kind === "function") checkBody(check, member, node);
  checkMemberAccess(check, member);
  checkMappedField(check, member);
}

function checkEvent(check: Check, member: Member, node: Tree.EventDeclaration): void {
  const { module, problem } = check;
  const kind = member.owner?.compositeKind;
  if (member.name === "ResourceDestroyed") checkDestructionEvent(check, member, node);
  else if (kind && kind !== "contract") problem(node.name, `An event cannot be declared inside a ${kind}.`);
  for (const parameter of node.parameters.items) {
    const type = resolveType(module, parameter.type);
    if (isUnfitForEvent(type)) problem(parameter.type, `An event cannot carry ${quoted(type)}.`);
  }
}

function checkField({ problem }: Check, member: Member, node: Tree.FieldDeclaration): void {
  const { owner, name } = member;
  if (!owner || owner.compositeKind === "transaction") return;
  const type = typeOfMember(member);
  const base = baseTypeOf(owner);
  if ((base ? isNoResource(base) : owner.compositeKind === "struct") && types.isResource(type))
    problem(node.name, `A struct cannot hold a resource, and \`${name}\` is one.`);
  if (owner.compositeKind === "contract" && isUnstorable(type))
    problem(node.name, `A contract's fields are stored, and ${quoted(type)} cannot be.`);
  if (!node.keyword && !owner.isInterface) problem(node.name, "A field needs `let` or `var`.");
}

function checkBody({ problem }: Check, { owner, name }: Member, node: Tree.FunctionDeclaration): void {
  const { body, pre, post } = node;
  if (!owner?.isInterface) {
    if (!body) problem(node.name, `\`${name}\` needs a body.`);
  } else if (body?.statements.length === 0 && !pre?.items.length && !post?.items.length) {
    problem(node.name, "In an interface, a function's body cannot be empty: remove the braces.");
  } else if (node.role === "init" && body?.statements.length) {
    problem(node.name, "An interface's `init` can have conditions, but no statements.");
  }
}

function checkMemberAccess(check: Check, { node, owner }: Member): void {
  const { access } = node;
  const kind = owner?.compositeKind;
  if (!access) return;
  checkEntitlementNames(check, access.names, access.level === "mapping");
  if (access.level === "self" && owner?.isInterface && node.kind !== "event" && node !== owner.initializer?.node)
    check.problem(access, "A member of an interface cannot be `access(self)`.");
  else checkGuardedKind(check, access, node, kind);
}

function checkGuardedKind(
  check: Check,
  access: Tree.AccessModifier,
  node: Member["node"],
  kind: Composite["compositeKind"] | undefined,
): void {
  if (access.level === "entitled" && (!kind || kind === "enum" || kind === "contract"))
    check.problem(access, "Only a member of a struct, a resource or an attachment can be guarded by an entitlement.");
  if (access.level === "mapping" && (node.kind !== "field" || (kind !== "struct" && kind !== "resource")))
    check.problem(access, "`access(mapping …)` is only for the fields of structs and resources.");
}
