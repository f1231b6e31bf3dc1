/**
 * References that go to holders whom the project does not show, such as `link<&Admin>(/private/admin, …)`. We cannot
 * see what those do with them, so they get entitlements for all that their old type allowed.
 */
import type { Member, Slot, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isAccount } from "../../semantics/types.js";
import { showsItsAge } from "../exposure/age.js";
import type { Guards } from "../exposure/guards.js";
import { narrowerAmong } from "../exposure/narrower-interfaces.js";
import { isGated } from "../exposure/origins.js";
import { signaturesIn, type Position } from "../exposure/positions.js";
import { isOutward, restrictionOf } from "../exposure/restrictions.js";
import type { Reach } from "../exposure/reach.js";
import type { Hierarchy } from "../hierarchy.js";
import { mayBePrivate, type Links } from "../links/links.js";

export interface InheritedGrant {
  readonly slot: WrittenSlot;
  /**
   * Strangers get the reference. It then takes only entitlements that the migration declares, and never a standard's,
   * such as `Withdraw`.
   */
  readonly isPublic: boolean;
}

interface Project {
  readonly hierarchy: Hierarchy;
  readonly guards: Guards;
  readonly reach: Reach;
  readonly links: Links;
}

export function inheritedGrantsIn(module: Module, project: Project): InheritedGrant[] {
  const linked = project.links
    .usesIn(module)
    .filter((use) => use.kind === "link" && mayBePrivate(use))
    .flatMap(({ references }) => references.map(({ slot }) => slot));
  const handedOn = [
    ...linked,
    ...module.facts.escapes.map(firstSourceOf).filter(isOfCapability),
    ...module.facts.givenToUnknown.filter((slot) => slot.origin === "written" && isAccount(slot.target)),
  ];
  const lent = (module.contract ? signaturesIn(module) : []).flatMap(({ member, positions }) =>
    positions.flatMap((position) => grantAt(member, position, project)),
  );
  return [...handedOn.flatMap((slot) => grantTo(slot, false)), ...lent].filter(({ slot }) =>
    isAsWritten(slot, project),
  );
}

function grantTo(slot: Slot, isPublic: boolean): InheritedGrant[] {
  return slot.origin === "written" ? [{ slot, isPublic }] : [];
}

/** `pub fun borrowAdmin(): &Admin`, and the `&Admin` that a callback is given. */
function grantAt(
  member: Member,
  { reference, direction, isInCallback }: Position,
  { guards, reach, hierarchy }: Project,
): InheritedGrant[] {
  if (direction !== "out" || member.node.kind !== "function" || !isOutward(member)) return [];
  const isGuarded = guards.guardOf(member) !== undefined;
  if (!isGuarded && guards.isHidden(member)) return [];
  // An interface declares the function with narrower access, such as `access(account)`: its result gets only what its
  // callers need.
  if (isGuarded && restrictionOf(reference) && narrowerAmong(hierarchy.familyOf(member)).length > 0) return [];
  const isPublic = !isGuarded && reach.isReached(member) && !isGated(member);
  // A `&T{I}` that is returned to strangers gets nothing. A `&T`, or the parameter of a callback, keeps what it
  // allowed.
  return isPublic && !isInCallback && restrictionOf(reference) ? [] : grantTo(reference.slot, isPublic);
}

function firstSourceOf(slot: Slot): Slot {
  return slot.origin === "joined" && slot.sources[0] ? firstSourceOf(slot.sources[0]) : slot;
}

/** `Capability<&T>`, or `getCapability<&T>(…)`. */
function isOfCapability(slot: Slot): boolean {
  const holder = slot.origin === "written" ? slot.node.parent?.kind : undefined;
  return holder === "instantiationType" || holder === "call";
}

/** A `&T` may have been `&T{I}` once, unless its file is old by its own signs: see `restrictionNeeds`. */
function isAsWritten(slot: WrittenSlot, { guards }: Project): boolean {
  const { module, granted, restriction } = slot;
  if (granted.length > 0 || !module.isLegacy) return false;
  return restriction !== undefined || showsItsAge(module) || guards.plans.has(module);
}
