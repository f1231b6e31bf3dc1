/** Where no file shows how a resource is published, the interfaces that it is taken to be published under. */
import { ancestryOf, conformsToKnown, isKnownKind } from "../../semantics/conformances.js";
import { resultTypeOf } from "../../semantics/members.js";
import type { Composite, Member } from "../../semantics/model.js";
import { unwrapped } from "../../semantics/types.js";
import type { Hierarchy } from "../hierarchy.js";
import type { Harmlessness } from "./harmlessness.js";
import { outwardMembersOf, publicStandards } from "./restrictions.js";
import { isFirm, isLink, isRestricted, type Exposure, type View } from "./views.js";

export interface Evidence {
  readonly hierarchy: Hierarchy;
  readonly harmlessness: Harmlessness;
  readonly isStorable: (composite: Composite) => boolean;
  exposureOf(composite: Composite): Exposure | undefined;
}

/** None where facts settle it, or where the type has no interface that it could be published under. */
export function guessFor(composite: Composite, evidence: Evidence): View | undefined {
  const { node, module } = composite;
  if (node.kind !== "composite" || composite.isInterface || composite.compositeKind !== "resource") return undefined;
  const views = evidence.exposureOf(composite)?.views ?? [];
  if (views.some((view) => isLink(view) || (isFirm(view) && isRestricted(view)))) return undefined;
  const { interfaces: all, isIncomplete } = ancestryOf(composite);
  if (!evidence.isStorable(composite) && !all.some((it) => isPublishedElsewhere(it, evidence))) return undefined;
  const interfaces = all.filter((it) => isPublishedElsewhere(it, evidence) || isGuessedPublic(it, composite, evidence));
  // `Barrel.Tank` meets the requirement `Vessel.Tank` of its contract's interface, which is the whole type and no view.
  const isOwnCounterpart = (it: Composite): boolean => it.container?.isInterface === true && it.name === composite.name;
  const isAccountedFor =
    !isIncomplete && all.every((it) => isOwnCounterpart(it) || isDelegated(it, composite, evidence));
  if (interfaces.every(isOwnCounterpart) && isAccountedFor) return undefined;
  return { module, at: node.name, what: "a public link that no file shows", source: "assumed", interfaces };
}

function isGuessedPublic(wanted: Composite, composite: Composite, evidence: Evidence): boolean {
  if (wanted.known) return publicStandards.has(wanted.known);
  if (repeatsCollectionPublic(wanted, composite, evidence)) return true;
  return !isDelegated(wanted, composite, evidence) && (isHarmless(wanted, composite, evidence) || soundsPublic(wanted));
}

/** `link<&T{I}>(/private/t, …)` or `fun grant(_ it: Capability<&{I}>)` makes `I` a delegate's, whatever it is called. */
function isDelegated(wanted: Composite, composite: Composite, evidence: Evidence): boolean {
  const delegations = evidence.exposureOf(composite)?.delegations ?? [];
  return delegations.some((view) => view.isCapability && view.interfaces?.includes(wanted));
}

/** Another type with the same interface is seen to be published under it. */
function isPublishedElsewhere(wanted: Composite, evidence: Evidence): boolean {
  if (wanted.known) return false;
  return evidence.hierarchy
    .conformersOf(wanted)
    .some((it) => evidence.exposureOf(it)?.views.some((view) => isFirm(view) && view.interfaces?.includes(wanted)));
}

function implementersOf(wanted: Composite, composite: Composite): Member[] {
  return outwardMembersOf(wanted).map((it) => composite.members.get(it.name) ?? it);
}

function isHarmless(wanted: Composite, composite: Composite, { harmlessness }: Evidence): boolean {
  return implementersOf(wanted, composite).every((it) => !harmlessness.objectionTo(it));
}

/**
 * An interface such as `{ deposit, getIDs, borrowNFT, borrowKitty }`, which has only what the standard's
 * `CollectionPublic` has, and functions that lend the same NFTs.
 */
function repeatsCollectionPublic(wanted: Composite, composite: Composite, evidence: Evidence): boolean {
  if (!conformsToKnown(composite, "NonFungibleToken.CollectionPublic")) return false;
  const isStandard = (member: Member): boolean =>
    evidence.hierarchy.familyOf(member).some(({ owner }) => publicStandards.has(owner?.known ?? ""));
  const lendsNFT = (member: Member): boolean =>
    unwrapped(resultTypeOf(member)).kind === "reference" &&
    isKnownKind(resultTypeOf(member), "NonFungibleToken.NFT") &&
    !evidence.harmlessness.effectOf(member);
  const members = implementersOf(wanted, composite);
  return (
    members.some(isStandard) &&
    members.every((it) => isStandard(it) || lendsNFT(it) || !evidence.harmlessness.objectionTo(it))
  );
}

/** The only use of a name. It ranks what no evidence speaks for or against, and all that it leaves open is reported. */
function soundsPublic({ name }: Composite): boolean {
  return /public/i.test(name) && !/private|admin|owner|manager|operator|nonpublic/i.test(name);
}
