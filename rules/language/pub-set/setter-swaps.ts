/** `local <-> other.field` for a resource that is not optional, where only a setter reaches the field. */
import { replace, type Edit, type Part } from "../../../src/engine/fix.js";
import type { Module } from "../../../src/semantics/module.js";
import { isWithin, rootOf } from "../../../src/syntax/queries.js";
import type { Expression, Swap } from "../../../src/syntax/tree.js";
import { freshLocal } from "../../support/edits/names.js";

/**
 * The variable cannot be left empty while the setter runs, so a new one takes what the setter returns, and stands in
 * for it to the end of its scope. `opening` is the setter's call up to its argument.
 */
export function swapIntoNewVariable(
  module: Module,
  swap: Swap,
  field: Expression,
  opening: readonly Part[],
): Edit[] | undefined {
  const partner = field === swap.left ? swap.right : swap.left;
  const variable = module.referentOf(partner);
  if (variable?.kind !== "variable" || variable.node.parent !== swap.parent) return undefined;
  if (module.referentOf(rootOf(field)) === variable) return undefined;
  const later = variable.uses.filter((use) => use.start > swap.start && !isWithin(use, swap));
  const name = freshLocal(module, swap, variable.name.text);
  const isWritten = later.some(
    ({ parent }) => parent?.kind === "swap" || (parent?.kind === "variable" && parent.secondValue !== undefined),
  );
  return [
    replace(module, swap, `${isWritten ? "var" : "let"} ${name} <- `, ...opening, "<-", partner, ")"),
    ...later.map((use) => replace(module, use, name)),
  ];
}
