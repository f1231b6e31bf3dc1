/** A `pub` member whose interface says `access(account)`. Since 1.0 the two must agree, one way or the other. */
import { visibilityOf } from "../../semantics/members.js";
import type { Member, MemberUse } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { restrictionOf } from "./restrictions.js";
import type { Reach } from "./reach.js";

export interface Uses {
  readonly reach: Reach;
  usesOf(member: Member): readonly (MemberUse & { readonly module: Module })[];
}

export function standInNameOf({ name }: Member): string {
  return `${name}AsOwner`;
}

export function narrowerAmong(family: readonly Member[]): Member[] {
  return family.filter(({ node, owner }) => owner?.isInterface && visibilityOf(node) !== "all");
}

export function isUsedByTransactions(member: Member, uses: Uses): boolean {
  return uses.usesOf(member).some(({ module }) => !module.contract);
}

/** Whether the whole family takes a guard. Otherwise `interface-access` narrows the member. */
export function mustStayCallable(member: Member, family: readonly Member[], uses: Uses): boolean {
  if (narrowerAmong(family).some((it) => it.known !== undefined || isUsedPublicly(it, family, uses))) return false;
  const isDelegated = family.some(({ node, owner }) => owner?.isInterface && visibilityOf(node) === "all");
  return isDelegated || isUsedByTransactions(member, uses);
}

/** The contract calls it through a public capability, which a guard would break. */
function isUsedPublicly({ owner: wanted }: Member, family: readonly Member[], uses: Uses): boolean {
  const isPublished = ({ owner }: Member): boolean =>
    (owner && uses.reach.exposureOf(owner))?.views.some(({ interfaces }) => interfaces?.some((it) => it === wanted)) ===
    true;
  const isThrough = ({ receiver }: MemberUse): boolean =>
    receiver.kind === "reference" && restrictionOf(receiver)?.some((it) => it === wanted) === true;
  return family.some(isPublished) && family.some((it) => uses.usesOf(it).some(isThrough));
}
