/** The setter that stands in for `pub(set)`. */
import type { Analysis } from "../../../src/analysis/analysis.js";
import { routineOfMember } from "../../../src/semantics/members.js";
import type { Member } from "../../../src/semantics/model.js";
import type { Expression, Statement } from "../../../src/syntax/tree.js";
import { relativesOf } from "../../support/edits/added-functions.js";
import { capitalized, declaresName, firstFree } from "../../support/edits/names.js";

/** Whether a function does nothing but assign its one parameter to the field. */
function isSetterOf(candidate: Member, field: Member): boolean {
  const { node } = candidate;
  if (
    node.kind !== "function" ||
    node.parameters.items.length !== 1 ||
    node.parameters.items[0]?.label?.text !== "_" ||
    node.pre ||
    node.post
  )
    return false;
  if (candidate.known || (candidate.owner?.isInterface && !node.body))
    return candidate.name.startsWith(`set${capitalized(field.name)}`);
  return onlyStores(candidate, node.body?.statements ?? [], field);
}

/** `self.field = value`, or `let old <- self.field <- value; return <-old`. */
function onlyStores(candidate: Member, [statement, second]: readonly Statement[], field: Member): boolean {
  const { module } = candidate;
  const isStored = (target: Expression, value: Expression): boolean =>
    module.memberAt(target) === field && module.referentOf(value) === routineOfMember(candidate)?.parameters[0];
  if (statement?.kind === "assignment") return !second && isStored(statement.target, statement.value);
  // The setter of a resource gives the former one back.
  if (statement?.kind !== "variable" || !statement.secondValue || second?.kind !== "return") return false;
  const returned = second.value?.kind === "unary" ? module.textOf(second.value.operand) : undefined;
  return returned === statement.name.text && isStored(statement.value, statement.secondValue);
}

/** The setter of a field that was migrated earlier. */
export function existingSetterOf(field: Member): string | undefined {
  const setters = [...(field.owner?.members.values() ?? [])].filter(
    (it) => isSetterOf(it, field) && ["all", "entitled"].includes(it.node.access?.level ?? ""),
  );
  return setters.at(-1)?.name;
}

/** One name for the field's interfaces and all their conformers. */
export function setterNameOf(analysis: Analysis, field: Member): string {
  const relatives = analysis.hierarchy
    .familyOf(field)
    .flatMap(({ owner }) => (owner ? relativesOf(analysis, owner) : []));
  return firstFree(`set${capitalized(field.name)}`, (name) => relatives.some((it) => declaresName(it, name)));
}
