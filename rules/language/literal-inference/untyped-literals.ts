/** Literals that no longer take their type from a parameter or a target, because that type holds a reference. */
import { ordered, wrap } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Type } from "../../../src/semantics/model.js";
import * as types from "../../../src/semantics/types.js";
import { isSelf } from "../../../src/syntax/queries.js";
import type { Expression } from "../../../src/syntax/tree.js";
import { Speller } from "../../support/edits/spelling.js";

export function checkUntypedLiterals(context: RuleContext): void {
  const { module } = context;
  for (const { node, signature } of module.facts.calls) {
    node.arguments.forEach(({ value }, i) => checkGiven(context, value, signature?.parameters[i]?.type));
  }
  for (const { node, target } of module.facts.writes) {
    const value = node.kind === "assignment" ? node.value : node.kind === "variable" ? node.secondValue : undefined;
    const isOwnField = target.kind === "member" && isSelf(target.object);
    if (value && !isOwnField) checkGiven(context, value, module.typeOf(target));
  }
}

function checkGiven(context: RuleContext, node: Expression, expected: Type | undefined): void {
  if (node.kind === "unary" || node.kind === "parenthesized") return checkGiven(context, node.operand, expected);
  if (node.kind === "conditional")
    return [node.then, node.otherwise].forEach((it) => checkGiven(context, it, expected));
  if (!expected || (node.kind !== "array" && node.kind !== "dictionary")) return;
  const type = types.unwrapped(expected);
  const references = types.referencesIn(type);
  if (references.length === 0 || types.someType(type, ({ kind }) => kind === "function") || !needsType(node, type))
    return;

  const { module, analysis, report } = context;
  const speller = new Speller(module, analysis);
  const annotation = speller.annotation(type);
  // The type is spelled once it has its entitlements, which may not be declared yet.
  const isSettled = references.every(
    ({ slot }) => slot.origin === "written" && analysis.entitlements.addedTo(slot).length === 0,
  );
  const edit =
    node.parent?.kind === "unary"
      ? wrap(module, node, "(", ` as ${annotation})`)
      : wrap(module, node, "", ` as ${annotation}`);
  report({
    at: node,
    message: `Since Cadence 1.0, a literal does not take a type with references or capabilities from the place that it is given to: add \`as ${annotation}\`.`,
    fix:
      isSettled && !types.someType(type, ({ kind }) => kind === "unknown")
        ? { title: "Add the type", edits: [ordered(edit, 5), ...speller.imports] }
        : undefined,
  });
}

/** Whether a literal has no type, or another one, when it stands alone. */
function needsType(node: Expression, wanted: Type): boolean {
  const type = types.unwrapped(wanted);
  if (node.kind === "array") {
    return (
      node.elements.length === 0 || (type.kind === "array" && node.elements.some((it) => needsType(it, type.element)))
    );
  }
  if (node.kind === "dictionary") {
    if (node.entries.length === 0) return true;
    return (
      type.kind === "dictionary" &&
      node.entries.some(({ key, value }) => needsType(key, type.key) || needsType(value, type.value))
    );
  }
  return (
    node.kind === "literal" &&
    node.literalKind === "integer" &&
    type !== types.int &&
    (types.isInteger(type) || types.isPrimitive(type, "Address"))
  );
}
