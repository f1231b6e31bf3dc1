/** Types that strangers had no reference to, and that are now published or lent with their members open. */
import type { Access } from "../../../src/analysis/changes/access/access.js";
import { issuesIn, type Issue } from "../../../src/analysis/changes/access/issues.js";
import type { Route } from "../../../src/analysis/changes/access/strangers.js";
import type { Pair } from "../../../src/analysis/changes/comparison.js";
import { shownBy } from "../../../src/analysis/exposure/path-views.js";
import { isOutward } from "../../../src/analysis/exposure/restrictions.js";
import { requirementsOf } from "../../../src/semantics/conformances.js";
import type { Composite, Member } from "../../../src/semantics/model.js";
import { listed, type Gain } from "./phrases.js";

export function* reachedTypes(access: Access, types: Pair<Composite>): Iterable<Gain> {
  const { before, after } = types;
  const route = access.strangers.after.routes.get(after);
  if (!route || route.isGuess || !isNewWayIn(access, route) || after.compositeKind === "attachment") return;
  if (access.strangers.before.routes.get(before)?.isGuess === false) return;
  const isWholeLink = ({ isPublic, reference }: Issue): boolean =>
    isPublic && reference.target === before && !shownBy(reference);
  if (issuesIn(access.comparison.before).some(isWholeLink)) return;
  const members = access.openPowersOf(after).filter((member) => wasClosed(access, types, member));
  if (members.length === 0) return;
  const at = before.node.kind === "composite" ? before.node.name : before.node;
  yield {
    ...(route.member && { member: route.member }),
    module: route.module,
    at: route.at,
    message: `Anyone can now get a reference to a \`${after.name}\` through ${route.what}, and use ${listed(after, members)} without an entitlement. Guard ${members.length === 1 ? "it" : "them"}, or keep the reference private.`,
    related: [{ module: before.module, at, message: "Nothing gave strangers a reference to it." }],
  };
}

/** A link or a member of the new version, on something that strangers had already. What lies behind it is not listed. */
function isNewWayIn({ comparison, strangers }: Access, { source, member, module }: Route): boolean {
  if (!member) return source === "link" && comparison.after.modules.includes(module);
  const owner = member.owner && comparison.formerType(member.owner);
  return !owner || owner.isInterface || strangers.before.routes.has(owner);
}

/** Owners may have published what anyone can own, in files that we do not see, under any of its interfaces. */
function wasClosed(access: Access, { before, after }: Pair<Composite>, member: Member): boolean {
  const former = access.comparison.formerMember(member, after);
  if (!former || !isOutward(former) || access.comparison.before.guards.plannedFor(former)) return false;
  const isOffered = requirementsOf(former).length > 0 || access.asksForSomething("after", member);
  return !(isOffered && access.strangers.before.canOwn(before));
}
