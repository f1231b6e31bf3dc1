/** Whether code takes a resource from the very position that a reference was made from. */
import { routineOfMember } from "../../semantics/members.js";
import type { Member, Routine } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { coreOf, isSelf, isWithin, receiverOf, statementOf } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Analysis } from "../analysis.js";
import { isMutator } from "../effects/effects.js";
import { alternativesOf, isSamePlace } from "../effects/places.js";
import { callsWithin } from "../local/within.js";
import { isMoved, withHandovers, type Holder } from "./holders.js";
import { lentBy } from "./origins.js";
import { takingsIn } from "./takings.js";

/** `owner.field[key]`, or without a field `owner[key]`. */
interface Position {
  readonly owner: Tree.Expression;
  readonly field: string | undefined;
  /** None for the first element of an array. */
  readonly key: Tree.Expression | undefined;
}

export function takesFrom(module: Module, taking: Tree.Expression, place: Tree.Expression, holder: Holder): boolean {
  if (taking.kind !== "call")
    return isSamePlace(module, taking, place) && (place.kind !== "index" || isConstant(module, place.index));
  const lent = lentPositionOf(module, place);
  const taken = takenPositionOf(module, taking);
  if (!lent?.key || !taken || lent.field !== taken.field || !isSamePlace(module, lent.owner, taken.owner)) return false;
  return isFirstTaking(module, taking, place) && isSameKey(module, lent.key, taken, holder);
}

function isSameKey(module: Module, lent: Tree.Expression, taken: Position, holder: Holder): boolean {
  const { key } = taken;
  if (!key) return module.spellingOf(lent) === "0";
  const isOwnID =
    taken.field === "ownedNFTs" &&
    key.kind === "member" &&
    key.name.text === "id" &&
    module.referentOf(coreOf(key.object)) === holder;
  return isOwnID || (isConstant(module, key) && module.spellingOf(key) === module.spellingOf(lent));
}

function positionIn(container: Tree.Expression, key: Tree.Expression | undefined): Position {
  const node = coreOf(container);
  return node.kind === "member"
    ? { owner: node.object, field: node.name.text, key }
    : { owner: node, field: undefined, key };
}

function lentPositionOf(module: Module, place: Tree.Expression): Position | undefined {
  if (place.kind === "index") return positionIn(place.object, place.index);
  const callee = place.kind === "call" ? module.memberAt(place.callee) : undefined;
  if (place.kind !== "call" || !callee) return undefined;
  if (callee.name === "borrowNFT") return inCollection(place);
  const [only, other] = new Set(lentBy(callee)?.flatMap((it) => it.place ?? []));
  return only?.kind === "index" && !other ? atCall(place, callee, positionIn(only.object, only.index)) : undefined;
}

function takenPositionOf(module: Module, call: Tree.CallExpression): Position | undefined {
  const callee = module.memberAt(call.callee);
  if (!callee || callee.known)
    return callee?.name === "withdraw" ? inCollection(call) : removedPositionOf(module, call);
  // The function returns what it removes.
  const [only, other] = routineOfMember(callee)?.returns ?? [];
  const removal = only?.value && !other ? sourceOf(callee.module, only.value) : undefined;
  const inner = removal?.kind === "call" ? removedPositionOf(callee.module, removal) : undefined;
  return inner && atCall(call, callee, inner);
}

function removedPositionOf(module: Module, call: Tree.CallExpression): Position | undefined {
  const known = module.knownCallee(call) ?? "";
  const container = receiverOf(call);
  const isByPosition = /^(\w+Members\.remove|ArrayMembers\.removeFirst|DictionaryMembers\.insert)$/.test(known);
  return container && isByPosition ? positionIn(container, call.arguments[0]?.value) : undefined;
}

/** What the standard says of `borrowNFT` and `withdraw`. */
function inCollection(call: Tree.CallExpression): Position | undefined {
  const owner = receiverOf(call);
  return owner && { owner, field: "ownedNFTs", key: call.arguments[0]?.value };
}

/** A position on the callee's `self`, at one of its parameters, in the caller's terms. */
function atCall(call: Tree.CallExpression, callee: Member, { owner, field, key }: Position): Position | undefined {
  const receiver = receiverOf(call);
  if (!receiver || !isSelf(owner)) return undefined;
  if (!key) return { owner: receiver, field, key };
  const index = routineOfMember(callee)?.parameters.findIndex((it) => it === callee.module.referentOf(key));
  const argument = call.arguments[index ?? -1];
  return argument && { owner: receiver, field, key: argument.value };
}

/** The expression that a moved value comes from, through constants. */
function sourceOf(module: Module, moved: Tree.Expression): Tree.Expression | undefined {
  let node: Tree.Expression | undefined = moved;
  while (node) {
    const [value]: Tree.Expression[] = alternativesOf(node.kind === "unary" ? node.operand : node);
    const variable = value && module.referentOf(value);
    if (variable?.kind !== "variable") return value;
    const { node: declaration } = variable;
    node = declaration.kind === "variable" && declaration.keyword.text === "let" ? declaration.value : undefined;
  }
  return undefined;
}

/** No other taking can have changed the container since the reference was made, in an earlier round of a loop or otherwise. */
function isFirstTaking(module: Module, taking: Tree.CallExpression, place: Tree.Expression): boolean {
  for (
    let outer = statementOf(taking);
    outer && !isWithin(place, outer);
    outer = outer.parent && statementOf(outer.parent)
  )
    if (outer.kind === "for" || outer.kind === "while") return false;
  const container = receiverOf(taking);
  const between = callsWithin(module.facts.calls, { start: place.end, end: taking.start });
  return !between.some(({ node, callee }) => {
    const receiver = receiverOf(node);
    const isChange = callee?.kind === "member" && (isMutator(callee) || callee === module.memberAt(taking.callee));
    return isChange && receiver && container && isSamePlace(module, receiver, container);
  });
}

function isConstant(module: Module, node: Tree.Expression): boolean {
  const referent = module.referentOf(node);
  if (node.kind === "literal" || node.kind === "string") return true;
  if (referent?.kind === "member")
    return (
      node.kind === "member" &&
      referent.node.kind === "field" &&
      referent.node.keyword?.text === "let" &&
      isConstant(module, coreOf(node.object))
    );
  if (referent?.kind !== "variable") return referent !== undefined;
  return referent.node.kind !== "variable" || referent.node.keyword.text === "let";
}

/** Whether a function only takes resources out of dictionaries to put each back under its key. */
export function putsAllBack(analysis: Analysis, routine: Routine): boolean {
  const { module } = routine;
  return takingsIn(analysis, routine).every(({ node }) => {
    const { parent } = withHandovers(node);
    const moves = (parent?.kind === "variable" && module.facts.variableAt(parent)?.uses.filter(isMoved)) || [];
    const container =
      node.kind === "call" && module.knownCallee(node) === "DictionaryMembers.remove" ? receiverOf(node) : undefined;
    const key = node.kind === "call" ? node.arguments[0]?.value : undefined;
    if (!container || !key || !isConstant(module, key) || moves.length === 0) return false;
    return moves.every((move) => {
      const { parent: statement } = withHandovers(move);
      const target =
        statement?.kind === "assignment"
          ? statement.target
          : statement?.kind === "variable"
            ? statement.value
            : undefined;
      return (
        target?.kind === "index" &&
        isSamePlace(module, target.object, container) &&
        module.spellingOf(target.index) === module.spellingOf(key)
      );
    });
  });
}
