/** When the account and the paths of a link can be written at another place of the same body. */
import type { Routine } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isWithin } from "../../syntax/queries.js";
import type { Expression, Node, Span } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { writesWithin } from "../local/within.js";

/** A literal path, a name, or constant fields of one: it cannot abort, and only an assignment changes it. */
export function isPlain(module: Module, node: Expression, mayAbort = false): boolean {
  let inner = node;
  while (inner.kind === "member" || inner.kind === "parenthesized" || (mayAbort && inner.kind === "force")) {
    const field = module.memberAt(inner)?.node;
    if (field?.kind === "field" && field.keyword?.text === "var" && !isTransactionField(module, inner)) return false;
    inner = inner.kind === "member" ? inner.object : inner.operand;
  }
  return inner.kind === "identifier" || inner.kind === "path";
}

function isTransactionField(module: Module, node: Expression): boolean {
  return module.memberAt(node)?.owner?.compositeKind === "transaction";
}

/** Whether each variable that it names is in scope just before `site`. */
export function isVisibleAt(module: Module, node: Expression, site: Node): boolean {
  let isVisible = true;
  walk(node, (inner) => {
    const variable = inner.kind === "identifier" ? module.referentOf(inner) : undefined;
    if (variable?.kind !== "variable" || isWithin(variable.node, node)) return;
    const scope = variable.role === "loop" ? variable.node : (variable.node.parent ?? variable.node);
    isVisible &&= variable.role === "self" || (variable.node.start < site.start && isWithin(site, scope));
  });
  return isVisible;
}

/** Whether a stretch of a body assigns to any of the plain expressions, or to what one is read from. */
export function isAssignedWithin({ module, writes }: Routine, nodes: readonly Expression[], span: Span): boolean {
  const spellings = nodes.map((node) => `${module.spellingOf(node).replace(/[!?()]/g, "")}.`);
  return writesWithin(writes, span).some(({ target }) => {
    const written = `${module.spellingOf(target)}.`;
    return spellings.some((spelling) => spelling.startsWith(written));
  });
}
