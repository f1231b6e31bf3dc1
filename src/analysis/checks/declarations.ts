/** What may be declared where, and with which types. */
import { rawTypeOf, typeOfMember } from "../../semantics/members.js";
import type { Composite, Member, Type } from "../../semantics/model.js";
import { isSubtype } from "../../semantics/subtyping.js";
import * as types from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { isCertain, isUnfitForEvent, isUnimportable, isUnstorable, quoted } from "./traits.js";

export function checkComposite(check: Check, composite: Composite): void {
  const { problem } = check;
  const { node, container } = composite;
  if (node.kind === "transaction") return checkTransaction(check, node);
  if (container && (container.compositeKind !== "contract" || node.compositeKind === "contract"))
    problem(node.name, `A ${node.compositeKind} cannot be declared inside a ${container.compositeKind}.`);
  if (node.compositeKind === "enum") {
    const raw = rawTypeOf(composite);
    if (node.conformances.length !== 1 || (isCertain(raw) && !types.isInteger(raw)))
      problem(node.name, "An enum has one raw type, which is an integer type: write `: UInt8`.");
  }
  for (const member of node.members) {
    if (member.kind === "entitlement" && node.compositeKind !== "contract")
      problem(member.name, `An entitlement cannot be declared inside a ${node.compositeKind}.`);
    if ((member.kind === "enumCase") !== (node.compositeKind === "enum") && member.kind !== "pragma")
      problem(member, "An enum holds cases and nothing else, and only an enum does.");
  }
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

function isPlain(type: Type): boolean {
  return type.kind === "primitive" && type.name !== "Type";
}

export function checkMemberDeclaration(check: Check, member: Member): void {
  const { module, problem } = check;
  const { node, owner } = member;
  if (node.kind === "event") {
    for (const parameter of node.parameters.items) {
      const type = resolveType(module, parameter.type);
      const given = parameter.defaultValue && module.typeOf(parameter.defaultValue);
      if (given && !isSubtype(given, type))
        problem(parameter.type, `Expected ${quoted(type)}, but the value is ${quoted(given)}.`);
      if (given && isCertain(types.unwrapped(type)) && !isPlain(types.unwrapped(type)))
        problem(parameter.type, `\`ResourceDestroyed\` carries only primitive values, not ${quoted(type)}.`);
      if (isUnfitForEvent(type)) problem(parameter.type, `An event cannot carry ${quoted(type)}.`);
    }
    if (
      node.name.text === "ResourceDestroyed" &&
      owner?.compositeKind !== "resource" &&
      owner?.compositeKind !== "attachment"
    )
      problem(node.name, "Only a resource can declare `ResourceDestroyed`.");
  } else if (node.kind === "field" && owner && owner.compositeKind !== "transaction") {
    const type = typeOfMember(member);
    if (owner.compositeKind === "struct" && types.isResource(type))
      problem(node.name, `A struct cannot hold a resource, and \`${member.name}\` is one.`);
    if (owner.compositeKind === "contract" && isUnstorable(type))
      problem(node.name, `A contract's fields are stored, and ${quoted(type)} cannot be.`);
    if (!node.keyword && !owner.isInterface) problem(node.name, "A field needs `let` or `var`.");
  } else if (node.kind === "function" && !owner?.isInterface && !node.body) {
    problem(node.name, `\`${member.name}\` needs a body.`);
  } else if (
    node.kind === "function" &&
    owner?.isInterface &&
    node.body?.statements.length === 0 &&
    !node.pre?.items.length &&
    !node.post?.items.length
  ) {
    problem(node.name, "In an interface, a function's body cannot be empty: remove the braces.");
  }
  if (node.kind === "function" && node.role === "init" && owner?.isInterface && node.body?.statements.length)
    problem(node.name, "An interface's `init` can have conditions, but no statements.");
  if (
    node.access?.level === "entitled" &&
    (!owner || owner.compositeKind === "enum" || owner.compositeKind === "contract")
  )
    problem(node.access, "Only a member of a struct, a resource or an attachment can be guarded by an entitlement.");
  if (
    node.access?.level === "mapping" &&
    (node.kind !== "field" || !["struct", "resource"].includes(owner?.compositeKind ?? ""))
  )
    problem(node.access, "`access(mapping …)` is only for the fields of structs and resources.");
}
