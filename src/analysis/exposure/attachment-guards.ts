/** Guards the members of an attachment, which no restricted view of its base showed. */
import { conformsTo } from "../../semantics/conformances.js";
import type { Composite, Entitlement, Member } from "../../semantics/model.js";
import { isUndecided } from "./age.js";
import { baseUsesOf, needsOfAttachment } from "./attachments.js";
import type { Hiding } from "./hiding.js";
import type { GuardInputs, MemberGuards } from "./member-guards.js";
import { isOutward, outwardMembersOf } from "./restrictions.js";
import type { Mark } from "./proofs.js";

/**
 * Guards an attachment's members. `whole` has the entitlements that the holder of an unrestricted `&Base` gets. Returns
 * the members that no edit can give what they need.
 */
export function guardAttachment(
  attachment: Composite,
  base: Composite,
  guards: MemberGuards,
  inputs: GuardInputs,
  whole: () => readonly Entitlement[],
): Member[] {
  const stuck = closeHiddenMembers(attachment, base, guards, inputs);
  const entitlementsOf = (member: Member): readonly Entitlement[] => guards.entitlementsOf(member);
  const supported = new Set([...outwardMembersOf(base), ...outwardMembersOf(attachment)].flatMap(entitlementsOf));
  const passed = whole().filter((it) => supported.has(it));
  for (const [member, needs] of needsOfAttachment(attachment, entitlementsOf, passed)) {
    const [entitlement, ...further] = needs;
    if (!entitlement || needs.size === entitlementsOf(member).length || member.node.access?.level === "entitled")
      continue;
    const why = guards.plannedFor(member)?.why ?? "it uses what its base keeps for entitled references";
    const plan = guards.plan({ member, entitlement, further, why, evidence: [] });
    if (!isOutward(member))
      plan.doubts.add(`\`${attachment.name}.${member.name}\` was private, and whoever owns the base can now call it`);
  }
  // In an initializer, `base` has no entitlements at all.
  const { initializer } = attachment;
  const isStuck =
    initializer && baseUsesOf(initializer).members.some((it) => it.owner !== attachment && guards.guardOf(it));
  return isStuck ? [...stuck, initializer] : stuck;
}

function closeHiddenMembers(
  attachment: Composite,
  base: Composite,
  guards: MemberGuards,
  inputs: GuardInputs,
): Member[] {
  const { harmlessness, hierarchy, statements } = inputs;
  const hiding = hidingOfAttachment(attachment, base, guards, inputs);
  const baseGuards = outwardMembersOf(base).flatMap((member) => guards.entitlementsOf(member));
  if (!hiding && !(base.known && baseGuards.length > 0)) return [];
  return outwardMembersOf(attachment).filter((member) => {
    const objection = harmlessness.objectionTo(member);
    const isOpen = !isUndecided(member) || statements.isDeclaredOpen(member.module, member.node.start);
    if (!objection || isOpen || guards.guardOf(member)) return false;
    const entitlement = entitlementOn(base, baseGuards, guards);
    const family = hierarchy.familyOf(member);
    if (!entitlement || family.some((it) => it.known ?? !(it.owner === attachment || it.owner?.isInterface)))
      return true;
    const why = `no restricted view of \`${base.name}\` showed its attachments, and it ${objection}`;
    const plans = family.map((it) => guards.plan({ member: it, entitlement, why, evidence: hiding?.evidence ?? [] }));
    guards.plans.tie(plans);
    for (const plan of plans) if (hiding) guards.rest(plan, hiding)?.closed.push(member);
    if (base.known)
      plans[0]?.doubts.add(`whoever can withdraw from a \`${base.name}\` can now use \`${attachment.name}\``);
    return false;
  });
}

/**
 * The entitlement that a parameter such as `badge: &Badge` must ask for, where `Badge` is an attachment that a
 * restricted `&Base{I}` did not show.
 */
export function markOfAttachment(
  attachment: Composite,
  base: Composite,
  guards: MemberGuards,
  inputs: GuardInputs,
): Mark[] {
  const hiding = hidingOfAttachment(attachment, base, guards, inputs);
  const baseGuards = outwardMembersOf(base).flatMap((member) => guards.entitlementsOf(member));
  const entitlement = hiding || base.known ? entitlementOn(base, baseGuards, guards) : undefined;
  return entitlement ? [{ entitlement, hiding }] : [];
}

/** `&{I}` showed the attachments for `I`, and no others. */
function hidingOfAttachment(
  attachment: Composite,
  base: Composite,
  guards: MemberGuards,
  { hierarchy }: GuardInputs,
): Hiding | undefined {
  const bases = base.isInterface ? hierarchy.conformersOf(base) : [base];
  const hidesIt = (hiding: Hiding | undefined): boolean =>
    hiding !== undefined &&
    !["open", "presumed"].includes(
      hiding.opennessOf(({ interfaces }) => interfaces?.some((it) => conformsTo(it, base)) ?? true),
    );
  return bases.map((it) => guards.hidingOf(it)).find(hidesIt) ?? guards.hidingOf(attachment);
}

/** An attachment may only ask for an entitlement that a member of its base has. */
function entitlementOn(
  base: Composite,
  baseGuards: readonly Entitlement[],
  guards: MemberGuards,
): Entitlement | undefined {
  const { levels } = guards;
  if (base.known !== undefined || !guards.isOld(base.module)) return levels.find(base) ?? baseGuards[0];
  const entitlement = base.isInterface ? levels.ofDelegates([base]) : levels.ofOwner(base);
  if (baseGuards.includes(entitlement)) return entitlement;
  guards.plans.of(base.module).anchors.set(base, entitlement);
  return entitlement;
}
