/** Fixes that work on the original value, and need no copy. */
import { rootOf, coreOf, callOf } from "../../../src/syntax/queries.js";
import { replace, wrap, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Variable } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import type { Expression } from "../../../src/syntax/tree.js";

/** `map` handed its function the value itself, so `ref.item.map(fun (item: Item) { item.bump() })` changed the field. */
export function mapInPlaceFix({ module, analysis }: RuleContext, node: Expression): CopyFix | undefined {
  const call = node.parent?.kind === "member" ? callOf(node.parent) : undefined;
  const closure = module.knownCallee(call) === "OptionalMembers.map" ? call?.arguments[0]?.value : undefined;
  const routine = closure && module.facts.routines.get(closure);
  const [parameter] = routine?.parameters ?? [];
  if (!routine || parameter?.node.kind !== "parameter") return undefined;
  const isInParameter = (place: Expression): boolean => module.referentOf(rootOf(place)) === parameter;
  const isChanged =
    routine.writes.some(({ target }) => isInParameter(target)) ||
    routine.calls.some((it) => isInParameter(it.node.callee) && analysis.effects.ofCall(module, it));
  return isChanged
    ? { edits: [wrap(module, parameter.node.type, "&", "")], remedy: "let the function take a reference" }
    : undefined;
}

/** After `let traits = &self.traits as &{String: AnyStruct}`, `self.traits[key]` still gives a copy. */
export function ownPlaceFix({ module }: RuleContext, node: Expression): CopyFix | undefined {
  const lent = node.kind === "index" ? node.object : undefined;
  const variable = lent && module.referentOf(lent);
  const place = variable?.kind === "variable" ? placeBehind(module, variable) : undefined;
  if (!lent || !place || module.routineOf(place) !== module.routineOf(node)) return undefined;
  return { edits: [replace(module, lent, module.textOf(place))], remedy: "read it from the container itself" };
}

/** The owned constant that a constant reference points at, if its name means the same throughout the function. */
function placeBehind(module: Module, { node, routine }: Variable): Expression | undefined {
  const place = node.kind === "variable" && node.keyword.text === "let" ? referencedBy(node.value) : undefined;
  if (!place) return undefined;
  const root = module.referentOf(place.kind === "member" ? place.object : place);
  if (root?.kind !== "variable" || root.type.kind === "reference") return undefined;
  if (root.role !== "self" && place.kind === "member") return undefined;
  const isReplaced = routine?.writes.some(({ target }) => module.referentOf(target) === module.referentOf(place));
  const isShadowed = module.facts.variables.some(
    (it) => it !== root && it.routine === routine && it.name.text === root.name.text,
  );
  return isReplaced || isShadowed ? undefined : place;
}

/** `place` in `&place as &T`. */
function referencedBy(expression: Expression): Expression | undefined {
  const value = coreOf(expression);
  const reference = value.kind === "cast" ? value.operand : value;
  return reference.kind === "reference" ? reference.operand : undefined;
}

export type CopyFix = Pick<Fix, "edits" | "needs" | "unsafe"> & { readonly remedy: string };
