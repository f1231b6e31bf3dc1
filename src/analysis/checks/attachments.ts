/** Attachments: their declarations, `attach`, `remove` and `value[A]`. */
import { baseTypeOf, entitlementsSupportedBy } from "../../semantics/authorizations.js";
import { builtins } from "../../semantics/known.js";
import { writtenGuardOf } from "../../semantics/members.js";
import type { Composite, Type } from "../../semantics/model.js";
import { isSubtype } from "../../semantics/subtyping.js";
import { anyResource, anyStruct, compositesOf, isResource } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { rootOf } from "../../syntax/queries.js";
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
  checkPureRemoval(check, node);
  checkBase(check, node.attachment, resolveType(check.module, node.attachment), node.from);
}

export function checkAttachment({ problem }: Check, attachment: Composite): void {
  const { node } = attachment;
  const base = baseTypeOf(attachment);
  if (!base || !isCertain(base) || node.kind !== "composite") return;
  if (!takesAttachments(base))
    return problem(node.baseType ?? node.name, `An attachment is for a struct or a resource, not for ${quoted(base)}.`);
  const supported = entitlementsSupportedBy(compositesOf(base));
  for (const member of supported ? attachment.members.values() : []) {
    const foreign = writtenGuardOf(member)?.entitlements.find((it) => !supported?.includes(it));
    if (foreign)
      problem(member.node.name, `No member of ${quoted(base)} is guarded by \`${foreign.name}\`, so this cannot be.`);
  }
}

function takesAttachments(type: Type): boolean {
  const [composite] = compositesOf(type);
  if (!composite) return type === anyStruct || type === anyResource;
  return composite.module !== builtins() && isStructOrResource(composite);
}

function isStructOrResource({ compositeKind }: Composite): boolean {
  return compositeKind === "struct" || compositeKind === "resource";
}

/** `value[A]` */
export function checkAttachmentIndex({ module, problem }: Check, node: Tree.IndexExpression, holder: Type): void {
  const referent = module.referentOf(node.index);
  if (referent?.kind !== "composite") return;
  const wanted = baseTypeOf(referent);
  if (!wanted || !isSubtype(holder, wanted))
    problem(node.index, `\`${referent.name}\` is not an attachment for ${quoted(holder)}.`);
}

/** `remove` writes to the value, so a `view` function may use it only on a struct of its own. */
function checkPureRemoval({ module, problem }: Check, node: Tree.RemoveStatement): void {
  const routine = module.routineOf(node);
  if (!routine || routine.node.kind === "transaction" || !routine.node.view) return;
  const root = module.referentOf(rootOf(node.from));
  if (root?.kind !== "variable") return;
  const isOwn = root.role === "self" ? routine.member === routine.container?.initializer : root.routine === routine;
  if (!isOwn || (root.role !== "self" && isResource(module.typeOf(node.from))))
    problem(node, "A `view` function cannot remove an attachment from this.");
}

function checkBase({ module, problem }: Check, at: Tree.Span, attachment: Type, base: Tree.Expression): void {
  if (!isCertain(attachment)) return;
  const wanted = attachment.kind === "composite" ? baseTypeOf(attachment) : undefined;
  if (!wanted) return problem(at, `${quoted(attachment)} is not an attachment.`);
  const type = module.typeOf(base);
  if (isCertain(type) && (!compositesOf(type).some(isStructOrResource) || !isSubtype(type, wanted)))
    problem(base, `${quoted(attachment)} is not an attachment for ${quoted(type)}.`);
}
