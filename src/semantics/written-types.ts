/** Turns written types into the model's, and notes in the module which old forms it met. */
import type * as Tree from "../syntax/tree.js";
import { conformsTo } from "./conformances.js";
import { typesKnownByInterface } from "./former.js";
import type { FunctionType, Type } from "./model.js";
import type { Module } from "./module.js";
import { resolveEntitlement, resolveInterface, resolveName, writtenReference } from "./type-names.js";
import * as types from "./types.js";

export function resolveType(module: Module, node: Tree.TypeNode): Type {
  if (node.kind === "nominalType") return resolveName(module, node);
  let type = module.writtenTypes.get(node);
  if (!type) module.writtenTypes.set(node, (type = evaluate(module, node)));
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

function evaluate(module: Module, node: Exclude<Tree.TypeNode, Tree.NominalTypeNode>): Type {
  switch (node.kind) {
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
