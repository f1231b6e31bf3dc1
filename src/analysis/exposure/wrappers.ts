/** Functions, such as `batchDeposit`, that do no more than their caller could do with other members of the same value. */
import { conformsToKnown } from "../../semantics/conformances.js";
import type { Member, Routine } from "../../semantics/model.js";
import { isFactory } from "../../semantics/standard-signatures.js";
import { isResource } from "../../semantics/types.js";
import { coreOf, isSelf, receiverOf } from "../../syntax/queries.js";
import type { CallExpression, Expression } from "../../syntax/tree.js";
import { someNode } from "../../syntax/walk.js";
import { objectionToBody } from "./harmless-forms.js";
import { bodiesOf, calleeOf } from "./harmlessness.js";
import { isOutward } from "./restrictions.js";

/**
 * Whether a function only calls `self.f(…)` for an `f` that is allowed, and otherwise works on resources that it was
 * given. It reads no field of its value or of a contract, so it cannot pass anything of its owner's.
 */
export function onlyWraps(member: Member, isAllowed: (callee: Member) => boolean): boolean {
  const bodies = member.node.kind === "function" ? bodiesOf(member) : [];
  const refusal = (isFine: boolean): string | undefined => (isFine ? undefined : "does more");
  return (
    bodies.length > 0 &&
    bodies.every(
      (routine) =>
        !passesSelfOn(routine) &&
        !objectionToBody(routine, {
          call: (node) => refusal(isCallOfCaller(routine, node, isAllowed)),
          lifetime: (node) => refusal(node.kind === "create" || isHeld(routine, node.operand)),
          read: (node) =>
            refusal(
              node.kind === "member" && isOfVariable(routine, node.object) && isOutward(routine.module.memberAt(node)),
            ),
        }),
    )
  );
}

function isCallOfCaller(routine: Routine, node: CallExpression, isAllowed: (callee: Member) => boolean): boolean {
  const callee = routine.module.referentOf(node.callee);
  // Anyone can get an empty collection.
  if (callee?.kind === "composite" && callee.compositeKind === "resource")
    return conformsToKnown(callee, "NonFungibleToken.Collection") && node.arguments.length === 0;
  const receiver = receiverOf(node);
  if (callee?.kind !== "member" || callee.node.kind !== "function" || !receiver)
    return calleeOf(routine, node) === undefined;
  if (isSelf(receiver)) return isAllowed(callee);
  const isEmptyMaker = isFactory(callee) && !callee.owner?.isInterface;
  return (isOutward(callee) && (isHeld(routine, receiver) || isEmptyMaker)) || calleeOf(routine, node) === undefined;
}

/** A parameter or a local, and not `self`. */
function isOfVariable(routine: Routine, node: Expression): boolean {
  const variable = routine.module.referentOf(coreOf(node));
  return variable?.kind === "variable" && variable.role !== "self" && variable.routine === routine;
}

/** A resource that the function owns for the moment. */
function isHeld(routine: Routine, node: Expression): boolean {
  return isOfVariable(routine, node) && isResource(routine.module.typeOf(coreOf(node)));
}

/** `f(self)`, `&self as &T` */
function passesSelfOn({ node }: Routine): boolean {
  return someNode(node, (it) => it.kind === "identifier" && isSelf(it) && it.parent?.kind !== "member");
}
