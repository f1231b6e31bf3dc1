/** Makes a reference again, from the place that its resource moved to. */
import { isMutator } from "../../../src/analysis/effects/effects.js";
import { callsWithin } from "../../../src/analysis/local/within.js";
import { isMoved, nameOf, typeOfHolder, usesOf, type Binding } from "../../../src/analysis/moves/holders.js";
import { isExactlyAt } from "../../../src/analysis/moves/origins.js";
import {
  barriersOf,
  isUsedAfter,
  type Move,
  type StaleReference,
} from "../../../src/analysis/moves/stale-references.js";
import { putsAllBack } from "../../../src/analysis/moves/positions.js";
import { takingsIn } from "../../../src/analysis/moves/takings.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { routineOfMember } from "../../../src/semantics/members.js";
import type { Type } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import {
  compositesOf,
  isResource,
  referenceTo,
  someType,
  unauthorized,
  underlying,
  unwrapped,
} from "../../../src/semantics/types.js";
import { assertedValueOf, isWithin, statementOf } from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import { Speller } from "../../support/edits/spelling.js";
import { destinationOf, type Destination, type Wanted } from "./destinations.js";

export interface Renewal extends Destination {
  readonly move: Move;
  readonly statement: Tree.Statement;
  /** The holder may point elsewhere, and must then stay as it is. */
  readonly isConditional: boolean;
}

/** One for each move, or none at all. */
export function renewalsOf(context: RuleContext, stale: StaleReference): Renewal[] | undefined {
  const renewals: Renewal[] = [];
  for (const node of new Set(stale.moves.map((it) => it.node))) {
    const moves = stale.moves.filter((it) => it.node === node);
    const move = moves.find(({ isSure }) => isSure) ?? moves[0];
    const renewal =
      move && (moves.length === 1 || moves.every((it) => isExact(stale, it))) && renewalOf(context, stale, move);
    if (!renewal || renewals.some(({ statement }) => statement === renewal.statement)) return undefined;
    renewals.push(renewal);
  }
  return renewals;
}

function renewalOf(context: RuleContext, stale: StaleReference, move: Move): Renewal | undefined {
  const statement = statementBefore(move);
  if (!statement) return undefined;
  const isOnly = isOnlyBinding(stale, move, statement);
  const same = isOnly && sameExpression(context, stale, move);
  if (same) return { ...same, move, statement, isConditional: false };
  const isConditional = !move.isSure || !isOnly;
  const found = isExact(stale, move)
    ? sameResource(context, stale, move)
    : !isConditional && partOfResource(context, stale, move);
  if (!found || (isConditional && !canCompare(stale, found))) return undefined;
  return canFollow(context, stale, move, found, isConditional)
    ? { ...found, move, statement, isConditional }
    : undefined;
}

/** The statement of the move, if all the stale uses come after it. */
function statementBefore({ node, uses }: Move): Tree.Statement | undefined {
  const statement = statementOf(node);
  if (!statement?.parent) return undefined;
  const head = statement.kind === "if" ? statement.test : statement;
  const isUsedThere = uses.some((use) => isWithin(use, head) && use.start > node.start);
  return isWithin(node, head) && !isUsedThere ? statement : undefined;
}

/** The holder is a reference to the very resource that the move hands on, if it ends at all. */
function isExact({ holder }: StaleReference, { origin, yieldsOrigin }: Move): boolean {
  return origin.isExact && yieldsOrigin && unwrapped(typeOfHolder(holder)).kind === "reference";
}

/** Code that may well work is not given a new way to abort. */
function canCompare({ holder, isRejected }: StaleReference, { uuid, unsafe }: Destination): boolean {
  return uuid !== undefined && compositesOf(underlying(typeOfHolder(holder))).length > 0 && (isRejected || !unsafe);
}

/** Whether the holder has the value of this binding whenever the move runs. */
function isOnlyBinding({ bindings }: StaleReference, { binding }: Move, statement: Tree.Statement): boolean {
  const { node } = binding;
  if (bindings.length === 1)
    return node.kind !== "assignment" || node.parent?.parent?.kind === "function" || isAround(node, statement);
  const isLast = !bindings.some((it) => it.node.start > node.start && it.node.start < statement.start);
  const loop = loopAround(statement);
  return isLast && isAround(node, statement) && (!loop || isWithin(node, loop));
}

function isAround(binding: Tree.Node, statement: Tree.Statement): boolean {
  return binding.parent !== undefined && binding.start < statement.start && isWithin(statement, binding.parent);
}

function loopAround(node: Tree.Node): Tree.Node | undefined {
  let outer = node.parent;
  while (outer && outer.kind !== "for" && outer.kind !== "while") outer = outer.parent;
  return outer;
}

/** A reference to a variable that moves on would not compile, so the next pass must be able to follow it. */
function canFollow(
  context: RuleContext,
  stale: StaleReference,
  move: Move,
  { variable }: Destination,
  isConditional: boolean,
): boolean {
  const { module } = context;
  const barriers = barriersOf(stale.holder, stale.bindings);
  const wanted = variable && wantedFor(context, stale, referenceTo(unwrapped(variable.type), unauthorized));
  const further = (variable?.uses ?? []).filter(
    (it) => isMoved(it) && move.uses.some((use) => isUsedAfter(module, stale.holder, it, use, barriers)),
  );
  return further.every((it) => {
    const next = wanted && destinationOf(context, it, wanted.wanted);
    const statement = statementOf(it);
    const isUsedThere = move.uses.some((use) => statement && use.start > it.start && isWithin(use, statement));
    return next && !isUsedThere && (!isConditional || canCompare(stale, next));
  });
}

function wantedFor(
  { module, analysis }: RuleContext,
  { holder }: StaleReference,
  type: Type,
  written?: Tree.TypeNode,
): { wanted: Wanted; speller: Speller } | undefined {
  if (type.kind !== "reference" || someType(type, ({ kind }) => kind === "unknown")) return undefined;
  const speller = new Speller(module, analysis);
  const { slot, target } = type;
  const authorization = slot.origin === "written" ? speller.authorization(analysis.entitlements.finalOf(slot)) : "";
  const text = written?.kind === "referenceType" && !authorization ? module.textOf(written) : speller.type(type);
  return { wanted: { text, authorization, target, ended: usesOf(module, holder) }, speller };
}

function borrowFrom(
  context: RuleContext,
  stale: StaleReference,
  move: Move,
  type: Type,
  written?: Tree.TypeNode,
): Destination | undefined {
  const asked = wantedFor(context, stale, unwrapped(type), written);
  const found = asked && destinationOf(context, move.node, asked.wanted);
  return found && { ...found, imports: [...(found.imports ?? []), ...asked.speller.imports] };
}

function sameResource(context: RuleContext, stale: StaleReference, move: Move): Destination | undefined {
  const { value } = move.binding;
  const cast = value && stale.bindings.length === 1 ? assertedValueOf(value) : undefined;
  const isAsWritten = cast?.kind === "cast" && stale.holder.node.kind === "variable" && !stale.holder.node.type;
  return borrowFrom(context, stale, move, typeOfHolder(stale.holder), isAsWritten ? cast.type : undefined);
}

/** `box.borrowLid()`, `boxRef.open` or `[&box as &Box]` is evaluated again, on the box in its new place. */
function partOfResource(context: RuleContext, stale: StaleReference, move: Move): Destination | undefined {
  const { module } = context;
  const value = repeatableValueOf(context, stale, move);
  const starts: Tree.Expression[] = [];
  if (!value || !move.yieldsOrigin) return undefined;
  walk(value, (node) => {
    const isStart = node !== value && "id" in node && isExactlyAt(module, node, move.origin);
    if (isStart) starts.push(node);
    return !isStart;
  });
  const [start, other] = starts;
  const own = start && module.typeOf(start);
  if (!start || other || !own || own.kind === "optional") return undefined;
  const found = borrowFrom(context, stale, move, own.kind === "reference" ? own : referenceTo(own, unauthorized));
  const root = found?.variable?.type === own ? nameOf(found.variable) : `(${found?.borrowed})`;
  const text = (from: number, to: number): string => module.textOf({ start: from, end: to });
  return found && { ...found, borrowed: `${text(value.start, start.start)}${root}${text(start.end, value.end)}` };
}

/** After a function that puts back all that it takes, the same expression gives the same resource. */
function sameExpression(context: RuleContext, stale: StaleReference, move: Move): Destination | undefined {
  const { module, analysis } = context;
  const callee = move.node.kind === "call" ? module.memberAt(move.node.callee) : undefined;
  const routine = callee && !callee.owner?.isInterface ? routineOfMember(callee) : undefined;
  const isPutBack = routine !== undefined && putsAllBack(analysis, routine) && isWholeStatement(move.node);
  const value = isPutBack && move.origin.place ? repeatableValueOf(context, stale, move) : undefined;
  return value && move.origin.place && isWithin(move.origin.place, value)
    ? { borrowed: module.textOf(value), uuid: undefined }
    : undefined;
}

function isWholeStatement({ parent }: Tree.Expression): boolean {
  return parent?.kind === "expressionStatement" || (parent?.kind === "variable" && parent.parent?.kind !== "if");
}

/** The value of the binding, if it would come out the same just after the move. */
function repeatableValueOf(
  context: RuleContext,
  stale: StaleReference,
  { binding, node: move }: Move,
): Tree.Expression | undefined {
  const { module, analysis } = context;
  const value = wholeValueOf(binding);
  const routine = module.routineOf(move);
  if (!value) return undefined;
  if (!routine || routine !== module.routineOf(value) || stale.moves.some((it) => it.node !== move)) return undefined;
  const span = { start: value.end, end: move.start };
  const isStateful = !["reference", "function"].includes(unwrapped(typeOfHolder(stale.holder)).kind);
  const isChanged =
    analysis.effects.ofExpression(module, value) ||
    takingsIn(analysis, routine).some((it) => isWithin(it.node, span)) ||
    callsWithin(routine.calls, span).some(({ callee }) => callee?.kind === "member" && isMutator(callee)) ||
    (isStateful && usesOf(module, stale.holder).some((use) => isWithin(use, span)));
  return isChanged || readsVariables(module, value) ? undefined : value;
}

/** The holder gets the value as it is, not an element of it, nor what is inside an optional. */
function wholeValueOf({ value, node, replaces }: Binding): Tree.Expression | undefined {
  return replaces && node.kind !== "for" && node.parent?.kind !== "if" ? value : undefined;
}

function readsVariables(module: Module, value: Tree.Expression): boolean {
  let isFound = false;
  walk(value, (node) => {
    const declaration = "id" in node && !isResource(module.typeOf(node)) ? module.referentOf(node)?.node : undefined;
    isFound ||=
      (declaration?.kind === "variable" || declaration?.kind === "field") && declaration.keyword?.text !== "let";
  });
  return isFound;
}
