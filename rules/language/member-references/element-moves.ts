/** Through a reference an element reads as a reference, so it cannot be swapped or moved out in place. */
import { callsWithin } from "../../../src/analysis/local/within.js";
import { replace, type Edit, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Write } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { anyStruct, hasFieldsOrElements, isResource, unwrapped } from "../../../src/semantics/types.js";
import { isNil } from "../../../src/syntax/queries.js";
import type { Expression, IndexExpression, Swap, VariableDeclaration } from "../../../src/syntax/tree.js";
import { asMoved, asOperand } from "../../support/edits/expressions.js";
import { indented, replaceWithLines, type Line } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";

function elementAt(module: Module, place: Expression): IndexExpression | undefined {
  const isLent = place.kind === "index" && module.typeOf(place.object).kind === "reference";
  // A reference is an `AnyStruct` too, so 1.x accepts that swap.
  if (!module.isLegacy && unwrapped(module.typeOf(place)) === anyStruct) return undefined;
  return isLent && hasFieldsOrElements(module.typeOf(place)) ? place : undefined;
}

function isOfDictionary(module: Module, { object }: IndexExpression): boolean {
  const type = module.typeOf(object);
  return type.kind === "reference" && type.target.kind === "dictionary";
}

export function reportElementMove(context: RuleContext, { node, target }: Write): void {
  const element = node.kind === "assignment" ? undefined : elementAt(context.module, target);
  if (!element) return;
  if (node.kind === "variable") reportReplacement(context, node, element);
  else if (node.kind === "swap" && (target === node.left || !elementAt(context.module, node.left)))
    reportSwap(context, node, element);
}

function reportReplacement({ module, report }: RuleContext, node: VariableDeclaration, element: IndexExpression): void {
  const { secondValue } = node;
  if (!secondValue) return;
  const isForced = module.spellingOf({ start: element.end, end: secondValue.start }).includes("!");
  const edits = replacementEdits(module, node, element, secondValue);
  const fix = edits && {
    title: "Use `insert`",
    edits,
    unsafe: isForced ? "It no longer aborts where the key is taken, but gives the old value." : undefined,
  };
  const message =
    "Through a reference, an element is read as a reference and cannot be moved out: use `insert`, which returns the old one.";
  report({ at: element, message, fix: isOfDictionary(module, element) ? fix : undefined });
}

/** `insert` takes no optional, so where the new value may be nil the old one is removed first. */
function replacementEdits(
  module: Module,
  node: VariableDeclaration,
  element: IndexExpression,
  value: Expression,
): Edit[] | undefined {
  const { object, index } = element;
  const rest = { start: object.end, end: node.end };
  if (isNil(value)) return [replace(module, rest, ".remove(key: ", index, ")")];
  if (module.typeOf(value).kind !== "optional")
    return [replace(module, rest, ".insert(key: ", index, ", <-", ...asMoved(value), ")")];
  const isRepeatable = value.kind === "identifier" && callsWithin(module.facts.calls, element).length === 0;
  if (!isRepeatable || node.parent?.kind === "if") return undefined;
  const removal = [{ start: node.start, end: object.end }, ".remove(key: ", index, ")"];
  return [replaceWithLines(module, node, [removal, [object, "[", index, "] <-! ", value]])];
}

function reportSwap({ module, analysis, report }: RuleContext, node: Swap, element: IndexExpression): void {
  const partner = element === node.left ? node.right : node.left;
  const hasEffect = [node.left, node.right].some((it) => analysis.effects.ofExpression(module, it));
  const lines = hasEffect ? undefined : swapLines(module, node, element, partner);
  const message =
    "Through a reference, an element is read as a reference and cannot be swapped: remove it, and insert the other.";
  report({
    at: element,
    message,
    fix: lines && { title: "Remove and insert", edits: [replaceWithLines(module, node, lines)] },
  });
}

function swapLines(module: Module, node: Swap, element: IndexExpression, partner: Expression): Line[] {
  const [transfer, move] = isResource(module.typeOf(element)) ? ["<-", "<-"] : ["=", ""];
  const take = (variable: string, from: IndexExpression, index: Part = from.index): Line => {
    return [
      `${variable} ${transfer} `,
      ...asOperand(from.object),
      isOfDictionary(module, from) ? ".remove(key: " : ".remove(at: ",
      index,
      ")",
    ];
  };
  const put = (name: string, into: IndexExpression, index: Part = into.index): Line => {
    if (isOfDictionary(module, into)) return [into.object, "[", index, `] ${move ? "<-!" : "="} ${name}`];
    return [...asOperand(into.object), ".insert(at: ", index, `, ${move}${name})`];
  };
  const [first = "", second = "", low = "", high = ""] = ["first", "second", "low", "high"].map((name) =>
    freshLocal(module, node, name),
  );
  const other = elementAt(module, partner);
  if (!other) return [take(`var ${first}`, element), [`${first} <-> `, partner], put(first, element)];
  const exchange = (a?: string, b?: string): Line[] => [
    take(`let ${second}`, other, b),
    take(`let ${first}`, element, a),
    put(second, element, a),
    put(first, other, b),
  ];
  if (module.spellingOf(element.object) !== module.spellingOf(other.object)) return exchange();
  const [a, b] = [asOperand(element.index), asOperand(other.index)];
  const differ: Line = ["if ", ...a, " != ", ...b, " {"];
  if (isOfDictionary(module, element)) return [differ, ...indented(exchange()), "}"];
  // The higher index goes first, because a removal shifts what follows it.
  const order: Line[] = [
    [`let ${low} = `, ...a, " < ", ...b, " ? ", ...a, " : ", ...b],
    [`let ${high} = `, ...a, " < ", ...b, " ? ", ...b, " : ", ...a],
  ];
  return [differ, ...indented([...order, ...exchange(low, high)]), "}"];
}
