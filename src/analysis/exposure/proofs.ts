/**
 * Parameters and tests that proved authority by their type. `fun vote(seat: &Seat)` refused the holder of a
 * `&Seat{SeatPublic}`, who can now cast that down. So the type must ask for an entitlement that only the former holders
 * of a `&Seat` get, whatever the function does with the value.
 */
import { ancestryOf, conformsTo, isKnownKind } from "../../semantics/conformances.js";
import { knownEntitlement } from "../../semantics/known.js";
import type { Composite, Entitlement, Member, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { compositesOf, isAccount } from "../../semantics/types.js";
import type { Hierarchy } from "../hierarchy.js";
import type { Hiding, Openness } from "./hiding.js";
import type { Levels } from "./levels.js";
import { outwardMembersOf, restrictionOf } from "./restrictions.js";
import type { Reach } from "./reach.js";
import { isOpaque } from "./reference-flows.js";
import { isRestricted, type View } from "./views.js";

export interface Mark {
  readonly entitlement: Entitlement;
  /** Of the type that somebody had less of. None for a type of the standards, which is always published so. */
  readonly hiding?: Hiding | undefined;
  /** Strangers had the level on other values. */
  readonly isLost?: boolean;
}

export interface Marking {
  readonly marks: readonly Mark[];
  /**
   * Set where the type gets no entitlement although some holders had a narrower reference, because a public link gave
   * others this very type.
   */
  readonly waived?: Hiding | undefined;
}

export interface ProofInputs {
  readonly hierarchy: Hierarchy;
  readonly reach: Reach;
  readonly levels: Levels;
  hidingOf(composite: Composite): Hiding | undefined;
  /** Whether entitlements can still be declared in it. */
  isOld(module: Module): boolean;
  entitlementsOf(member: Member): readonly Entitlement[];
  /** Whether the project lends a standard's `Provider`, whose holders get `Withdraw`. */
  lendsProvider(): boolean;
}

/**
 * Marks a level for which no entitlement can be declared: the old `auth &`, and the whole of another contract's type.
 * It is built in, so every file can name it, and it opens nothing on a resource.
 */
export function genericMark(): Entitlement {
  return knownEntitlement("Mutate");
}

const unmarked: Marking = { marks: [] };

export function markingOf(slot: WrittenSlot, inputs: ProofInputs): Marking {
  const { target } = slot;
  if (isAccount(target) || (compositesOf(target).length === 0 && !isOpaque(target))) return unmarked;
  const restriction = restrictionOf({ slot, target });
  if (restriction) {
    const markings = restriction.map((it) => (it.known ? ofStandard(it, inputs) : ofInterface(it, slot, inputs)));
    return { marks: markings.flatMap(({ marks }) => marks), waived: markings.find(({ waived }) => waived)?.waived };
  }
  const whole =
    target.kind !== "composite" ? unmarked : target.known ? ofStandard(target, inputs) : ofWhole(target, slot, inputs);
  return needsCastMark(slot, inputs) ? { ...whole, marks: [...whole.marks, { entitlement: genericMark() }] } : whole;
}

/**
 * `&Seat{Info}` could not be made from `&{Info}`. No entitlement tells the two apart, since `&Seat{Info}` may be published
 * elsewhere.
 */
export function hidingOfTypeAlone(slot: WrittenSlot, inputs: ProofInputs): Hiding | undefined {
  const { target } = slot;
  if (target.kind !== "composite" || !restrictionOf({ slot, target }) || inputs.reach.comesFromPublic(slot))
    return undefined;
  const hiding = target.known ? undefined : inputs.hidingOf(target);
  const openness = hiding?.isGuess === false && hiding.opennessOf(({ hidesType }) => !hidesType);
  return openness === "hidden" || openness === "split" ? hiding : undefined;
}

/** `auth &NonFungibleToken.NFT` could not be made from the `&NonFungibleToken.NFT` of `borrowNFT`, nor `auth &T` from `&T`. */
function needsCastMark(slot: WrittenSlot, { reach }: ProofInputs): boolean {
  return slot.wasCastable && !reach.comesFromPublic(slot);
}

/** `&{FungibleToken.Provider}` and `&FlowToken.Vault` were more than the `Receiver` that every account publishes. */
function ofStandard(type: Composite, inputs: ProofInputs): Marking {
  if (!type.isInterface && ancestryOf(type).interfaces.length === 0) return unmarked;
  const entitlements = outwardMembersOf(type).flatMap((member) => inputs.entitlementsOf(member));
  if (isWholeToken(type) && inputs.lendsProvider()) entitlements.push(genericMark());
  return { marks: [...new Set(entitlements)].map((entitlement) => ({ entitlement })) };
}

export function isWholeToken(type: Composite): boolean {
  return isKnownKind(type, "FungibleToken.Vault") || isKnownKind(type, "NonFungibleToken.Collection");
}

/** `seat: &Seat`, where somebody had only `&Seat{SeatPublic}`. */
function ofWhole(type: Composite, slot: WrittenSlot, inputs: ProofInputs): Marking {
  const { levels, reach } = inputs;
  const hiding = inputs.hidingOf(type);
  const openness = hiding?.opennessOf((view) => !isRestricted(view));
  if (openness !== "hidden" && openness !== "split" && reach.comesFromPublic(slot))
    return { marks: [], waived: hiding };
  if (inputs.isOld(type.module) && hiding) return { marks: [{ entitlement: levels.ofOwner(type), hiding }] };
  const declared = levels.find(type);
  if (declared || inputs.isOld(type.module)) return { marks: declared ? [{ entitlement: declared }] : [] };
  // Somebody else migrated its contract, so its owner is whoever has all that it asks for.
  const guards = outwardMembersOf(type).flatMap((member) => inputs.entitlementsOf(member));
  const entitlements = guards.length === 0 && hiding ? [genericMark()] : [...new Set(guards)];
  return { marks: entitlements.map((entitlement) => ({ entitlement })) };
}

/** `pauser: &Admin{Pauser}`, where somebody had a view without `Pauser`. */
function ofInterface(wanted: Composite, slot: WrittenSlot, inputs: ProofInputs): Marking {
  const { hierarchy, levels, reach } = inputs;
  const shows = ({ interfaces }: View): boolean => interfaces?.some((it) => conformsTo(it, wanted)) ?? true;
  const types = slot.target.kind === "composite" ? [slot.target] : hierarchy.conformersOf(wanted);
  const verdicts = types.flatMap((type) => {
    const hiding = inputs.hidingOf(type);
    return hiding ? [{ hiding, openness: hiding.opennessOf(shows) }] : [];
  });
  const isClosed = (openness: Openness): boolean => openness !== "open" && openness !== "presumed";
  const hiding = verdicts.find(({ openness }) => isClosed(openness))?.hiding;
  const isPublished = types.some((type) =>
    reach.exposureOf(type)?.views.some((view) => isRestricted(view) && shows(view)),
  );
  const isSplit = verdicts.some(({ openness }) => openness === "split");
  const declared = levels.find(wanted);
  // A public link cannot carry an entitlement, so asking for one shuts out those who had `&{I}` from such a link. That
  // is done only where other values certainly hid `I`, or the entitlement exists already.
  if (isPublished && (reach.comesFromPublic(slot) || !(isSplit || declared)))
    return { marks: [], waived: hiding?.isGuess ? undefined : hiding };
  if (!hiding && !declared) return unmarked;
  const own = declared ?? (inputs.isOld(wanted.module) ? levels.ofDelegates([wanted]) : undefined);
  const guards = own ? [own] : outwardMembersOf(wanted).flatMap((member) => inputs.entitlementsOf(member));
  return { marks: [...new Set(guards)].map((entitlement) => ({ entitlement, hiding, isLost: isPublished })) };
}
