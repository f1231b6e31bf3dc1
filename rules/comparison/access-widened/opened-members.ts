/** Members that both versions have, and that somebody can use now who could not before. */
import type { Access } from "../../../src/analysis/changes/access/access.js";
import { delegatesOf, isNewEntitlement } from "../../../src/analysis/changes/access/delegates.js";
import type { Pair } from "../../../src/analysis/changes/comparison.js";
import { keysTo, requiredBy, satisfies, spelled } from "../../../src/analysis/changes/entitlement-sets.js";
import type { Hiding } from "../../../src/analysis/exposure/hiding.js";
import { isOutward, outwardMembersOf } from "../../../src/analysis/exposure/restrictions.js";
import { isFirm, showsMember, type View } from "../../../src/analysis/exposure/views.js";
import { onlyWraps } from "../../../src/analysis/exposure/wrappers.js";
import type { Evidence } from "../../../src/engine/rule.js";
import { ancestryOf, requirementsOf } from "../../../src/semantics/conformances.js";
import { findMember } from "../../../src/semantics/members.js";
import type { Composite, Member } from "../../../src/semantics/model.js";
import { accessOf, asItWas, howToReach, nameOn, remedyFor, restrictions, verbFor, wayIn } from "./phrases.js";
import type { Gain } from "./phrases.js";

interface Subject {
  readonly access: Access;
  readonly types: Pair<Composite>;
  readonly member: Member;
  readonly former: Member;
}

interface Opening {
  /** "Anyone", "Anyone who owns a `Vault`". */
  readonly who: string;
  readonly how: string;
  /** What kept them out. */
  readonly before: string;
  readonly remedy: string;
  readonly related: readonly Evidence[];
  /** They work on a struct of their own. */
  readonly isCopy?: boolean;
  /** What they could use already: a function that only calls that gives them nothing. */
  readonly had?: (former: Member) => boolean;
}

export function* openedMembers(access: Access, types: Pair<Composite>): Iterable<Gain> {
  for (const member of outwardMembersOf(types.after).filter(({ known }) => !known)) {
    const former = access.comparison.formerMember(member, types.after);
    const subject = former && { access, types, member, former };
    const opening = subject && openingOf(subject);
    const harm = opening && (opening.isCopy ? access.harmOfCopy(member) : access.harmOf(member));
    if (!harm || onlyRepeats(subject, opening) || access.strangers.after.cannotPayFor(member)) continue;
    const { who, how, before, remedy, related } = opening;
    const message = `${who} can now ${verbFor(member)} ${nameOn(types.after, member)}${how}, and it ${harm}. ${before} ${remedy}`;
    yield { member, module: member.module, at: member.node.name, message, related };
  }
}

function openingOf(subject: Subject): Opening | undefined {
  const { member, former } = subject;
  if (!isOutward(former)) return fromInside(subject);
  if (requiredBy(member).names.length > 0) return toDelegate(subject);
  // A standard decides the access of what it requires.
  if (requirementsOf(member).some(({ known }) => known)) return undefined;
  return requiredBy(former).names.length > 0 ? guardDropped(subject) : restrictionLost(subject);
}

function onlyRepeats({ access, types, member, former }: Subject, { had }: Opening): boolean {
  const couldUse = (it: Member | undefined): boolean =>
    it !== undefined && it !== former && (access.strangers.before.canUse(types.before, it) || had?.(it) === true);
  const wasAllowed = (callee: Member): boolean => couldUse(access.comparison.formerMember(callee, types.after));
  return access.effectOf(member) !== undefined && onlyWraps(member, wasAllowed);
}

function toAnyone({ access, types }: Subject, before: string, related: readonly Evidence[]): Opening {
  const route = access.strangers.after.routes.get(types.after);
  const [how, remedy] = [howToReach(types.after, route), remedyFor(types.after)];
  return { who: "Anyone", how, before, remedy, related: [...related, ...wayIn(route)] };
}

/** `access(Owner)` to `access(all)`. Files that we do not see may publish the type. */
function guardDropped(subject: Subject): Opening {
  return toAnyone(subject, `It was ${accessOf(subject.former)}.`, [asItWas(subject.former)]);
}

/** `access(contract)` to `access(all)`, or to an entitlement that an owner gives themselves. */
function fromInside(subject: Subject): Opening | undefined {
  const { access, types, member, former } = subject;
  const strangers = access.strangers.after;
  const base = {
    how: "",
    before: `It was ${accessOf(former)}.`,
    remedy: "Narrow it again.",
    related: [asItWas(former)],
  };
  const isOpen = requiredBy(member).names.length === 0;
  if (isOpen && (strangers.routes.has(types.after) || types.after.isInterface))
    return toAnyone(subject, base.before, base.related);
  if (strangers.canOwn(types.after))
    return {
      ...base,
      who: `Anyone who owns a \`${types.after.name}\``,
      isCopy: types.after.compositeKind === "struct",
    };
  const delegate = delegatesOf(access.comparison, types).find(
    ({ key, evidence }) => evidence && satisfies(key, requiredBy(member)),
  );
  if (delegate) return { ...base, who: `A delegate who held \`${delegate.held}\`` };
  return isOpen && access.isLent(types.after) ? { ...base, who: "Whoever was given a capability" } : undefined;
}

/** `pub`, but left out of `&T{I}`, to `access(all)`. */
function restrictionLost(subject: Subject): Opening | undefined {
  const { access, types, former } = subject;
  const { guards } = access.comparison.before;
  if (types.before.compositeKind === "attachment")
    return viewWidened(subject, guards.plannedFor(former)?.evidence ?? []);
  const verdict = guards.verdictsOn(types.before)?.get(former);
  const hiding = guards.hidingOf(types.before);
  if (!hiding || verdict?.kind !== "closed" || verdict.isReadable) return undefined;
  const { views, delegations } = hiding.exposure;
  const ofStrangers = isInDoubt(subject, hiding) ? [] : hiding.evidence.filter((view) => views.includes(view));
  const ofDelegates = delegations.filter((view) => wasDelegatedWithout(subject, view, views.length === 0));
  return viewWidened(subject, ofStrangers) ?? delegationWidened(subject, ofDelegates);
}

function leftOutBy({ what }: View): string {
  return `Before, ${what} left it out, and a reference could not be cast down.`;
}

function viewWidened(subject: Subject, views: readonly View[]): Opening | undefined {
  const [view] = views;
  const isInReach = subject.access.strangers.after.routes.has(subject.types.after);
  return view && isInReach ? toAnyone(subject, leftOutBy(view), restrictions(views)) : undefined;
}

function delegationWidened({ types }: Subject, [view]: readonly View[]): Opening | undefined {
  const how = ` by casting their reference to \`&${types.after.name}\``;
  const remedy = remedyFor(types.after);
  return view && { who: "A delegate", how, before: leftOutBy(view), remedy, related: restrictions([view]) };
}

/** A signature only shows that some conformer is delegated so, and counts where nothing else is known of the type. */
function wasDelegatedWithout({ access, former }: Subject, view: View, isAllThatIsKnown: boolean): boolean {
  if (showsMember(view, former.name)) return false;
  return isFirm(view) || (isAllThatIsKnown && !access.comparison.before.reach.isReached(former));
}

/** Where nothing shows how a type is published, an author who leaves an interface open may know that it was. */
function isInDoubt({ access, types, former }: Subject, hiding: Hiding): boolean {
  const { views, delegations } = hiding.exposure;
  if (!hiding.isGuess || views.length === 0 || views.some(({ source }) => source !== "assumed")) return false;
  if (hiding.publicInterfaces.some(({ known }) => !known)) return false;
  if (!access.strangers.before.canOwn(types.before) && hiding.publicInterfaces.length === 0) return true;
  const delegated = delegations.flatMap(({ interfaces = [], isCapability }) => (isCapability ? interfaces : []));
  return ancestryOf(types.before).interfaces.some((it) => !delegated.includes(it) && findMember(it, former.name));
}

/** `access(Owner)` to `access(Withdraw)`, or an owner's function under the entitlement of a delegate. */
function toDelegate(subject: Subject): Opening | undefined {
  const { access, types, member, former } = subject;
  if (access.strangers.before.canUse(types.before, former)) return undefined;
  const delegates = delegatesOf(access.comparison, types);
  // From a delegate's entitlement to one that nobody is seen to be given.
  const isTightened = delegates.some(
    (it) => it.isHandedOut && it.couldUse(former) && !satisfies(it.key, requiredBy(member)),
  );
  const delegate = delegates.find(
    (it) => !it.couldUse(former) && satisfies(it.key, requiredBy(member)) && (it.isHandedOut || !isTightened),
  );
  const held = delegate?.held ?? (isTightened ? undefined : strayKeyTo(subject));
  if (!held) return undefined;
  return {
    who: `A delegate who held \`${held}\``,
    how: "",
    before:
      delegate?.formerKey || !delegate
        ? `It was ${accessOf(former)}.`
        : `That type left it out, but \`auth(${spelled(delegate.key)})\`, which its holder now needs, opens it.`,
    remedy: "Give it an entitlement that such a delegate lacks.",
    related: [delegate?.evidence ?? asItWas(former)],
    had: (it) => delegate?.couldUse(it) === true,
  };
}

/** `access(Owner)` to `access(Owner | Operator)`, where `Operator` was declared and guarded nothing on this type. */
function strayKeyTo({ access, member, former }: Subject): string | undefined {
  const was = requiredBy(former);
  const added = requiredBy(member).anyOf ? keysTo(requiredBy(member)) : [];
  const key = added.find(
    (it) => !satisfies(it, was) && !it.names.some((name) => isNewEntitlement(access.comparison, name)),
  );
  return key && `auth(${spelled(key)})`;
}
