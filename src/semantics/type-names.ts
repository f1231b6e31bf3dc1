/** Finds what the name of a type or an entitlement stands for: in the types around it, the file, or an import. */
import { overlapping } from "../syntax/spans.js";
import type * as Tree from "../syntax/tree.js";
import { searchByKeys } from "../util/search.js";
import { knownContracts } from "./declarations/catalogue.js";
import { formerType } from "./former.js";
import { builtins, isLanguageName, knownModule, knownType } from "./known.js";
import type { Composite, Entitlement, Type, WrittenSlot } from "./model.js";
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

export function resolveName(module: Module, node: Tree.NominalTypeNode): Type {
  let type = module.writtenTypes.get(node);
  if (!type) {
    type = evaluateName(module, node);
    if (type.kind !== "primitive") module.writtenTypes.set(node, type);
  }
  return type;
}

/** The interface that a conformance or an intersection names. */
export function resolveInterface(module: Module, node: Tree.NominalTypeNode): Composite | undefined {
  const type = resolveName(module, node);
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

export function writtenReference(slot: WrittenSlot): Type {
  slot.module.slots.push(slot);
  return types.referenceTo(slot.target, slot);
}
