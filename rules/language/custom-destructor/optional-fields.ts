/** Makes a field optional, so that a callback can hand on a resource for which no empty one exists. */
import { ordered, replace, wrap, type Edit } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { treatmentOf } from "../../../src/analysis/effects/places.js";
import { requirementsOf } from "../../../src/semantics/conformances.js";
import { visibilityOf, resultTypeOf } from "../../../src/semantics/members.js";
import type { Member } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { isResource, unwrapped, voidType } from "../../../src/semantics/types.js";
import { callOf, isSelf } from "../../../src/syntax/queries.js";
import type { Expression, MemberExpression } from "../../../src/syntax/tree.js";

/** `moved` is the use that gives the value up. None where other code could notice, or a use has no form that unwraps. */
export function optionalFieldEdits(context: RuleContext, field: Member, moved: Expression): Edit[] | undefined {
  const { module, analysis } = context;
  const { node } = field;
  if (node.kind !== "field" || !["self", "contract"].includes(visibilityOf(node)) || requirementsOf(field).length > 0)
    return undefined;
  const edits = [ordered(wrap(module, node.type, "", "?"), 5)];
  for (const use of analysis.usesOf(field)) {
    const own = use.node === moved ? [] : unwrapping(context, use.node);
    if (!own) return undefined;
    edits.push(...own);
  }
  return edits;
}

function unwrapping(context: RuleContext, use: MemberExpression): Edit[] | undefined {
  const { parent } = use;
  if (use.optional || !parent) return undefined;
  if (parent.kind === "assignment") return parent.target === use ? [] : undefined;
  // `older-syntax` unwraps a reference to an optional.
  if (parent.kind === "reference") return isSelf(use.object) ? [] : undefined;
  return parent.kind === "member" && canChain(context, use, parent) ? chainingEdits(context.module, parent) : undefined;
}

/** `?.` gives a copy of a field, and passes no resource to a function. */
function canChain({ module, analysis }: RuleContext, use: MemberExpression, access: MemberExpression): boolean {
  const call = callOf(access);
  if (call) return !call.arguments.some(({ value }) => isResource(module.typeOf(value)));
  return unwrapped(module.typeOf(access)).kind === "primitive" && treatmentOf(analysis, module, use) === "read";
}

function chainingEdits(module: Module, access: MemberExpression): Edit[] | undefined {
  const member = module.memberAt(access);
  const result = member && resultTypeOf(member);
  if (!result || (result.kind === "optional" && isResource(result))) return undefined;
  const call = callOf(access);
  const chaining = replace(module, { start: access.dotStart, end: access.dotStart + 1 }, "?.");
  if (result === voidType || (!call && result.kind === "optional")) return [chaining];
  const whole = call ?? access;
  const unwrap = result.kind === "optional" ? wrap(module, whole, "(", " ?? nil)") : wrap(module, whole, "", "!");
  return [chaining, ordered(unwrap, -1)];
}
