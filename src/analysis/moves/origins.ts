/** Which resource a reference, or a value that holds one, points at or into. */
import { isKnownKind } from "../../semantics/conformances.js";
import { builtins } from "../../semantics/known.js";
import { routineOfMember, resultTypeOf } from "../../semantics/members.js";
import type { Composite, Member, Routine, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isResource, someType, underlying, unwrapped } from "../../semantics/types.js";
import { coreOf, isPanic, isNil, isSelf, receiverOf } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import { alternativesOf, linksOf } from "../effects/places.js";
import { perModule } from "../memo.js";
import { bindingsOf, holderAt, holdersIn, typeOfHolder, type Binding, type Holder } from "./holders.js";
import { layersOf } from "./takings.js";

export interface Origin {
  /** The variable that owns the resource, `self`, or the parameter that brought the reference. */
  readonly root?: Holder | undefined;
  /** The field or element, or the call that lent it, where the resource lies in something. */
  readonly place?: Tree.Expression;
  /** The types of the resource and of those around it, which other code may take from where they lie. */
  readonly types: readonly Type[];
  /** The value is a reference to that very resource, not to a part of it, nor something that holds one. */
  readonly isExact: boolean;
  /** The reference certainly points there: it has no other origin, and passed through no code that we cannot see. */
  readonly isSure: boolean;
  /** The 1.x checker links the reference to its resource, and so rejects a use after the move. */
  readonly isVisible: boolean;
}

/** Past this many origins of one value, or calls inside one another, more would tell nothing new. */
const LIMIT = 32;

const originsByBinding = perModule(() => new Map<Tree.Node, readonly Origin[]>());
const originsByCall = perModule(() => new Map<Tree.Node, readonly Origin[]>());
const originsByHolder = perModule(() => new Map<Holder, readonly Origin[]>());
const lentByRoutine = perModule(() => new Map<Routine, readonly Origin[]>());

/** In source order, so that a chain of variables is never followed. */
export function referenceHoldersIn(module: Module): Holder[] {
  return holdersIn(module).filter(
    (holder) => mayHoldReference(holder) && originsOfHolder(module, holder, 0).length > 0,
  );
}

/** Whether the expression is the resource of that origin, or certainly a reference to it. */
export function isExactlyAt(module: Module, node: Tree.Expression, { root, place }: Origin): boolean {
  const origins = holderAt(module, node) ? originsOfPlace(module, node, 0) : originsOf(module, node, 0);
  return origins.some((it) => it.isExact && it.isSure && it.root === root && it.place === place);
}

function mayHoldReference(holder: Holder): boolean {
  const type = typeOfHolder(holder);
  const { node } = holder;
  if (type.kind === "composite" && type.compositeKind === "struct")
    return node.kind === "variable" && node.value.kind === "call";
  if (type.kind === "primitive") return type.name === "AnyStruct" && node.kind === "variable";
  return type.kind !== "capability" && someType(type, ({ kind }) => kind === "reference" || kind === "function");
}

function originsOfHolder(module: Module, holder: Holder, depth: number): readonly Origin[] {
  const known = originsByHolder(module).get(holder);
  if (known) return known;
  originsByHolder(module).set(holder, []);
  const bindings = bindingsOf(module, holder);
  const origins = bindings.flatMap((binding) => originsOfBinding(module, holder, binding, depth)).slice(0, LIMIT);
  const found = bindings.length > 1 ? origins.map((it) => ({ ...it, isSure: false })) : origins;
  originsByHolder(module).set(holder, found);
  return found;
}

export function originsOfBinding(module: Module, holder: Holder, binding: Binding, depth = 0): readonly Origin[] {
  const { node, value, replaces } = binding;
  const known = originsByBinding(module).get(node);
  if (known) return known;
  const type = typeOfHolder(holder);
  let origins = value ? originsOf(module, value, depth) : givenAs(holder, type);
  if (!replaces || node.kind === "for") origins = origins.map(hidden);
  else if (unwrapped(type).kind !== "reference") origins = origins.map((it) => ({ ...it, isVisible: false }));
  originsByBinding(module).set(node, origins);
  return origins;
}

function givenAs(parameter: Holder, type: Type): Origin[] {
  const target = underlying(type);
  if (unwrapped(type).kind !== "reference" || !isResource(target)) return [];
  // Vaults, collections and what is known by a capability's interface are borrowed from storage.
  const isStored = isKnownKind(target, "FungibleToken.Provider") || isKnownKind(target, "NonFungibleToken.Provider");
  const mayLie = isKnownKind(target, "NonFungibleToken.NFT") || (target.kind === "composite" && !isStored);
  return [{ root: parameter, types: mayLie ? [target] : [], isExact: true, isSure: true, isVisible: false }];
}

function inexact(origin: Origin): Origin {
  return { ...origin, isExact: false };
}

function hidden(origin: Origin): Origin {
  return { ...origin, isExact: false, isVisible: false };
}

function originsOf(module: Module, expression: Tree.Expression, depth: number): readonly Origin[] {
  if (depth > LIMIT) return [];
  const values = alternativesOf(expression).filter((it) => !isPanic(it) && !isNil(it));
  const origins = values.flatMap((it) => originsOfValue(module, it, depth + 1)).slice(0, LIMIT);
  return values.length > 1 ? origins.map((it) => ({ ...it, isSure: false })) : origins;
}

function originsOfValue(module: Module, node: Tree.Expression, depth: number): readonly Origin[] {
  const holder = holderAt(module, node);
  if (holder) return mayHoldReference(holder) ? originsOfHolder(module, holder, depth) : [];
  const parts = (values: readonly Tree.Expression[]): Origin[] =>
    values.flatMap((it) => originsOf(module, it, depth)).map(hidden);
  switch (node.kind) {
    case "reference":
      return originsOfPlace(module, node.operand, depth);
    case "member":
    case "index":
      return isPartOfReferenced(module, node) ? originsOfPlace(module, node, depth).map(inexact) : [];
    case "call": {
      // Each origin of a call's result asks for those of its receiver, which may be a call again.
      const origins = originsByCall(module).get(node) ?? originsOfCall(module, node, depth).slice(0, LIMIT);
      originsByCall(module).set(node, origins);
      return origins;
    }
    case "array":
      return parts(node.elements);
    case "dictionary":
      return parts(node.entries.map(({ value }) => value));
    default:
      return [];
  }
}

/** A bound function, an attachment, or a reference in a container or a struct. What old code copied is none of these. */
function isPartOfReferenced(module: Module, node: Tree.MemberExpression | Tree.IndexExpression): boolean {
  const type = unwrapped(module.typeOf(node));
  if (type.kind !== "reference") return type.kind === "function";
  return type.slot.origin !== "implicit" || isResource(type.target);
}

/** Of a reference to a variable, or to a field or element of something. */
function originsOfPlace(module: Module, expression: Tree.Expression, depth: number): Origin[] {
  const place = coreOf(expression);
  const links = linksOf(place);
  const start = links.find((link) => holderAt(module, link)) ?? links.at(-1) ?? place;
  const inner = links.slice(0, links.indexOf(start));
  const own = resourcesAt(module, inner);
  const types = own.length > 0 && !isSelf(start) ? [...own, ...resourcesAt(module, [start])] : own;
  const made = { types, isSure: true, isVisible: false };
  const lying: Origin[] =
    types.length > 0 ? [{ ...made, place, isExact: isResource(underlying(module.typeOf(place))) }] : [];
  const root = holderAt(module, start);
  if (root && (isSelf(start) ? types.length > 0 || start === place : isResource(typeOfHolder(root))))
    return [...lying, { ...made, root, types: [], isExact: start === place, isVisible: root.kind === "variable" }];
  // A reference to a plain value in a resource outlives its move, but the checker does not know that.
  const outer = isSelf(start)
    ? []
    : originsOf(module, start, depth).map((it) => (root ? it : { ...it, isVisible: false }));
  const isBound = !isPlainValue(module.typeOf(place));
  return [...lying, ...outer.filter((it) => isBound || it.isVisible).map((it) => (start === place ? it : inexact(it)))];
}

function resourcesAt(module: Module, nodes: readonly (Tree.Expression | undefined)[]): Type[] {
  return nodes.flatMap((node) => (node ? [underlying(module.typeOf(node))] : [])).filter(isResource);
}

function isPlainValue(type: Type): boolean {
  const value = underlying(type);
  return (
    value.kind !== "function" &&
    !isResource(value) &&
    !(value.kind === "composite" && value.compositeKind === "attachment")
  );
}

function originsOfCall(module: Module, call: Tree.CallExpression, depth: number): Origin[] {
  const callee = module.referentOf(call.callee);
  if (callee?.kind === "composite") return keepsReference(callee) ? originsOfArguments(module, call, depth) : [];
  if (!isReferenceToResourceIn(module.typeOf(call))) return [];
  if (callee?.kind !== "member") return lentOutOfSight(module, call, false, depth);
  // A reference that is borrowed from storage looks its path up at each use.
  if (callee.module === builtins())
    return callee.name === "borrow" ? [] : originsOfReceiver(module, call, depth).map(hidden);
  const isStandard = callee.name === "borrowNFT" || callee.name === "borrowViewResolver";
  return (
    lentBy(callee, depth)?.flatMap((origin) => atCall(module, call, origin, depth)) ??
    lentOutOfSight(module, call, isStandard, depth)
  );
}

function originsOfArguments(module: Module, call: Tree.CallExpression, depth: number): Origin[] {
  return call.arguments.flatMap(({ value }) => originsOf(module, value, depth)).map(hidden);
}

function originsOfReceiver(module: Module, call: Tree.CallExpression, depth: number): Origin[] {
  const receiver = receiverOf(call);
  return receiver ? originsOfPlace(module, receiver, depth) : [];
}

/** It may point into the receiver or an argument. The standard's functions lend from their receiver. */
function lentOutOfSight(module: Module, call: Tree.CallExpression, isStandard: boolean, depth: number): Origin[] {
  const result = module.typeOf(call);
  const types = [referencedIn(result), ...resourcesAt(module, [receiverOf(call)])];
  const lying = { place: call, types, isExact: unwrapped(result).kind === "reference", isSure: true, isVisible: false };
  const around = originsOfReceiver(module, call, depth).map(hidden);
  if (isStandard) return [lying, ...around];
  return [lying, ...[...around, ...originsOfArguments(module, call, depth)].map((it) => ({ ...it, isSure: false }))];
}

function keepsReference({ members }: Composite): boolean {
  return [...members.values()].some((it) => it.node.kind === "field" && isReferenceToResourceIn(resultTypeOf(it)));
}

function isReferenceToResourceIn(type: Type): boolean {
  return (
    unwrapped(type).kind !== "capability" && someType(type, (it) => it.kind === "reference" && isResource(it.target))
  );
}

function referencedIn(type: Type): Type {
  return underlying(layersOf(type).at(-1) ?? type);
}

/** The origins of what a function returns, in its own terms. None where we cannot see its code. */
export function lentBy(callee: Member, depth = 0): readonly Origin[] | undefined {
  const routine = callee.owner?.isInterface || depth >= LIMIT - 2 ? undefined : routineOfMember(callee);
  if (!routine) return undefined;
  const { module } = routine;
  const known = lentByRoutine(module).get(routine);
  if (known) return known;
  lentByRoutine(module).set(routine, []);
  const origins = routine.returns
    .flatMap(({ value }) => (value ? originsOf(module, value, depth) : []))
    .slice(0, LIMIT);
  lentByRoutine(module).set(routine, origins);
  return origins;
}

/** An origin in the callee, as its caller sees it. */
function atCall(module: Module, call: Tree.CallExpression, origin: Origin, depth: number): Origin[] {
  const { root, isExact, isSure } = origin;
  const passed = (it: Origin): Origin => ({
    ...it,
    isExact: it.isExact && isExact,
    isSure: it.isSure && isSure,
    isVisible: false,
  });
  const receiver = receiverOf(call);
  if (root?.kind === "variable" && root.role === "self") return originsOfReceiver(module, call, depth).map(passed);
  if (root?.kind === "variable" && root.role === "parameter" && !isResource(root.type)) {
    const argument = call.arguments[root.routine?.parameters.indexOf(root) ?? -1];
    return argument ? originsOf(module, argument.value, depth).map(passed) : [];
  }
  // The callee has put a resource of its own somewhere.
  const types = root ? [unwrapped(typeOfHolder(root))] : origin.types;
  return [
    {
      place: call,
      types: [...types, ...resourcesAt(module, receiver && isSelf(receiver) ? [] : [receiver])].slice(0, LIMIT),
      isExact,
      isSure,
      isVisible: false,
    },
  ];
}
