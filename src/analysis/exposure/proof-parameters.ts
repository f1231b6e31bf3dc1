/** Parameters that only an owner could supply, because strangers got a narrower reference and could not cast it down. */
import { knownEntitlement } from "../../semantics/known.js";
import { conformsToKnown, routineOfMember } from "../../semantics/members.js";
import type { Composite, Entitlement, Member, Variable, WrittenSlot } from "../../semantics/model.js";
import { compositesOf, referenceIn } from "../../semantics/types.js";
import { withAssertions } from "../../syntax/queries.js";
import type { Analysis } from "../analysis.js";
import type { Hiding } from "./hidden-members.js";
import { publicStandards, restrictionOf } from "./powers.js";

export interface ProofParameter {
  readonly parameter: Variable;
  readonly slot: WrittenSlot;
  readonly composite: Composite;
  /** The private interface that it names, where a delegate could supply it too. */
  readonly delegated: Composite | undefined;
}

export function withdrawOf(composite: Composite): Entitlement | undefined {
  const standard = ["NonFungibleToken", "FungibleToken"].find((name) => conformsToKnown(composite, `${name}.Provider`));
  return standard === undefined ? undefined : knownEntitlement(`${standard}.Withdraw`);
}

/** The entitlement that an earlier run declared for a type's owner. */
export function declaredOwnersEntitlementOf({ container, name }: Composite): Entitlement | undefined {
  const found = container?.nested.get(`Manage${name}`);
  return found?.kind === "entitlement" ? found : undefined;
}

export function proofParametersOf(
  analysis: Analysis,
  hidings: ReadonlyMap<Composite, Hiding>,
  member: Member,
): ProofParameter[] {
  const references = routineOfMember(member)?.parameters.filter(({ type }) => type.kind !== "primitive") ?? [];
  if (references.length === 0 || !isUndecided(member)) return [];
  const { hierarchy, powers, reach } = analysis;
  const found = references.flatMap((parameter) => proofOf(analysis, hidings, parameter) ?? []);
  if (found.length === 0) return found;
  const mayBeCalled = reach.isReached(member) || (member.owner !== undefined && reach.isObtainable(member.owner));
  if (
    !mayBeCalled ||
    !(powers.ofMember(member) || member === member.owner?.initializer) ||
    hierarchy.familyOf(member).some(({ known }) => known)
  )
    return [];
  return found.filter(({ parameter }) => !analysis.isDeclaredOpen(member.module, parameter.node.start));
}

/** Whether a public function is still as its author wrote it, so that a bare `&T` has not come from a `&T{I}`. */
function isUndecided(member: Member): boolean {
  const { module, owner } = member;
  if (!module.contract || owner?.isInterface) return false;
  const isConstructor =
    member === owner?.initializer && owner.compositeKind === "struct" && owner.node.kind === "composite";
  const level = (isConstructor && owner.node.kind === "composite" ? owner.node : member.node).access?.level;
  return level === "pub" || (level === "all" && module.isUntouched);
}

function proofOf(
  { hierarchy, reach }: Analysis,
  hidings: ReadonlyMap<Composite, Hiding>,
  parameter: Variable,
): ProofParameter | undefined {
  const reference = referenceIn(parameter.type);
  if (reference?.slot.origin !== "written" || reference.slot.granted.length > 0) return undefined;
  const { slot } = reference;
  const restriction = restrictionOf(reference);
  const named = compositesOf(reference.target);
  const isPrivateByStandard = restriction
    ? restriction.some((it) => it.known && withdrawOf(it) && !publicStandards.has(it.known))
    : named.some((it) => withdrawOf(it) && !hidings.has(it) && !reach.exposureOf(it));
  const token = named.find(withdrawOf) ?? restriction?.find(withdrawOf);
  // A whole vault or collection may be no more than somewhere to deposit, unless the function asks whose it is.
  if (token && isPrivateByStandard)
    return isAskedAbout(parameter) ? { parameter, slot, composite: token, delegated: undefined } : undefined;
  for (const composite of named
    .filter(({ known }) => !known)
    .flatMap((it) => (it.isInterface ? hierarchy.conformersOf(it) : [it]))) {
    if (!restriction && !composite.module.isLegacy && declaredOwnersEntitlementOf(composite))
      return { parameter, slot, composite, delegated: undefined };
    const views = reach.exposureOf(composite)?.views ?? [];
    const published = views.flatMap(({ interfaces }) => interfaces ?? []);
    const unpublished = restriction?.filter((it) => !published.includes(it) && !it.known);
    if (
      !hidings.has(composite) ||
      views.length === 0 ||
      views.some(({ interfaces }) => !interfaces) ||
      unpublished?.length === 0
    )
      continue;
    return { parameter, slot, composite, delegated: unpublished?.[0] };
  }
  return undefined;
}

const tellingMembers = new Set(["owner", "address", "uuid", "balance", "getIDs", "borrowNFT", "ownedNFTs"]);

function isAskedAbout({ uses }: Variable): boolean {
  return uses
    .map(withAssertions)
    .some(({ parent }) => parent?.kind === "member" && tellingMembers.has(parent.name.text));
}
