/** Makes a field optional, so that a callback can hand on a resource for which no empty one exists. */
import { ordered, replace, wrap, type Edit } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { treatmentOf } from "../../../src/analysis/effects/places.js";
import { requirementsOf, visibilityOf, yieldOf } from "../../../src/semantics/members.js";
import type { Member } from "../../../src/semantics/model.js";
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
  const { module, analysis } = context;
  const { parent } = use;
  if (use.optional) return undefined;
  // `older-syntax` unwraps a reference to an optional.
  if ((parent?.kind === "assignment" && parent.target === use) || (parent?.kind === "reference" && isSelf(use.object)))
    return [];
  const member = parent?.kind === "member" ? module.memberAt(parent) : undefined;
  if (parent?.kind !== "member" || !member) return undefined;
  const call = callOf(parent);
  const result = yieldOf(member);
  const isPlain = call
    ? !call.arguments.some(({ value }) => isResource(module.typeOf(value)))
    : unwrapped(module.typeOf(parent)).kind === "primitive" && treatmentOf(analysis, module, use) === "read";
  if (!isPlain || (result.kind === "optional" && isResource(result))) return undefined;
  const chaining = replace(module, { start: parent.dotStart, end: parent.dotStart + 1 }, "?.");
  if (result === voidType || (!call && result.kind === "optional")) return [chaining];
  const whole = call ?? parent;
  return [
    chaining,
    ordered(result.kind === "optional" ? wrap(module, whole, "(", " ?? nil)") : wrap(module, whole, "", "!"), -1),
  ];
}
