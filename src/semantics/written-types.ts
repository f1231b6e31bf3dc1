/** Turns written types into the model's, and notes in the module which old forms it met. */
import { searchByKeys } from "../syntax/indexes.js";
import { overlapping } from "../syntax/spans.js";
import type * as Tree from "../syntax/tree.js";
import { knownContracts } from "./declarations/catalogue.js";
import { formerType, typesKnownByInterface } from "./former.js";
import { builtins, isLanguageName, knownModule, knownType } from "./known.js";
import { conformsTo } from "./members.js";
import type { Composite, Entitlement, FunctionType, Type, WrittenSlot } from "./model.js";
import type { Import, Module } from "./module.js";
import * as types from "./types.js";

const bringing = searchByKeys(({ node, localName, target }: Import) => {
  const { globalTypes, globalMembers, globalVariables } = target ?? {};
  const names = [globalTypes, globalMembers, globalVariables].flatMap((it) => [...(it?.keys() ?? [])]);
  return [localName, ...names, ...(mayBringAnything({ node, target }) ? [undefined] : [])];
});

/** Whether it imports all of a program that we cannot see into. */
function mayBringAnything({ node, target }: Pick<Import, "node" | "target">): boolean {
  return node.names.length === 0 && (!target || target.tree.errors.length > 0);
}

const reportedNames = new WeakMap<Module, Set<Tree.Node>>();

type Declared = Composite | Entitlement;

export function resolveType(module: Module, node: Tree.TypeNode): Type {
  let type = module.writtenTypes.get(node);
  if (!type) {
    type = evaluate(module, node);
    if (type.kind !== "primitive" || node.kind !== "nominalType") module.writtenTypes.set(node, type);
  }
  return type;
}

export function signatureOf(
  module: Module,
  node: Tree.FunctionDeclaration | Tree.FunctionExpression | Tree.EventDeclaration,
): FunctionType {
  const parameters = node.parameters.items.map((parameter) => {
    const label = (parameter.label ?? parameter.name).text;
    return { label: label === "_" ? undefined : label, type: resolveType(module, parameter.type) };
  });
  if (node.kind === "event") {
    return { kind: "function", parameters, result: types.voidType, isView: true, typeParameters: [], node: undefined };
  }
  return {
    kind: "function",
    parameters,
    result: node.returnType ? resolveType(module, node.returnType) : types.voidType,
    isView: node.view !== undefined,
    typeParameters: node.kind === "function" ? node.typeParameters.map((it) => it.name.text) : [],
    node,
  };
}

/** The interface that a conformance or an intersection names. */
export function resolveInterface(module: Module, node: Tree.NominalTypeNode): Composite | undefined {
  const type = resolveType(module, node);
  return type.kind === "composite" ? type : types.compositesOf(type)[0];
}

export function resolveEntitlement(module: Module, node: Tree.NominalTypeNode): Entitlement | undefined {
  const found = module.isKnown ? builtins().globalTypes.get(node.names[0]?.text ?? "") : undefined;
  const declaration = found?.kind === "entitlement" ? found : findDeclaration(module, node)?.declaration;
  return declaration?.kind === "entitlement" ? declaration : undefined;
}

/** A type or entitlement by its first name. `unresolved` stands for what a missing import would have brought. */
export function lookUpType(
  module: Module,
  container: Composite | undefined,
  name: string,
): Declared | "unresolved" | undefined {
  for (let scope = container; scope; scope = scope.container) {
    const nested = scope.nested.get(name);
    if (nested) return nested;
  }
  const global = module.globalTypes.get(name);
  if (global) return global;
  let isUnsure = false;
  for (const imported of importsThatMayBring(module, name)) {
    const bringsAll = imported.node.names.length === 0;
    const found =
      imported.localName === name || bringsAll
        ? imported.target?.globalTypes.get(imported.localName === name ? imported.name : name)
        : undefined;
    if (found) return found;
    if (imported.localName === name) return "unresolved";
    isUnsure ||= mayBringAnything(imported);
  }
  if (isLanguageName(name)) return builtins().globalTypes.get(name);
  if (module.hidesImports)
    return (knownContracts.get(name)?.isStandard ? knownModule(name)?.contract : undefined) ?? "unresolved";
  return isUnsure ? "unresolved" : undefined;
}

/** At least those that declare the name, in source order, and one that may declare anything. */
export function importsThatMayBring({ imports }: Module, name: string): readonly Import[] {
  return imports.length < 64 ? imports : [...bringing(imports, name), ...bringing(imports, undefined).slice(0, 1)];
}

export function isPlaceholder(module: Module, span: Tree.Span): boolean {
  return overlapping(module.tree.placeholders, span).length > 0;
}

function findDeclaration(
  module: Module,
  node: Tree.NominalTypeNode,
): { declaration: Declared; formerName: string | undefined } | undefined {
  const [first, ...rest] = node.names;
  let found = lookUpType(module, module.containerOf(node), first?.text ?? "");
  let formerName: string | undefined;
  for (const { text } of rest) {
    if (found === undefined || found === "unresolved" || found.kind !== "composite") break;
    const outer: Composite = found;
    found = outer.nested.get(text);
    const successor = found || !outer.known ? undefined : formerType(`${outer.known}.${text}`);
    if (successor) [found, formerName] = [successor, `${outer.known}.${text}`];
    else if (!found && outer.members.get(text)?.node.kind === "event") found = "unresolved";
  }
  const reported = found === undefined ? (reportedNames.get(module) ?? new Set<Tree.Node>()) : undefined;
  if (reported && !isPlaceholder(module, node) && !reported.has(node)) {
    reported.add(node);
    reportedNames.set(module, reported);
    module.typeProblems.push({ at: node, message: `Cannot find the type \`${module.textOf(node)}\`.` });
  }
  return found === undefined || found === "unresolved" ? undefined : { declaration: found, formerName };
}

function evaluate(module: Module, node: Tree.TypeNode): Type {
  switch (node.kind) {
    case "nominalType":
      return evaluateName(module, node);
    case "resourceType":
    case "parenthesizedType":
      return resolveType(module, node.inner);
    case "optionalType":
      return types.optional(resolveType(module, node.inner));
    case "arrayType":
      return { kind: "array", element: resolveType(module, node.element), size: node.size };
    case "dictionaryType":
      return { kind: "dictionary", key: resolveType(module, node.key), value: resolveType(module, node.value) };
    case "referenceType":
      return evaluateReference(module, node);
    case "intersectionType":
      return evaluateIntersection(module, node);
    case "functionType":
      if (node.isOldSyntax) module.oldFunctionTypes.push(node);
      return {
        kind: "function",
        parameters: node.parameters.map((parameter) => ({ label: undefined, type: resolveType(module, parameter) })),
        result: node.returnType ? resolveType(module, node.returnType) : types.voidType,
        isView: node.isView,
        typeParameters: [],
        node: undefined,
      };
    case "instantiationType": {
      const [borrowType] = node.typeArguments.map((argument) => resolveType(module, argument));
      return resolveType(module, node.base).kind === "capability" ? { kind: "capability", borrowType } : types.unknown;
    }
    case "opaqueType":
      return types.unknown;
  }
}

const typeParameters = new Set(["T", "Self", "Element", "Item", "Key", "Value"]);

function evaluateName(module: Module, node: Tree.NominalTypeNode): Type {
  const first = node.names[0]?.text ?? "";
  const builtin = types.primitives.get(first);
  if (!isNewTypeName(first) || !lookUpType(module, module.containerOf(node), first)) {
    if (builtin) return builtin;
    if (first === "InclusiveRange") return types.unknown;
  }
  if (first === "Capability") return { kind: "capability", borrowType: undefined };
  if (first === "AuthAccount" || first === "PublicAccount") return evaluateOldAccount(module, node);
  if (module.isKnown && typeParameters.has(first)) return { kind: "typeParameter", name: first };
  const found = findDeclaration(module, node);
  if (found?.declaration.kind !== "composite") return types.unknown;
  const { declaration, formerName } = found;
  // `resource R: I`, `{I}` and `I{J}` name an interface as it is.
  const mayBeBare = node.parent?.kind === "composite" || node.parent?.kind === "intersectionType";
  module.typeNames.push({
    node,
    declaration,
    formerName,
    lacksBraces: declaration.isInterface && !mayBeBare,
  });
  return types.instanceOf(declaration);
}

/** The built-in types that 1.x added. Old code could declare these names itself. */
function isNewTypeName(name: string): boolean {
  return name === "HashableStruct" || name === "Storable" || name.endsWith("Fix128") || name === "InclusiveRange";
}

function evaluateOldAccount(module: Module, node: Tree.NominalTypeNode): Type {
  const account = knownType("Account");
  const nested = account.nested.get(node.names[1]?.text ?? "");
  const target = nested?.kind === "composite" ? nested : account;
  if (node.parent?.kind === "referenceType") return target;
  return plainReference(module, node, target);
}

/** A reference for which no `&` is written, so that it has no entitlements yet. */
export function plainReference(module: Module, node: WrittenSlot["node"], target: Type): Type {
  return writtenReference({
    origin: "written",
    module,
    node,
    granted: [],
    target,
    restriction: undefined,
    wasCastable: false,
  });
}

function writtenReference(slot: WrittenSlot): Type {
  slot.module.slots.push(slot);
  return types.referenceTo(slot.target, slot);
}

function evaluateReference(module: Module, node: Tree.ReferenceTypeNode): Type {
  const target = resolveType(module, node.inner);
  const names = node.authorization?.names ?? [];
  const granted = names.map((name) => resolveEntitlement(module, name)).filter((it) => it !== undefined);
  if (granted.length < names.length || node.authorization?.isMapping) return types.referenceTo(target, types.untracked);
  const restriction =
    node.inner.kind === "intersectionType"
      ? node.inner.interfaces.map((name) => resolveInterface(module, name)).filter((it) => it !== undefined)
      : target.kind === "intersection"
        ? target.interfaces
        : undefined;
  const wasCastable = node.authorization?.names.length === 0;
  return writtenReference({ origin: "written", module, node, granted, target, restriction, wasCastable });
}

function evaluateIntersection(module: Module, node: Tree.IntersectionTypeNode): Type {
  module.intersections.push(node);
  const base = node.base && resolveType(module, node.base);
  const listed = node.interfaces.map((name) => resolveInterface(module, name));
  if (base?.kind === "composite" && !typesKnownByInterface.has(base.known ?? "")) return base;
  const resolved = listed.filter((it) => it !== undefined);
  if (base?.kind === "unknown" || resolved.length < listed.length) return types.unknown;
  const own = base?.kind === "intersection" ? base.interfaces : [];
  const interfaces = [...own, ...new Set(resolved.filter((it) => !own.some((inherits) => conformsTo(inherits, it))))];
  return interfaces.length > 0 ? { kind: "intersection", interfaces } : (base ?? types.unknown);
}
