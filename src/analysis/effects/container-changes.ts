/** Finds where a stretch of code changes a given array or dictionary, itself or through the functions that it calls. */
import { routineOfMember } from "../../semantics/members.js";
import type { Call, Member, Routine } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { hasFieldsOrElements } from "../../semantics/types.js";
import { searchByPlace } from "../../syntax/indexes.js";
import { coreOf, isSelf, receiverOf } from "../../syntax/queries.js";
import type { Expression, ForStatement, Span } from "../../syntax/tree.js";
import { isMutator, type Effects } from "./effects.js";
import { perModule } from "../memo.js";
import { callsWithin, writesWithin } from "../local/within.js";

interface Change {
  readonly at: Expression;
  readonly container: Expression;
}

const changesWithin = searchByPlace(({ at }: Change) => at);
const deedsIn = perModule(() => new Map<Routine, { changes: Change[]; calls: Call[] }>());

/** Those of its closures too. */
function deedsOf(routine: Routine): { changes: Change[]; calls: Call[] } {
  const deeds = deedsIn(routine.module);
  let found = deeds.get(routine);
  if (!found) {
    const bodies = withClosures(routine);
    deeds.set(routine, (found = { changes: bodies.flatMap(changesIn), calls: bodies.flatMap(({ calls }) => calls) }));
  }
  return found;
}

/** The first place within `span` that changes the container. */
export function changeWithin(module: Module, container: Expression, span: Span): Expression | undefined {
  const routine = module.routineOf(container);
  const place = placeOf(module, container);
  if (!routine || !["identifier", "member", "index"].includes(place.kind)) return undefined;
  const { changes, calls } = deedsOf(routine);
  const own = changesWithin(changes, span).find((it) => isSamePlace(module, it.container, place));
  if (own || place.kind !== "member") return own?.at;

  const field = module.memberAt(place);
  if (!field || field.known) return undefined;
  const seen = new Set<Routine>();
  return callsWithin(calls, span).find(({ node, callee }) => {
    const receiver = receiverOf(node);
    const isOnHolder =
      field.owner?.compositeKind === "contract" || (receiver && isSamePlace(module, receiver, place.object));
    return isOnHolder && callee?.kind === "member" && changesField(callee, field, seen);
  })?.node;
}

function withClosures(routine: Routine): Routine[] {
  return [routine, ...routine.children.flatMap(withClosures)];
}

function changesIn(routine: Routine): Change[] {
  const changes: Change[] = [];
  for (const { target } of routine.writes) {
    if (target.kind === "index") changes.push({ at: target, container: target.object });
    // Overwriting a field or element frees the container that it held; a variable's lives on.
    if (target.kind !== "identifier") changes.push({ at: target, container: target });
  }
  for (const { node, callee } of routine.calls) {
    const container = receiverOf(node);
    if (container && callee?.kind === "member" && isMutator(callee)) changes.push({ at: node, container });
  }
  return changes;
}

function changesField(callee: Member, field: Member, seen: Set<Routine>): boolean {
  const isOnHolder = (node: Expression | undefined): boolean =>
    field.owner?.compositeKind === "contract" || (node !== undefined && isSelf(node));
  const isField = (node: Expression): boolean =>
    node.kind === "member" && field.module.memberAt(node) === field && isOnHolder(node.object);
  const pending = [callee];
  for (const member of pending) {
    const routine = member.module === field.module ? routineOfMember(member) : undefined;
    if (!routine || seen.has(routine)) continue;
    seen.add(routine);
    if (changesIn(routine).some(({ container }) => isField(coreOf(container)))) return true;
    for (const { node, callee: next } of routine.calls)
      if (next?.kind === "member" && isOnHolder(receiverOf(node))) pending.push(next);
  }
  return false;
}

/** What a constant reference points at, or else the expression itself. */
function placeOf(module: Module, expression: Expression): Expression {
  const node = coreOf(expression);
  if (node.kind === "cast" && node.operand.kind === "reference") return placeOf(module, node.operand.operand);
  const referent = module.referentOf(node);
  if (referent?.kind !== "variable" || referent.type.kind !== "reference" || referent.node.kind !== "variable")
    return node;
  const value = coreOf(referent.node.value);
  return referent.node.keyword.text === "let" && value.kind === "cast" && value.operand.kind === "reference"
    ? placeOf(module, value)
    : node;
}

function isSamePlace(module: Module, first: Expression, second: Expression): boolean {
  const left = placeOf(module, first);
  const right = placeOf(module, second);
  if (left.kind === "index" && right.kind === "index") {
    return (
      module.spellingOf(left.index) === module.spellingOf(right.index) && isSamePlace(module, left.object, right.object)
    );
  }
  const referent = module.referentOf(left);
  if (!referent || referent !== module.referentOf(right)) return false;
  if (left.kind !== "member" || right.kind !== "member") return true;
  // A contract's field is the same through `self` and through the contract's name.
  return (
    (referent.kind === "member" && referent.owner?.compositeKind === "contract") ||
    isSamePlace(module, left.object, right.object)
  );
}

/** The first place in a loop that changes an element of the array, other than the one at the loop's own index. */
export function elementChangeWithin(
  module: Module,
  effects: Effects,
  array: Expression,
  { body, index }: ForStatement,
): Expression | undefined {
  const routine = module.routineOf(array);
  const isInOtherElement = (node: Expression | undefined): boolean => {
    for (
      let link = node && coreOf(node);
      link?.kind === "member" || link?.kind === "index";
      link = coreOf(link.object)
    ) {
      if (link.kind === "index" && isSamePlace(module, link.object, array))
        return module.textOf(link.index) !== index?.text && hasFieldsOrElements(module.typeOf(link));
    }
    return false;
  };
  const written = writesWithin(routine?.writes ?? [], body).find(({ target }) => isInOtherElement(target));
  return (
    written?.target ??
    callsWithin(routine?.calls ?? [], body).find(
      (call) => isInOtherElement(receiverOf(call.node)) && effects.ofCall(module, call),
    )?.node
  );
}
