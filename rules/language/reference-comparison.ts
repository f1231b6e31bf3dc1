import { leavesOf } from "../../src/analysis/entitlements/slot-graph.js";
import { ordered, replace, type Edit } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import type { Entitlement, Slot, Type } from "../../src/semantics/model.js";
import { isSameType } from "../../src/semantics/subtyping.js";
import * as types from "../../src/semantics/types.js";
import type { Expression, Span } from "../../src/syntax/tree.js";
import { asOperand } from "../support/edits/expressions.js";
import { Speller } from "../support/edits/spelling.js";

export default {
  name: "reference-comparison",
  family: "language",
  severity: "error",
  fixes: "safe",
  summary: "References with different entitlements are compared",
  explanation: `Entitlements are part of a reference's type, and \`==\`, \`!=\` and \`switch\` need the same type on both sides. Two
references that old code compared can each come to need other entitlements.

The fix casts them away for the comparison, which then tells whether both point at the same value, as it did.`,
  bad: `access(all) fun isSame(_ left: auth(Insert) &[Int], _ right: &[Int]): Bool {
    return left == right
}
`,
  good: `access(all) fun isSame(_ left: auth(Insert) &[Int], _ right: &[Int]): Bool {
    return (left as &[Int]) == right
}
`,
  check(context) {
    const { binaries, branches } = context.module.facts;
    for (const node of binaries)
      if (node.operator === "==" || node.operator === "!=") checkOperands(context, node, node.left, [node.right]);
    for (const node of branches) {
      if (node.kind !== "switch") continue;
      const values = node.cases.flatMap(({ value }) => value ?? []);
      checkOperands(context, node.subject, node.subject, values);
    }
  },
} satisfies CadenceRule;

function checkOperands(context: RuleContext, at: Span, first: Expression, others: readonly Expression[]): void {
  const { module } = context;
  const type = types.unwrapped(module.typeOf(first));
  const own = entitlementsOf(type);
  if (!own || types.someType(type, ({ kind }) => kind === "unknown")) return;
  const differs = (other: Expression): boolean => {
    const theirs = entitlementsOf(module.typeOf(other));
    if (!theirs || !isSameType(type, types.unwrapped(module.typeOf(other)))) return false;
    return own.length !== theirs.length || own.some((it) => !theirs.includes(it));
  };
  if (!others.some(differs)) return;
  const entitled = [first, ...others].filter((it) => entitlementsOf(module.typeOf(it))?.length);
  context.report({
    at,
    message: "References with different entitlements cannot be compared: cast them to a type without any.",
    fix: { title: "Compare them without entitlements", edits: entitled.flatMap((it) => plainCast(context, it)) },
  });
}

/** Of the reference in a type, as they are written now. None where there is no reference, or we cannot tell. */
function entitlementsOf(type: Type): readonly Entitlement[] | undefined {
  const [reference] = types.referencesIn(type);
  const grants = reference ? leavesOf(reference.slot).map(grantedBy) : [];
  if (!grants.every((it) => it !== "all")) return undefined;
  return grants[0]?.filter((entitlement) => grants.every((it) => it.includes(entitlement)));
}

function grantedBy(slot: Slot): readonly Entitlement[] | "all" {
  return slot.origin === "written" || slot.origin === "fixed" ? slot.granted : [];
}

function plainCast({ module, analysis }: RuleContext, node: Expression): Edit[] {
  const speller = new Speller(module, analysis);
  const type = speller.type(withoutEntitlements(module.typeOf(node)));
  return [ordered(replace(module, node, "(", ...asOperand(node), ` as ${type})`), 5), ...speller.imports];
}

function withoutEntitlements(type: Type): Type {
  switch (type.kind) {
    case "reference":
      return types.referenceTo(type.target, types.unauthorized);
    case "optional":
      return types.optional(withoutEntitlements(type.inner));
    case "array":
      return { ...type, element: withoutEntitlements(type.element) };
    case "dictionary":
      return { ...type, value: withoutEntitlements(type.value) };
    default:
      return type;
  }
}
