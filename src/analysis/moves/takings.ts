/** Where code takes resources out of fields, containers and storage, which ends the references to them. */
import { ancestryOf, isKnownKind } from "../../semantics/conformances.js";
import { builtins } from "../../semantics/known.js";
import type { Call, Composite, Routine, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isSubtype } from "../../semantics/subtyping.js";
import { compositesOf, isResource, partsOf, unwrapped } from "../../semantics/types.js";
import { isWithin, siblingsOf } from "../../syntax/queries.js";
import type { Expression } from "../../syntax/tree.js";
import { perAnalysis, type Analysis } from "../analysis.js";
import { routinesRunBy, runsUnseenCode, withClosures } from "../effects/callees.js";
import { isMutator } from "../effects/effects.js";
import { isMoved, withHandovers } from "./holders.js";

export interface Taking {
  /** A call, or the place in a swap or in `let old <- place <- new`. */
  readonly node: Expression;
  /** Of what is taken, and of its elements. */
  readonly types: readonly Type[];
}

const takenByRoutine = perAnalysis(() => new Map<Routine, readonly Type[]>());
/** For an interface, every other interface that one of its conformers has. */
const companionsByInterface = perAnalysis(() => new Map<Composite, ReadonlySet<Composite>>());
const takingsByRoutine = perAnalysis(() => new Map<Routine, readonly Taking[]>());

/** Those of its closures and of the functions that it calls too. */
export function takingsIn(analysis: Analysis, routine: Routine): readonly Taking[] {
  const known = takingsByRoutine(analysis).get(routine);
  if (known) return known;
  const { module } = routine;
  const takings = withClosures(routine)
    .flatMap((body) => [
      ...replacementsIn(body, true),
      ...body.calls.map((call) => ({ node: call.node, types: takenBy(analysis, module, call) })),
    ])
    .filter(({ types }) => types.length > 0);
  takingsByRoutine(analysis).set(routine, takings);
  return takings;
}

export function takenBy(analysis: Analysis, module: Module, call: Call): Type[] {
  // A closure in a variable is known by its type.
  const closure =
    call.callee?.kind === "variable" && call.signature?.node && module.facts.routines.get(call.signature.node);
  const called = closure ? [closure] : ownRoutinesOf(analysis, call);
  return [...new Set([...takenDirectlyBy(module, call, true), ...called.flatMap((it) => takenWithin(analysis, it))])];
}

/** A call through a standard's interface means what the standard says, whatever some type of the project makes of it. */
function ownRoutinesOf({ hierarchy }: Analysis, call: Call): Routine[] {
  return call.callee?.kind === "member" && call.callee.known ? [] : routinesRunBy(hierarchy, call);
}

function takenWithin(analysis: Analysis, root: Routine): readonly Type[] {
  const answers = takenByRoutine(analysis);
  const known = answers.get(root);
  if (known) return known;
  const found = new Set<Type>();
  const reached = new Set([root]);
  for (const routine of reached) {
    const earlier = answers.get(routine);
    for (const type of earlier ?? takenByBody(routine)) found.add(type);
    if (earlier) continue;
    for (const next of [...routine.children, ...routine.calls.flatMap((it) => ownRoutinesOf(analysis, it))])
      reached.add(next);
  }
  for (const settled of found.size === 0 ? reached : [root]) answers.set(settled, [...found]);
  return [...found];
}

function takenByBody(routine: Routine): Type[] {
  const replaced = replacementsIn(routine, false).flatMap(({ types }) => types);
  return [...replaced, ...routine.calls.flatMap((call) => takenDirectlyBy(routine.module, call, false))];
}

/** By a built-in, or by code that we cannot see and whose result may have lain somewhere. */
function takenDirectlyBy(module: Module, call: Call, isWatched: boolean): Type[] {
  const { node, callee } = call;
  const type = module.typeOf(node);
  if (!isResource(type) || isOnlyDestroyed(module, node, isWatched)) return [];
  if (callee?.kind === "member" && callee.module === builtins())
    return isMutator(callee) || callee.known === "Account.Storage.load" ? layersOf(type) : [];
  // The standards' empty collections, and the vaults that they withdraw, are new.
  const isNew =
    callee?.kind === "member" &&
    callee.known &&
    (callee.name.startsWith("create") || isKnownKind(type, "FungibleToken.Vault"));
  return runsUnseenCode(call) && !isNew ? layersOf(type) : [];
}

function replacementsIn({ module, writes }: Routine, isWatched: boolean): Taking[] {
  return writes
    .filter(({ node, target }) => node.kind !== "assignment" && target.kind !== "identifier")
    .filter(({ target }) => isResource(module.typeOf(target)) && !isOnlyDestroyed(module, target, isWatched))
    .map(({ target }) => ({ node: target, types: layersOf(module.typeOf(target)) }));
}

/**
 * A reference to a destroyed resource was of no use before 1.0 either. `isWatched`: the code around the taking may have
 * one, and use it before the `destroy`.
 */
function isOnlyDestroyed(module: Module, value: Expression, isWatched: boolean): boolean {
  const isDestroyed = (node: Expression): boolean => {
    const { parent } = withHandovers(node);
    return parent?.kind === "destroy" || (parent?.kind === "unary" && parent.parent?.kind === "destroy");
  };
  const { parent } = withHandovers(value);
  if (parent?.kind !== "variable") return isDestroyed(value);
  const moves = module.facts.variableAt(parent)?.uses.filter(isMoved) ?? [];
  const next = siblingsOf(parent).find(({ start }) => start >= parent.end);
  return moves.every((move) => isDestroyed(move) && (!isWatched || (next !== undefined && isWithin(move, next))));
}

/** A type without its `?`, and those of its elements, from the outside in. */
export function layersOf(type: Type): Type[] {
  const inner = unwrapped(type);
  const part = inner.kind === "array" || inner.kind === "dictionary" ? partsOf(inner).at(-1) : undefined;
  return part ? [inner, ...layersOf(part)] : [inner];
}

/** Whether one value can have both types. */
export function mayBeSame(analysis: Analysis, left: Type, right: Type): boolean {
  if (isSubtype(left, right) || isSubtype(right, left)) return true;
  const [first] = compositesOf(left);
  const [second] = compositesOf(right);
  if (!first?.isInterface || !second?.isInterface) return false;
  const companions =
    companionsByInterface(analysis).get(first) ??
    new Set(analysis.hierarchy.conformersOf(first).flatMap((it) => ancestryOf(it).interfaces));
  companionsByInterface(analysis).set(first, companions);
  return companions.has(second);
}
