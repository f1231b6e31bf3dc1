/** `&self.capability as &AnyStruct` showed nothing. Now it can be cast down, and a capability has no member to guard. */
import { resultTypeOf } from "../../semantics/members.js";
import type { ReferenceType, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { anyStruct, partsOf, referencesIn, unknown } from "../../semantics/types.js";
import type { Span } from "../../syntax/tree.js";
import { makesLink, type Links } from "../links/links.js";
import { onlyRelays } from "./origins.js";
import { shownBy } from "./path-views.js";
import { signaturesIn } from "./positions.js";
import { outwardMembersOf } from "./restrictions.js";
import type { Reach } from "./reach.js";
import { isOpaque, type Contents } from "./reference-flows.js";

export interface OpaqueLeak {
  readonly at: Span;
  /** Unknown where it may be a value of any contract in the account. */
  readonly held: Type;
}

/** A power that no entitlement of ours can keep from whoever holds a reference to it. */
function cannotBeGuarded(type: Type): boolean {
  if (type.kind === "capability" || type.kind === "function" || type.kind === "reference" || type === anyStruct)
    return true;
  if (type.kind !== "composite") return partsOf(type).some(cannotBeGuarded);
  // `FlowToken.Administrator` has no entitled member: holding it is all that it asks for.
  const isKnownResource = type.known !== undefined && type.compositeKind === "resource";
  return isKnownResource && outwardMembersOf(type).every(({ node }) => node.access?.level !== "entitled");
}

function valuesIn({ values = [], isComplete }: Contents): readonly Type[] {
  return isComplete ? values : [unknown, ...values];
}

function isBlank(reference: ReferenceType): boolean {
  return isOpaque(reference.target) && shownBy(reference) !== undefined;
}

/** In results that strangers can get, and in links. */
export function opaqueLeaksIn(
  module: Module,
  { reach, links }: { readonly reach: Reach; readonly links: Links },
): OpaqueLeak[] {
  const lent = (module.contract ? signaturesIn(module) : []).flatMap(({ member }) => {
    const blanks = referencesIn(resultTypeOf(member)).filter(isBlank);
    const held =
      blanks.length > 0 && reach.isReached(member) && !onlyRelays(member)
        ? blanks.flatMap(({ slot }) => valuesIn(reach.contentsOf(slot)))
        : [];
    return held.map((type) => ({ at: member.node.name, held: type }));
  });
  const linked = links
    .usesIn(module)
    .filter((use) => makesLink(use) && use.references.some(isBlank))
    .flatMap((use) => links.storedBehind(use).map((held) => ({ at: use.call, held })));
  return [
    ...new Map(
      [...lent, ...linked].filter(({ held }) => held === unknown || cannotBeGuarded(held)).map((it) => [it.at, it]),
    ).values(),
  ];
}
