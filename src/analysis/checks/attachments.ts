/** `attach` and `remove`. */
import type { Composite, Type } from "../../semantics/model.js";
import { isSubtype } from "../../semantics/subtyping.js";
import { compositesOf } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { checkInspected, checkPassed } from "./moves.js";
import { isCertain, quoted } from "./traits.js";

export function checkAttach(check: Check, node: Tree.AttachExpression): void {
  checkPassed(check, node.base);
  checkBase(check, node.call, check.module.typeOf(node.call), node.base);
}

export function checkRemove(check: Check, node: Tree.RemoveStatement): void {
  checkInspected(check, node.from);
  checkBase(check, node.attachment, resolveType(check.module, node.attachment), node.from);
}

function baseTypeOf({ module, node }: Composite): Type | undefined {
  return node.kind === "composite" && node.baseType ? resolveType(module, node.baseType) : undefined;
}

function checkBase({ module, problem }: Check, at: Tree.Span, attachment: Type, base: Tree.Expression): void {
  if (!isCertain(attachment)) return;
  const wanted = attachment.kind === "composite" ? baseTypeOf(attachment) : undefined;
  if (!wanted) return problem(at, `${quoted(attachment)} is not an attachment.`);
  const type = module.typeOf(base);
  if (isCertain(type) && (compositesOf(type).length === 0 || !isSubtype(type, wanted)))
    problem(base, `${quoted(attachment)} is not an attachment for ${quoted(type)}.`);
}
