/** `cap.getType() == Type<Capability<&T>>()` must pass the owner's capability, whatever further entitlements that has. */
import type { Proof } from "../../../src/analysis/exposure/plans.js";
import { replace, type Edit } from "../../../src/engine/fix.js";
import { holderOfType, withParentheses } from "../../../src/syntax/queries.js";
import { asOperand } from "../../support/edits/expressions.js";

/** Turns the equality that a proof's type stands in into a test for a subtype. */
export function subtypeTestEdits({ slot: { module, node } }: Proof): Edit[] {
  const call = holderOfType(node);
  const wanted = call?.kind === "call" && module.knownCallee(call) === "Type" ? withParentheses(call) : undefined;
  const test = wanted?.parent;
  if (!wanted || test?.kind !== "binary" || (test.operator !== "==" && test.operator !== "!=")) return [];
  const actual = test.left === wanted ? test.right : test.left;
  if (module.typeOf(actual).kind !== "primitive") return [];
  return [
    replace(module, test, test.operator === "!=" ? "!" : "", ...asOperand(actual), ".isSubtype(of: ", wanted, ")"),
  ];
}
