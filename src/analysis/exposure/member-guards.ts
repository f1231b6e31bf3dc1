/** Decides the access that each member and each reference type needs, so that a downcast gives nobody anything new. */
import { ancestryOf, conformsTo, conformsToKnown, requirementsOf } from "../../semantics/conformances.js";
import { knownEntitlement } from "../../semantics/known.js";
import {
  qualifiedNameOf,
  routineOfMember,
  visibilityOf,
  writtenGuardOf,
  resultTypeOf,
  type Guard,
} from "../../semantics/members.js";
import type { Composite, Entitlement, Member } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isResource } from "../../semantics/types.js";
import { append } from "../../util/maps.js";
import { searchByKey } from "../../util/search.js";
import { isAgeless, showsItsAge } from "./age.js";
import { hidingOf, type Hiding } from "./hiding.js";
import { Levels } from "./levels.js";
import { isUsedByTransactions, mustStayCallable, narrowerAmong, standInNameOf } from "./narrower-interfaces.js";
import { Plans, type GuardedMember, type GuardPlan, type Guess } from "./plans.js";
import { isOutward, outwardMembersOf } from "./restrictions.js";
import { verdictOn, type Verdict, type VerdictInputs } from "./verdicts.js";
import { isFirm, isRestricted, isSettable, showsMember, showsSetter, type View } from "./views.js";
import { onlyWraps } from "./wrappers.js";

/** A hidden member that cannot be guarded. */
export interface Unguardable {
  readonly member: Member;
  readonly composite: Composite;
  /** The member that has to stay `access(all)`. */
  readonly obstacle: Member;
  readonly evidence: readonly View[];
}

export interface GuardInputs extends VerdictInputs {
  readonly modules: readonly Module[];
}

type Closed = Verdict & { kind: "closed" };

const LONGEST_CHAIN = 200;

const guardedRequirementsAmong = searchByKey(
  ({ node, owner }: Member) => node.access?.level === "entitled" && owner?.isInterface === true,
);

export class MemberGuards {
  readonly plans = new Plans();
  readonly levels: Levels;
  readonly unguardable = new Map<Module, Unguardable[]>();
  /** Those of them that the project's own types stand in the way of: a person has to decide. */
  readonly undecided: Unguardable[] = [];
  /** Hidden members that take the narrower access of an interface, in place of a guard. */
  readonly narrowed = new Map<Composite, Member[]>();
  /** For each old type with a restricted view, on each of its public members. */
  readonly verdicts = new Map<Composite, ReadonlyMap<Member, Verdict>>();

  private readonly guarded = new Map<Member, GuardedMember>();
  private readonly hidings = new Map<Composite, Hiding | undefined>();
  private readonly pending = new Set<Composite>();
  /** Contracts that compile under both versions, and that an old link shows to be old. */
  private readonly agedByLinks = new Set<Module>();

  constructor(private readonly inputs: GuardInputs) {
    this.levels = new Levels(inputs.modules, this.plans, inputs.statements);
    const hasOldCode = inputs.modules.some(({ isLegacy }) => isLegacy);
    for (const { composites } of hasOldCode ? inputs.modules : [])
      for (const composite of composites) if (this.wasPublishedBefore(composite)) this.decideOn(composite);
  }

  hidingOf(composite: Composite): Hiding | undefined {
    if (!this.hidings.has(composite)) {
      const exposure = this.inputs.reach.exposureOf(composite);
      // Two types may lend each other. Until this one is known, none of its results counts as open.
      this.pending.add(composite);
      const views = exposure?.views.map((view) =>
        this.isOpenEverywhere(view.member) ? view : { ...view, isPartial: true },
      );
      this.pending.delete(composite);
      this.hidings.set(composite, exposure && views && hidingOf(composite, { ...exposure, views }));
    }
    return this.hidings.get(composite);
  }

  isOld(module: Module): boolean {
    return module.isLegacy || this.agedByLinks.has(module);
  }

  /** What a reference needs for a member once the fixes are applied. */
  guardOf(member: Member): Guard | undefined {
    const planned = this.guarded.get(member);
    if (planned) return { entitlements: [planned.entitlement, ...(planned.further ?? [])], anyOf: false };
    if (member.known || !member.owner || member.node.access?.level === "entitled") return writtenGuardOf(member);
    if (visibilityOf(member.node) !== "all") return undefined;
    const [requirement] = guardedRequirementsAmong(this.inputs.hierarchy.familyOf(member), true);
    return requirement && writtenGuardOf(requirement);
  }

  /** The least that meets its guard. */
  entitlementsOf(member: Member): readonly Entitlement[] {
    const guard = this.guardOf(member);
    return (guard?.anyOf ? guard.entitlements.slice(0, 1) : guard?.entitlements) ?? [];
  }

  plannedFor(member: Member): GuardedMember | undefined {
    return this.guarded.get(member);
  }

  /** Adds a guard to its file's plan, in place of any that the member had there. */
  plan(guarded: GuardedMember): GuardPlan {
    const plan = this.plans.of(guarded.member.module);
    const earlier = this.guarded.get(guarded.member);
    if (earlier) plan.members[plan.members.indexOf(earlier)] = guarded;
    else plan.members.push(guarded);
    this.guarded.set(guarded.member, guarded);
    for (const it of [guarded.entitlement, ...(guarded.further ?? [])]) this.needDeclaration(plan, it);
    return plan;
  }

  needDeclaration(plan: GuardPlan, entitlement: Entitlement): void {
    const declarer = this.levels.declarerOf(entitlement);
    if (declarer && declarer !== plan) plan.partners.add(declarer);
  }

  /**
   * Notes that a plan was worked out from a type's views, which must stay until it is applied, and whether those were
   * guessed.
   */
  rest(plan: GuardPlan, hiding: Hiding): Guess | undefined {
    const { composite, publicInterfaces: interfaces } = hiding;
    if (!this.plans.restingOn([composite]).includes(plan))
      this.plans.rest(plan, [composite, ...interfaces.filter(({ known }) => !known)]);
    if (ancestryOf(composite).isIncomplete)
      plan.doubts.add(`an interface of \`${composite.name}\` cannot be found, and may require a member to stay public`);
    return hiding.isGuess ? guessIn(plan, hiding) : undefined;
  }

  /** What `borrowKitty` shows adds to what `borrowNFT` does only if every collection that has the one has the other. */
  private isOpenEverywhere(lender: Member | undefined): boolean {
    if (!lender?.owner || lender.owner.compositeKind === "contract") return true;
    const { owner, name } = lender;
    const holders = owner.isInterface ? this.inputs.hierarchy.conformersOf(owner) : [owner];
    return holders.every((holder) => {
      if (this.pending.has(holder) || this.pending.size > LONGEST_CHAIN) return false;
      const openness = this.hidingOf(holder)?.opennessOf((view) => showsMember(view, name)) ?? "open";
      return openness === "open" || openness === "presumed";
    });
  }

  private wasPublishedBefore(composite: Composite): boolean {
    const { module } = composite;
    if (module.isLegacy || !isAgeless(module)) return module.isLegacy;
    const views = this.inputs.reach.exposureOf(composite)?.views ?? [];
    const isLinked = views.some((view) => view.source === "link" && isRestricted(view) && showsItsAge(view.module));
    if (isLinked) this.agedByLinks.add(module);
    return isLinked;
  }

  private decideOn(composite: Composite): void {
    const hiding = composite.compositeKind === "attachment" ? undefined : this.hidingOf(composite);
    if (!hiding) return;
    const members = outwardMembersOf(composite).filter(({ node, known }) => !known && visibilityOf(node) === "all");
    const verdicts = new Map(members.map((member) => [member, verdictOn(member, hiding, this.inputs)]));
    this.verdicts.set(composite, verdicts);
    for (const [member, verdict] of verdicts) {
      if (verdict.kind === "closed") this.close(member, verdict, hiding);
      if (verdict.kind !== "presumed") continue;
      const plan = this.plans.of(composite.module);
      this.rest(plan, hiding);
      guessIn(plan, hiding).leftOpen.push(member);
    }
  }

  private close(member: Member, verdict: Closed, hiding: Hiding): void {
    const { composite, evidence } = hiding;
    if (!this.guardOf(member)) {
      const family = this.inputs.hierarchy.familyOf(member).filter((it) => !verdict.isReadable || isSettable(it));
      if (narrowerAmong(family).length > 0 && !mustStayCallable(member, family, this.inputs))
        return this.narrow(member, hiding);
      const obstacle = family.find(({ known }) => known) ?? family.find((it) => this.mustStayOpen(it, verdict, hiding));
      if (obstacle) {
        const open = { member, composite, obstacle, evidence };
        if (!obstacle.known) this.undecided.push(open);
        return append(this.unguardable, composite.module, open);
      }
      this.guardFamily(member, family, verdict, hiding);
    }
    if (!this.guarded.has(member)) return;
    const plan = this.plans.of(member.module);
    this.rest(plan, hiding)?.closed.push(member);
    if (verdict.isLost)
      plan.doubts.add(
        `strangers could use \`${qualifiedNameOf(member)}\` on some values and not on others, and now lose it on all`,
      );
  }

  /** Another type has the member from the same interface, and is seen to publish it. */
  private mustStayOpen({ owner, name }: Member, { isReadable }: Closed, { composite }: Hiding): boolean {
    if (!owner || owner === composite) return false;
    const shows = (view: View): boolean => (isReadable ? showsSetter(view, name) : showsMember(view, name));
    const openness = this.hidingOf(owner)?.opennessOf(shows) ?? "open";
    const views = this.inputs.reach.exposureOf(owner)?.views ?? [];
    return openness === "open" && views.some((view) => isFirm(view) && isRestricted(view) && shows(view));
  }

  /** A member, its requirements and their other implementers must all have one access. */
  private guardFamily(member: Member, family: readonly Member[], verdict: Closed, hiding: Hiding): void {
    const { composite, evidence } = hiding;
    const entitlement = this.entitlementFor(member, family, composite);
    const why = `${evidence[0]?.what ?? "a restricted type"} leaves it out, and it ${verdict.objection}`;
    const isSetterOnly =
      isSettable(member) && (verdict.isReadable || !this.inputs.harmlessness.objectionToYield(member));
    const plans = family.map((relative) => {
      const plan = this.plan({ member: relative, entitlement, why, evidence, isSetterOnly });
      const doubt = this.doubtAbout(relative, verdict, composite);
      if (doubt) plan.doubts.add(doubt);
      return plan;
    });
    this.plans.tie(plans);
  }

  private doubtAbout(relative: Member, { isReadable }: Closed, composite: Composite): string | undefined {
    const { owner, name, node } = relative;
    if (owner?.isInterface && visibilityOf(node) !== "all")
      return `\`${qualifiedNameOf(relative)}\` was access(${visibilityOf(node)}), and whoever holds an entitled reference of that type can now call it too`;
    if (!owner || owner.isInterface || owner === composite || isReadable) return undefined;
    const isHidden = this.hidingOf(owner)?.opennessOf((view) => showsMember(view, name)) === "hidden";
    return !isHidden && this.inputs.reach.isReached(relative)
      ? `\`${owner.name}.${name}\` was open, and is closed because it shares an interface with \`${composite.name}\``
      : undefined;
  }

  private entitlementFor(member: Member, family: readonly Member[], composite: Composite): Entitlement {
    const [first, ...others] = family.flatMap(({ owner }) => (owner?.isInterface ? [owner] : []));
    if (first) return this.levels.ofDelegates([first, ...others]);
    return withdrawWrappedBy(member, composite) ?? this.levels.ofOwner(composite);
  }

  private narrow(member: Member, hiding: Hiding): void {
    const { composite, evidence } = hiding;
    append(this.narrowed, composite, member);
    const isCalledByOwner = member.node.kind === "function" && isUsedByTransactions(member, this.inputs);
    if (!isCalledByOwner || member.owner !== composite || composite.members.has(standInNameOf(member))) return;
    const plan = this.plans.of(member.module);
    const why = "its interface keeps it inside the account, and its owner calls it from outside";
    plan.standIns.push({ member, entitlement: this.levels.ofOwner(composite), why, evidence });
    this.plans.rest(plan, [
      composite,
      ...hiding.publicInterfaces.filter((it) => !it.known && conformsTo(composite, it)),
    ]);
  }
}

function guessIn(plan: GuardPlan, { composite, publicInterfaces: interfaces }: Hiding): Guess {
  const guess = plan.guesses.get(composite) ?? { composite, interfaces, closed: [], leftOpen: [] };
  plan.guesses.set(composite, guess);
  return guess;
}

/** `batchWithdraw`, which calls only `withdraw` and what the standard makes public, takes the standard's entitlement. */
function withdrawWrappedBy(member: Member, composite: Composite): Entitlement | undefined {
  const standard = ["NonFungibleToken", "FungibleToken"].find((name) => conformsToKnown(composite, `${name}.Provider`));
  if (standard === undefined || !isResource(resultTypeOf(member))) return undefined;
  const calls = routineOfMember(member)?.calls ?? [];
  const withdraws = calls.some(({ callee }) => callee === composite.members.get("withdraw"));
  const isStandard = (callee: Member): boolean => requirementsOf(callee).some((it) => it.known && isOutward(it));
  return withdraws && onlyWraps(member, isStandard) ? knownEntitlement(`${standard}.Withdraw`) : undefined;
}
