/** Which value a member lends out: the field or the storage path that its result points into. */
import { isKnownKind } from "../../semantics/conformances.js";
import { routineOfMember, typeOfMember, resultTypeOf } from "../../semantics/members.js";
import type { Member, ReferenceType } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isAccount, isResource, referencesIn } from "../../semantics/types.js";
import { assertedValueOf, coreOf, isNil, isPanic, isSelf, receiverOf } from "../../syntax/queries.js";
import type { Argument, CallExpression, Expression } from "../../syntax/tree.js";
import { isAuthAccount } from "../entitlements/old-accounts.js";
import { pathValueOf } from "../links/paths.js";
import { positionsIn } from "./positions.js";
import { isOutward, publicStandards, restrictionOf } from "./restrictions.js";
import type { Place } from "./views.js";

/** `relayed`: it hands on what the caller could have got from a public path or another type, or gave it. Undefined: unknown. */
export type Origin = (Place & { readonly isPartial?: boolean }) | "relayed" | undefined;

export const ownedNFTs: Place = { kind: "field", key: "ownedNFTs" };

const LONGEST_CHAIN = 8;

export function originsOf(member: Member, depth = 0): Origin[] {
  // A field that holds a reference or a capability points anywhere.
  if (member.node.kind === "field")
    return [referencesIn(resultTypeOf(member)).length > 0 ? undefined : placeOfField(member)];
  const routine = routineOfMember(member);
  if (!routine || depth > LONGEST_CHAIN) return [undefined];
  return routine.returns.flatMap(({ value }) => (value ? originsOfValue(member.module, value, depth) : []));
}

/** `pub fun first(_ seats: [&Seat]): &Seat { return seats[0] }` gives its caller nothing new. */
export function onlyRelays(member: Member): boolean {
  const origins = originsOf(member);
  return origins.length > 0 && origins.every((it) => it === "relayed");
}

/** `pub fun operate(admin: &Admin): &{Operator}` lends only to those who can show something, or who pay. */
export function isGated(member: Member): boolean {
  const type = typeOfMember(member);
  const parameters = type.kind === "function" && member.node.kind === "function" ? type.parameters : [];
  return parameters.some(
    ({ type }) =>
      isResource(type) || positionsIn(type, "in").some((it) => it.direction === "in" && isCredential(it.reference)),
  );
}

/** Anybody can get a `PublicAccount`, and what the standards have every account publish. */
function isCredential(reference: ReferenceType): boolean {
  if (isAccount(reference))
    return isAuthAccount(reference.slot) || (reference.slot.origin === "written" && reference.slot.granted.length > 0);
  return restrictionOf(reference)?.some(({ known }) => !publicStandards.has(known ?? "")) ?? true;
}

function placeOfField(field: Member): Place {
  const isStandard =
    field.name === "ownedNFTs" && field.owner && isKnownKind(field.owner, "NonFungibleToken.Collection");
  return isStandard ? ownedNFTs : { kind: "field", key: field };
}

function originsOfValue(module: Module, expression: Expression, depth: number): Origin[] {
  const node = assertedValueOf(expression);
  if (isNil(node) || isPanic(node)) return [];
  if (depth > LONGEST_CHAIN) return [undefined];
  if (node.kind === "cast") return originsOfValue(module, node.operand, depth);
  if (node.kind === "index" || (node.kind === "member" && isOutward(module.memberAt(node))))
    return originsOfValue(module, node.object, depth + 1).map((it) => (it === "relayed" ? it : undefined));
  if (node.kind === "reference") return [placeOf(module, node.operand)];
  if (node.kind === "call") return originsOfCall(module, node, depth);
  if (node.kind === "conditional")
    return [node.then, node.otherwise].flatMap((it) => originsOfValue(module, it, depth + 1));
  const variable = module.referentOf(node);
  if (variable?.kind !== "variable") return [undefined];
  if (variable.role === "parameter") return ["relayed"];
  const isConstant = variable.node.kind === "variable" && variable.node.keyword.text === "let";
  return isConstant ? originsOfValue(module, variable.node.value, depth + 1) : [undefined];
}

/** The last field in `self.pools[id]`. `self.pools[0]` and `self.left.pool` lend only some of the values there. */
function placeOf(module: Module, operand: Expression): Origin {
  let node = coreOf(operand);
  let isChosenByCaller = true;
  for (; node.kind === "index"; node = coreOf(node.object)) {
    const key = module.referentOf(coreOf(node.index));
    isChosenByCaller &&= key?.kind === "variable" && key.role === "parameter";
  }
  const field = module.memberAt(node);
  if (field?.node.kind !== "field" || node.kind !== "member") return undefined;
  return { ...placeOfField(field), isPartial: !isChosenByCaller || !isOwn(field, node.object) };
}

/** `self.member`, or `Contract.member`, of which there is only one. */
function isOwn({ owner }: Member, receiver: Expression | undefined): boolean {
  return owner?.compositeKind === "contract" || (receiver !== undefined && isSelf(receiver));
}

function originsOfLender(module: Module, callee: Member, call: CallExpression, depth: number): Origin[] {
  const isParameter = ({ value }: Argument): boolean => {
    const variable = module.referentOf(coreOf(value));
    return variable?.kind === "variable" && variable.role === "parameter";
  };
  const isComplete = isOwn(callee, receiverOf(call)) && call.arguments.every(isParameter);
  return originsOf(callee, depth + 1).map((it) =>
    typeof it === "object" && !isComplete ? { ...it, isPartial: true } : it,
  );
}

function originsOfCall(module: Module, call: CallExpression, depth: number): Origin[] {
  const callee = module.memberAt(call.callee);
  const path = call.arguments[0]?.value;
  switch (callee?.known) {
    case "Account.Storage.borrow": {
      const key = path && pathValueOf(module, path).key;
      return [key === undefined ? undefined : { kind: "storage", key }];
    }
    case "FormerAccount.getCapability":
    case "Account.Capabilities.get":
    case "Account.Capabilities.borrow":
      return [path && pathValueOf(module, path).domain === "public" ? "relayed" : undefined];
    case "CapabilityMembers.borrow":
      return originsOfValue(module, receiverOf(call) ?? call.callee, depth + 1);
    default:
      if (callee?.node.kind !== "function") return [undefined];
      // `provider.borrowPool()` on an interface passes on a reference that is recorded at the implementer's own
      // function.
      return callee.owner?.isInterface ? ["relayed"] : originsOfLender(module, callee, call, depth);
  }
}
