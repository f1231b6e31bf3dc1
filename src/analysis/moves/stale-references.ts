/** Finds references that a function uses after the resource that they point at or into has moved, or may have. */
import type { Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { anyResource, isResource, underlying, unwrapped } from "../../semantics/types.js";
import { isWithin } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import type { Analysis } from "../analysis.js";
import { reaches, type Barriers } from "../local/control-flow.js";
import { bindingsOf, isMoved, typeOfHolder, usesOf, withHandovers, type Binding, type Holder } from "./holders.js";
import { originsOfBinding, referenceHoldersIn, type Origin } from "./origins.js";
import { takesFrom } from "./positions.js";
import { mayBeSame, takingsIn } from "./takings.js";

export interface Move {
  /** The variable that gives up its resource, or what takes one from where it lies. */
  readonly node: Tree.Expression;
  readonly binding: Binding;
  readonly origin: Origin;
  /** Whenever the move runs, it invalidates the reference that this binding made. */
  readonly isSure: boolean;
  /** What is moved is the very resource that the reference points at, and not one that contains it. */
  readonly yieldsOrigin: boolean;
  /** The uses that can follow it. */
  readonly uses: readonly Tree.Expression[];
}

export interface StaleReference {
  readonly holder: Holder;
  readonly bindings: readonly Binding[];
  readonly moves: readonly Move[];
  readonly uses: readonly Tree.Expression[];
  /** Whether the 1.x checker sees it. Otherwise the code compiles, and aborts. */
  readonly isRejected: boolean;
}

type Candidate = Pick<Move, "node" | "isSure" | "yieldsOrigin">;

export function staleReferencesIn(analysis: Analysis, module: Module): StaleReference[] {
  return referenceHoldersIn(module).flatMap((holder) => {
    const bindings = bindingsOf(module, holder);
    const moves = movesUnder(module, holder, bindings, (origin) => [
      ...movesOfOwner(module, origin),
      ...takingsOf(analysis, module, holder, origin),
    ]);
    const uses = [...new Set(moves.flatMap((it) => it.uses))].sort((a, b) => a.start - b.start);
    const isRejected = moves.some(
      ({ origin, uses: after, node }) => origin.isVisible && after.some(({ start }) => start > node.start),
    );
    return moves.length > 0 ? [{ holder, bindings, moves, uses, isRejected }] : [];
  });
}

function movesUnder(
  module: Module,
  holder: Holder,
  bindings: readonly Binding[],
  candidatesOf: (origin: Origin) => Candidate[],
): Move[] {
  const uses = usesOf(module, holder);
  const barriers = barriersOf(holder, bindings);
  const moves: Move[] = [];
  for (const binding of uses.length > 0 ? bindings : []) {
    const { value } = binding;
    for (const origin of originsOfBinding(module, holder, binding)) {
      for (const candidate of candidatesOf(origin)) {
        const { node } = candidate;
        if (value && (isWithin(node, value) || !reaches(module, value, node, barriers))) continue;
        const after = uses.filter((use) => isPassedWith(use, node) || isUsedAfter(module, holder, node, use, barriers));
        if (after.length > 0) moves.push({ ...candidate, binding, origin, uses: after });
      }
    }
  }
  return moves;
}

/** A use in a closure also happens wherever the variable that has the closure is used. */
export function isUsedAfter(
  module: Module,
  holder: Holder,
  move: Tree.Expression,
  use: Tree.Expression,
  barriers: Barriers,
): boolean {
  const around = module.routineOf(use);
  const isCaptured =
    holder.kind === "variable" && around?.parent === holder.routine && around !== module.routineOf(move);
  const declaration = around?.node.kind === "closure" ? around.node.parent : around?.node;
  const later = (isCaptured && declaration && module.facts.variableAt(declaration)?.uses) || [];
  return [use, ...later].some((it) => reaches(module, move, it, barriers));
}

/** Where the holder gets a new value. */
export function barriersOf({ node: declaration }: Holder, bindings: readonly Binding[]): Barriers {
  const assignments = bindings.filter(({ node, replaces }) => replaces && node.kind === "assignment");
  return { declaration, statements: assignments.map(({ node }) => uuidTestAround(node) ?? node) };
}

/** `if token.uuid == id { reference = &token }` renews the reference whenever the move has ended it. */
function uuidTestAround({ parent: block }: Tree.Node): Tree.IfStatement | undefined {
  const statement = block?.parent;
  if (statement?.kind !== "if" || statement.then !== block) return undefined;
  let isTested = false;
  walk(statement.test, (node) => void (isTested ||= node.kind === "member" && node.name.text === "uuid"));
  return isTested ? statement : undefined;
}

/** `f(reference, <-resource)`: the callee gets a reference that has ended already. */
function isPassedWith(use: Tree.Expression, move: Tree.Expression): boolean {
  const argument = withHandovers(use);
  const { parent } = argument;
  return parent?.kind === "call" && parent.callee !== argument && parent !== move && isWithin(move, parent);
}

function movesOfOwner(module: Module, { root, isSure, isVisible }: Origin): Candidate[] {
  if (!root || (root.kind === "variable" && root.role === "self") || !isResource(typeOfHolder(root))) return [];
  return usesOf(module, root)
    .filter((use) => isMoved(use) && (isVisible || withHandovers(use).parent?.kind !== "destroy"))
    .map((node) => ({ node, isSure, yieldsOrigin: true }));
}

function takingsOf(analysis: Analysis, module: Module, holder: Holder, origin: Origin): Candidate[] {
  if (origin.types.length === 0) return [];
  const routine = holder.kind === "variable" ? holder.routine : undefined;
  const phases = holder.kind === "member" ? module.members.filter(({ owner }) => owner === holder.owner) : [];
  const routines = routine ? [routine] : phases.flatMap(({ node }) => module.facts.routines.get(node) ?? []);
  // After `&token as &AnyResource as! &NFT`, the reference's own type tells what the resource is.
  const target = underlying(typeOfHolder(holder));
  const types = origin.types.map((it) => (it === anyResource && isResource(target) ? target : it));
  const [own, ...around] = types;
  // Only storage gives as an `AnyResource` what lay there under a type of its own.
  const mayBeOurs = (node: Tree.Expression, taken: Type): boolean =>
    taken === anyResource
      ? origin.types.includes(taken) || module.knownCallee(node) === "Account.Storage.load"
      : types.some((it) => mayBeSame(analysis, taken, it));
  return routines
    .flatMap((it) => takingsIn(analysis, it))
    .filter((it) => it.types.some((taken) => mayBeOurs(it.node, taken)))
    .map(({ node }) => {
      const isSure = origin.isSure && origin.place !== undefined && takesFrom(module, node, origin.place, holder);
      const given = unwrapped(module.typeOf(node));
      const isGiven = own !== undefined && isResource(given) && mayBeSame(analysis, given, own);
      const isOuter = !isSure && around.some((it) => mayBeSame(analysis, given, it) && it !== own);
      return { node, isSure, yieldsOrigin: isGiven && !isOuter };
    });
}
