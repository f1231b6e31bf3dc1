import { perModule } from "../../../src/analysis/memo.js";
import { replace, type Edit, type Part } from "../../../src/engine/fix.js";
import type { WrittenSlot } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { isAccount } from "../../../src/semantics/types.js";
import { searchByPlace } from "../../../src/syntax/indexes.js";
import { holderOfType } from "../../../src/syntax/queries.js";
import type { CastExpression, ForceExpression, Span } from "../../../src/syntax/tree.js";
import { isOperand } from "../edits/expressions.js";

/** Replaces something in parentheses, with the spaces that they made needless: `if(x){` becomes `if x {`. */
export function replaceSpaced(module: Module, span: Span, ...parts: Part[]): Edit {
  const { text } = module.source;
  const before = /\w/.test(text.charAt(span.start - 1)) ? " " : "";
  const after = /[\w{]/.test(text.charAt(span.end)) ? " " : "";
  return replace(module, span, before, ...parts, after);
}

const POSTFIX = new Set(["identifier", "member", "index", "call", "force", "parenthesized"]);

/** Removes the `as T` or the `!`. `(x as T).f` loses its parentheses too, while `(1 as Int).f` and `(-x as T).f` keep them. */
export function withOperandOnly(module: Module, { parent, operand, end }: CastExpression | ForceExpression): Edit {
  if (parent?.kind === "parenthesized") {
    const isLiteral = operand.kind === "literal" && parent.parent?.kind !== "member";
    const standsAlone = !isOperand(parent) && ["return", "call", "variable"].includes(parent.parent?.kind ?? "");
    if (POSTFIX.has(operand.kind) || isLiteral || standsAlone) return replaceSpaced(module, parent, operand);
  }
  // `x!as T` must not become one word.
  return replace(module, { start: operand.end, end }, /\w/.test(module.source.text.charAt(end)) ? " " : "");
}

const slotsWithin = searchByPlace(({ node }: WrittenSlot) => node);

const currentSpellingsIn = perModule(({ slots }) =>
  slots.filter(({ granted, target }) => granted.length > 0 || isAccount(target)),
);

/** Whether something that no style fix removes shows that the file is 1.x. A file that shows no age may be taken for old. */
export const showsAgeForGood = perModule(
  (module) =>
    module.facts.usesCurrentApi ||
    module.members.some(({ node }) => node.access?.level === "entitled") ||
    currentSpellingsIn(module).some(({ node }) => !["variable", "cast"].includes(holderOfType(node)?.kind ?? "")),
);

/** Whether the file still shows its age without this written type, which may be an `auth(E) &T` or a `&Account`. */
export function isAgeShownWithout(module: Module, type: Span): boolean {
  return slotsWithin(currentSpellingsIn(module), type).length === 0 || showsAgeForGood(module);
}
