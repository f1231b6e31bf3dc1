/** Identifiers, members and elements. */
import type * as Tree from "../../syntax/tree.js";
import { mappedSlot, ownedAttachmentSlot } from "../authorizations.js";
import { ancestryOf } from "../conformances.js";
import { formerMember } from "../former.js";
import { builtins } from "../known.js";
import { builtinMember, constructorOf, findMember, mayHideMembers, rawTypeOf, typeOfMember } from "../members.js";
import type { Composite, Member, Slot, Type } from "../model.js";
import type { Module } from "../module.js";
import { importsThatMayBring, isPlaceholder, lookUpType } from "../type-names.js";
import * as types from "../types.js";
import { asValue, checkAgainst, checkExpression } from "./expressions.js";
import type { CheckerState } from "./state.js";

/** The type that old code saw where 1.x gives a reference to a field or element; none where nothing is copied. */
export function copiedType(type: Type): Type | undefined {
  if (type.kind === "optional") {
    const inner = copiedType(type.inner);
    return inner && types.optional(inner);
  }
  return type.kind === "reference" && type.slot.origin === "implicit" && !types.isResource(type.target)
    ? type.target
    : undefined;
}

export function checkIdentifier(state: CheckerState, node: Tree.Identifier): Type {
  const { module, facts } = state;
  const name = node.text;
  const variable = state.lookUp(name);
  if (variable) {
    variable.uses.push(node);
    facts.referents[node.id] = variable;
    return variable.type;
  }
  if (types.concreteNumbers.has(name)) {
    const convert = builtinMember("NumberStatics", "convert");
    facts.referents[node.id] = convert;
    return convert
      ? types.substitute(typeOfMember(convert), new Map([["Self", types.primitive(name)]]))
      : types.unknown;
  }
  const declared = lookUpType(module, state.container, name);
  const isOwnType = typeof declared === "object" && declared.kind === "composite" && declared.known !== "Account";
  const member = isOwnType && declared.module === module ? undefined : lookUpMember(state, name);
  if (member) {
    facts.referents[node.id] = member;
    facts.usesFormerApi ||= member.owner?.known === "FormerGlobals";
    return typeOfMember(member);
  }
  if (isOwnType) return valueOfType(state, node, declared);
  const imported = importedVariableType(module, name);
  if (!imported && !declared && !isUndeclaredBuiltin(module, name) && !isPlaceholder(module, node))
    state.problem(node, `Cannot find \`${name}\`.`);
  return imported ?? types.unknown;
}

/** The type of a constant or variable at the top of an imported file, as test files share them. */
function importedVariableType(module: Module, name: string): Type | undefined {
  for (const { node, target, localName, name: original } of importsThatMayBring(module, name)) {
    const meant = node.names.length === 0 ? name : localName === name ? original : undefined;
    const declaration = meant === undefined ? undefined : target?.globalVariables.get(meant);
    if (declaration) return target?.facts.variableAt(declaration)?.type ?? types.unknown;
  }
  return undefined;
}

/** Flow gives the last two only to its own code: the contract `EVM`, and the transaction that ends each block. */
function isUndeclaredBuiltin({ contract }: Module, name: string): boolean {
  if (name === "InternalEVM") return contract?.name === "EVM";
  return name === "InclusiveRange" || (name === "randomSourceHistory" && !contract);
}

function lookUpMember({ module, container }: CheckerState, name: string): Member | undefined {
  for (let scope = container; scope; scope = scope.container) {
    const event = findMember(scope, name);
    if (event?.node.kind === "event") return event;
  }
  const global =
    module.globalMembers.get(name) ?? builtins().globalMembers.get(name) ?? builtinMember("FormerGlobals", name);
  return (
    global ??
    importsThatMayBring(module, name)
      .find(({ target }) => target?.globalMembers.has(name))
      ?.target?.globalMembers.get(name)
  );
}

function valueOfType(state: CheckerState, node: Tree.Expression, composite: Composite): Type {
  state.facts.referents[node.id] = composite;
  if (composite.compositeKind !== "contract") return composite.isInterface ? types.unknown : constructorOf(composite);
  const instance = types.instanceOf(composite);
  return composite.module === state.module || composite.module === builtins()
    ? instance
    : types.referenceTo(instance, types.unauthorized);
}

export function checkMember(state: CheckerState, node: Tree.MemberExpression, isAssigned: boolean): Type {
  const object = checkExpression(state, node.object);
  if (node.name.start > node.dotStart + (node.optional ? 2 : 1)) state.facts.detachedMembers.push(node);
  const isChained = node.optional && object.kind === "optional";
  const receiver = isChained ? object.inner : object;
  const selected = isChained ? receiver : inspectedValue(state, node, object);
  if (isChained && isUntyped(object)) asValue(state, node.object, object);
  const found = selectMember(state, node, selected, isAssigned);
  return isChained && found.kind !== "optional" ? types.optional(found) : found;
}

/** A reference cannot point at nil, so reading an `AnyStruct` through one aborts where that is what it holds. */
export function isUntyped(type: Type): boolean {
  return types.underlying(type) === types.anyStruct;
}

/** `ref.field.map(…)` and `ref.field.getType()` on an optional or an `AnyStruct` looked at the value, not at a reference. */
function inspectedValue(state: CheckerState, node: Tree.MemberExpression, object: Type): Type {
  const isInspected = isUntyped(object) || (object.kind === "optional" && !takesReferences(node));
  return isInspected ? asValue(state, node.object, object) : object;
}

function selectMember(state: CheckerState, node: Tree.MemberExpression, receiver: Type, isAssigned: boolean): Type {
  const { facts } = state;
  const name = node.name.text;
  const target = receiver.kind === "reference" ? receiver.target : receiver;
  if (target.kind === "unknown" || target.kind === "typeParameter") return types.unknown;
  const member = target.kind === "function" ? staticMember(state, node) : instanceMember(state, target, name);
  if (!member) return selectNestedType(state, node, receiver, target);
  facts.referents[node.id] = member;
  facts.addUse({ node, member, receiver, routine: state.routine });
  facts.usesCurrentApi ||= member.known === "Account.storage";
  const type = memberTypeOn(state, node, member, receiver);
  if (
    receiver.kind !== "reference" ||
    isAssigned ||
    // An attachment's `self` is a reference, through which it has its own fields as they are.
    (node.object.kind === "identifier" && node.object.text === "self") ||
    member.node.kind !== "field" ||
    member.known === "FormerAccount.privatePaths"
  )
    return type;
  const slot: Slot =
    member.node.access?.level === "mapping"
      ? mappedSlot(state.module, member, receiver.slot)
      : { origin: "implicit", module: state.module, node };
  // An attachment's reference has at most the entitlements of its base, whatever the references in its fields have.
  const isOfOldAttachment = state.module.isLegacy && member.owner?.compositeKind === "attachment";
  return seenThrough(type, isOfOldAttachment ? slot : receiver.slot, slot);
}

/** `Contract.Type`. A name that is no nested type either is reported as missing. */
function selectNestedType(state: CheckerState, node: Tree.MemberExpression, receiver: Type, target: Type): Type {
  const name = node.name.text;
  const referent = state.facts.referents[node.object.id];
  const holders = referent?.kind === "composite" ? [referent] : types.compositesOf(target);
  const nested = holders.map((it) => it.nested.get(name)).find((it) => it?.kind === "composite");
  if (nested) return valueOfType(state, node, nested);
  const isUnsure = holders.some(
    (it) => ancestryOf(it).isIncomplete || [it, ...ancestryOf(it).interfaces].some(mayHideMembers),
  );
  if (!isUnsure && types.unwrapped(target).kind !== "unknown" && !isPlaceholder(state.module, node.name)) {
    state.problem(node.name, `\`${types.describe(receiver)}\` has no member \`${name}\`.`);
  }
  return types.unknown;
}

/** A built-in's type depends on its receiver: `[Int].append` takes an `Int`, and `map` keeps an array's size. */
function memberTypeOn(state: CheckerState, node: Tree.MemberExpression, member: Member, receiver: Type): Type {
  const declared = typeOfMember(member);
  const bindings = member.known === undefined ? undefined : bindingsOf(state, node, member, receiver);
  const type = bindings ? types.substitute(declared, bindings) : declared;
  if (member.known !== "ArrayMembers.map" || type.kind !== "function" || type.result.kind !== "array") return type;
  const target = receiver.kind === "reference" ? receiver.target : receiver;
  return target.kind === "array" ? { ...type, result: { ...type.result, size: target.size } } : type;
}

/** A field or element as it is read through a reference. */
export function seenThrough(type: Type, outer: Slot, slot: Slot): Type {
  if (type.kind === "optional") return types.optional(seenThrough(type.inner, outer, slot));
  const inner = narrowed(type, outer);
  return types.hasFieldsOrElements(type) ? types.referenceTo(inner, slot) : inner;
}

/** What comes out through a reference: each reference in it, however deep, keeps only what the outer one has too. */
function narrowed(type: Type, outer: Slot): Type {
  if (type.kind === "reference") {
    const slot: Slot = { origin: "joined", sources: [type.slot, outer] };
    return types.referenceTo(narrowed(type.target, slot), slot);
  }
  if (type.kind !== "optional" && type.kind !== "array" && type.kind !== "dictionary") return type;
  const held = type.kind === "optional" ? type.inner : type.kind === "array" ? type.element : type.value;
  const inner = narrowed(held, outer);
  if (inner === held) return type;
  if (type.kind === "optional") return types.optional(inner);
  return type.kind === "array" ? { ...type, element: inner } : { ...type, value: inner };
}

function staticMember({ facts }: CheckerState, node: Tree.MemberExpression): Member | undefined {
  const referent = facts.referents[node.object.id];
  const name = node.name.text;
  if (referent?.kind === "composite") {
    const member = referent.members.get(name);
    return member?.node.kind === "enumCase" ? member : builtinMember("AnyMembers", name);
  }
  const known = referent?.kind === "member" ? referent.known : undefined;
  const holder = known === "NumberStatics.convert" ? "NumberStatics" : `${known ?? ""}Statics`;
  return builtinMember(holder, name) ?? builtinMember("AnyMembers", name);
}

const holdersByKind: Readonly<Record<string, string>> = {
  array: "ArrayMembers",
  dictionary: "DictionaryMembers",
  optional: "OptionalMembers",
  capability: "CapabilityMembers",
  struct: "StructMembers",
  resource: "ResourceMembers",
  contract: "ContractMembers",
  enum: "EnumMembers",
  String: "StringMembers",
  Character: "CharacterMembers",
  Address: "AddressMembers",
  Type: "TypeMembers",
  AnyResource: "ResourceMembers",
};

function instanceMember(state: CheckerState, target: Type, name: string): Member | undefined {
  const composites = types.compositesOf(target);
  for (const composite of composites) {
    const member = findMember(composite, name);
    if (member) return member;
  }
  const kind = composites[0]?.compositeKind ?? (target.kind === "primitive" ? target.name : target.kind);
  const holder =
    holdersByKind[kind] ?? (types.isNumber(target) ? "NumberMembers" : types.isPath(target) ? "PathMembers" : "");
  const builtin = builtinMember(holder, name) ?? builtinMember("AnyMembers", name);
  if (builtin) return builtin;
  for (const composite of composites.flatMap((it) => [it, ...ancestryOf(it).interfaces])) {
    const former = formerMember(composite, name);
    if (former) {
      state.facts.usesFormerApi = true;
      return former;
    }
  }
  return undefined;
}

/** Whether `map` or `filter` is given a function of references, which old code could not do. */
function takesReferences(method: Tree.MemberExpression): boolean {
  const given = method.parent?.kind === "call" ? method.parent.arguments[0]?.value : undefined;
  return given?.kind === "closure" && given.parameters.items[0]?.type.kind === "referenceType";
}

const copyingMethods = new Set(["concat", "slice", "reverse", "filter", "map", "toVariableSized"]);

/** What the type parameters of a built-in's member stand for on this receiver. */
function bindingsOf(
  state: CheckerState,
  node: Tree.MemberExpression,
  member: Member,
  receiver: Type,
): Map<string, Type> | undefined {
  const target = receiver.kind === "reference" ? receiver.target : receiver;
  const bindings = (name: string, type: Type): Map<string, Type> => new Map<string, Type>().set(name, type);
  const taken = (type: Type): Type => (receiver.kind === "reference" ? narrowed(type, receiver.slot) : type);
  switch (member.owner?.known) {
    case "ArrayMembers": {
      if (target.kind !== "array" || member.node.kind === "field") return undefined;
      let item = taken(target.element);
      if (receiver.kind === "reference" && copyingMethods.has(member.name) && types.hasFieldsOrElements(item)) {
        if (state.module.isLegacy && !takesReferences(node)) state.facts.copies.push(node.object);
        else item = seenThrough(target.element, receiver.slot, types.unauthorized);
      }
      return bindings("Element", target.element)
        .set("Item", item)
        .set("Self", { ...target, element: item });
    }
    case "DictionaryMembers":
      if (target.kind !== "dictionary") return undefined;
      return bindings("Key", target.key).set("Value", target.value).set("Item", taken(target.value));
    case "OptionalMembers":
      return bindings("Value", target.kind === "optional" ? target.inner : types.unknown);
    case "CapabilityMembers":
      return target.kind === "capability" && target.borrowType ? bindings("T", target.borrowType) : undefined;
    case "EnumMembers":
      return bindings("Value", target.kind === "composite" ? rawTypeOf(target) : types.unknown);
    case "NumberMembers":
      return bindings("Self", target);
    case "NumberStatics":
      return bindings("Self", target.kind === "function" ? target.result : types.unknown);
    default:
      return undefined;
  }
}

export function checkIndex(state: CheckerState, node: Tree.IndexExpression, isAssigned: boolean): Type {
  const object = checkExpression(state, node.object);
  const target = object.kind === "reference" ? object.target : object;
  let element: Type = types.unknown;
  if (target.kind === "dictionary") {
    checkAgainst(state, node.index, target.key);
    element = types.optional(target.value);
  } else {
    checkExpression(state, node.index);
    const attachment = state.facts.referents[node.index.id];
    if (attachment?.kind === "composite" && attachment.compositeKind === "attachment")
      return types.optional(
        types.referenceTo(attachment, object.kind === "reference" ? object.slot : ownedAttachmentSlot(attachment)),
      );
    if (target.kind === "array") element = target.element;
    else if (target === types.string) element = types.primitive("Character");
    else if (target.kind === "optional" && target.inner.kind !== "unknown") {
      state.problem(node, `Cannot index the optional \`${types.describe(target)}\`.`);
    }
  }
  if (object.kind !== "reference" || isAssigned) return element;
  return seenThrough(element, object.slot, { origin: "implicit", module: state.module, node });
}
