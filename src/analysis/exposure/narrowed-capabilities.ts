/** A capability kept its full type in a `Capability<&{I}>`. Now it loses its entitlements there, and no test gets them back. */
import type { WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { referenceIn, unwrapped } from "../../semantics/types.js";
import { coreOf, holderOfType, receiverOf } from "../../syntax/queries.js";
import type { Expression } from "../../syntax/tree.js";
import type { Input } from "./inputs.js";
import { restrictionOf } from "./restrictions.js";

/** The restricted type that was declared for the capability that a cast or a `borrow` is given. */
export function narrowingBefore({ slot, isTest }: Input): WrittenSlot | undefined {
  const test = isTest ? holderOfType(slot.node) : undefined;
  const tested = test?.kind === "cast" ? test.operand : test?.kind === "call" ? receiverOf(test) : undefined;
  if (!tested) return undefined;
  const source = sourceOf(slot.module, tested);
  const type = unwrapped(slot.module.typeOf(source));
  const reference = type.kind === "capability" && source.kind !== "call" ? referenceIn(type) : undefined;
  return reference?.slot.origin === "written" && restrictionOf(reference) ? reference.slot : undefined;
}

/** Through `let untyped: Capability = typed`. */
function sourceOf(module: Module, expression: Expression): Expression {
  const node = coreOf(expression);
  const declaration = module.referentOf(node)?.node;
  return declaration?.kind === "variable" && !referenceIn(module.typeOf(node))
    ? sourceOf(module, declaration.value)
    : node;
}
