/** Decides the access that each member needs so that a downcast gives strangers nothing new. */
import { append } from "../../semantics/facts.js";
import { isLanguageName } from "../../semantics/known.js";
import {
  findMember,
  qualifiedNameOf,
  routineOfMember,
  visibilityOf,
  writtenGuardOf,
  yieldOf,
  type Guard,
} from "../../semantics/members.js";
import type { Composite, Entitlement, Member, Variable, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isResource } from "../../semantics/types.js";
import { searchByKey } from "../../syntax/indexes.js";
import { isSelf, receiverOf } from "../../syntax/queries.js";
import type { Analysis } from "../analysis.js";
import { declaredOwnersEntitlementOf, proofParametersOf, withdrawOf } from "./proof-parameters.js";
import { hidingOf, isSettable, opensSetter, onlyUsesWhatIsOpen, type Hiding } from "./hidden-members.js";
import { outwardMembersOf, restrictionOf } from "./powers.js";
import type { View } from "./reach.js";
import { membersWithReferences } from "../entitlements/references.js";

export interface GuardedMember {
  readonly member: Member;
  readonly entitlement: Entitlement;
  readonly why: string;
  readonly evidence: readonly View[];
  /** A `pub(set)` field that is harmless to read. */
  readonly isSetterOnly?: boolean;
}

/** A parameter whose type showed that the caller owns the value. */
export interface Proof extends GuardedMember {
  readonly parameter: Variable;
  readonly slot: WrittenSlot;
}

/** All that one file needs. It is applied whole. */
export interface GuardPlan {
  readonly module: Module;
  /** To be declared here. */
  readonly entitlements: Entitlement[];
  readonly members: GuardedMember[];
  readonly proofs: Proof[];
  /** Functions that an interface keeps inside the account, so that their owner needs another way to call them. */
  readonly standIns: GuardedMember[];
  readonly doubts: Set<string>;
  /** Plans of other files that hold the same members' requirements or implementers. */
  readonly partners: Set<GuardPlan>;
}

/** A hidden member that cannot be guarded. */
export interface Unguardable {
  readonly member: Member;
  readonly composite: Composite;
  /** The member that has to stay `access(all)`. */
  readonly obstacle: Member;
  readonly evidence: readonly View[];
}

const occurrencesOf = searchByKey((member: Member) => member);
const guardedRequirementsAmong = searchByKey(
  ({ node, owner }: Member) => node.access?.level === "entitled" && owner?.isInterface === true,
);

export function standInNameOf({ name }: Member): string {
  return `${name}AsOwner`;
}

export class Guards {
  readonly plans = new Map<Module, GuardPlan>();
  readonly unguardable = new Map<Module, Unguardable[]>();
  /** Those of them that the project's own types stand in the way of: a person has to decide. */
  readonly undecided: Unguardable[] = [];
  /** Hidden members that take the narrower access of an interface, in place of a guard. */
  readonly narrowed = new Map<Composite, Member[]>();
  readonly hidings = new Map<Composite, Hiding>();

  private readonly guarded = new Map<Member, GuardedMember>();
  private readonly declarers = new Map<Entitlement, GuardPlan>();
  private readonly named = new Map<Composite, Map<string, Entitlement>>();
  private readonly newNames = new Map<GuardPlan, Set<string>>();
  /** The plans that rest on what the references to a type say. */
  private readonly dependents = new Map<Composite, Set<GuardPlan>>();

  constructor(private readonly analysis: Analysis) {
    for (const module of analysis.modules) {
      for (const composite of module.isLegacy ? module.composites : []) {
        const exposure = analysis.reach.exposureOf(composite);
        const hiding = exposure && hidingOf(composite, exposure);
        if (hiding) this.hidings.set(composite, hiding);
      }
    }
    for (const [composite, hiding] of this.hidings)
      for (const member of hiding.members) this.consider(composite, member, hiding);
    for (const module of analysis.modules)
      if (module.isLegacy) for (const member of membersWithReferences(module)) this.addProofs(member);
  }

  /** What a reference needs for a member once the fixes are applied. */
  guardOf(member: Member): Guard | undefined {
    const planned = this.guarded.get(member);
    if (planned) return { entitlements: [planned.entitlement], anyOf: false };
    if (member.known || !member.owner || member.node.access?.level === "entitled") return writtenGuardOf(member);
    if (visibilityOf(member.node) !== "all") return undefined;
    const [requirement] = guardedRequirementsAmong(this.analysis.hierarchy.familyOf(member), true);
    return requirement && writtenGuardOf(requirement);
  }

  plannedFor(member: Member): GuardedMember | undefined {
    return this.guarded.get(member);
  }

  /** The plan that declares an entitlement that does not exist yet. */
  declarerOf(entitlement: Entitlement): GuardPlan | undefined {
    return this.declarers.get(entitlement);
  }

  /** The plans whose evidence is lost when a reference to one of these types loses its restriction. */
  plansResting(on: readonly Composite[]): GuardPlan[] {
    return [...new Set(on.flatMap((composite) => [...(this.dependents.get(composite) ?? [])]))];
  }

  isHidden(member: Member): boolean {
    const hiding = member.owner && this.hidings.get(member.owner);
    return hiding !== undefined && occurrencesOf(hiding.members, member).length > 0;
  }

  private consider(composite: Composite, member: Member, hiding: Hiding): void {
    const { hierarchy, powers, reach } = this.analysis;
    if (member.known || this.guardOf(member) !== undefined) return this.dependOn(composite, member);
    // An entitlement in the contract shows that its `access(all)` members have been looked at.
    const isDecided =
      member.node.access?.level === "all" &&
      [...(composite.container?.nested.values() ?? [])].some(({ kind }) => kind === "entitlement");
    if (isDecided || !powers.ofMember(member) || this.analysis.isDeclaredOpen(member.module, member.node.start)) return;
    if (onlyUsesWhatIsOpen(this.analysis, member, hiding)) return;
    // A field that strangers could read is hidden only where they could not set it.
    const isReadable = hiding.isOpen(member.name);
    const family = hierarchy.familyOf(member).filter((it) => !isReadable || isSettable(it));
    const narrower = family.filter(({ node, owner }) => owner?.isInterface && visibilityOf(node) !== "all");
    if (narrower.length > 0 && !this.outgrows(member, family, narrower)) return this.narrow(composite, member, hiding);
    const isPublished = ({ owner, name }: Member): boolean => {
      const exposure = owner && reach.exposureOf(owner);
      const opens = (view: View): boolean =>
        isReadable ? opensSetter(view, name) : view.interfaces?.some((it) => findMember(it, name)) === true;
      // What is merely assumed to be open gives way to what is seen to be hidden.
      return (
        exposure?.open.has(name) === true && exposure.views.some((view) => view.source !== "assumed" && opens(view))
      );
    };
    const obstacle = family.find((it) => it.known) ?? family.find(isPublished);
    if (obstacle) {
      const open = { member, composite, obstacle, evidence: hiding.evidence };
      if (!obstacle.known) this.undecided.push(open);
      return append(this.unguardable, composite.module, open);
    }

    const entitlement = this.entitlementFor(composite, member, family);
    const why = `${hiding.evidence[0]?.what ?? "a restricted type"} leaves it out, and it ${this.analysis.effects.ofMember(member) ? "has an effect" : member.node.access?.level === "pub(set)" ? "can be set" : "yields a power"}`;
    const plans = family.map((relative) => {
      const isSetterOnly = isSettable(member) && (isReadable || !powers.ofYield(member));
      const guarded = { member: relative, entitlement, why, evidence: hiding.evidence, isSetterOnly };
      this.guarded.set(relative, guarded);
      const plan = this.planOf(relative.module);
      plan.members.push(guarded);
      if (hiding.doubt) plan.doubts.add(`\`${composite.name}\`: ${hiding.doubt}`);
      if (narrower.includes(relative)) {
        plan.doubts.add(
          `\`${qualifiedNameOf(relative)}\` was access(${visibilityOf(relative.node)}), and whoever holds an entitled reference of that type can now call it too`,
        );
      }
      if (
        relative.owner &&
        !relative.owner.isInterface &&
        !this.isHidden(relative) &&
        reach.isReached(relative) &&
        !isReadable
      ) {
        plan.doubts.add(
          `\`${relative.owner.name}.${relative.name}\` was open, and is closed because it shares an interface with \`${composite.name}\``,
        );
      }
      return plan;
    });
    const [hub, ...others] = new Set([...plans, this.declarers.get(entitlement) ?? []].flat());
    for (const plan of others) {
      hub?.partners.add(plan);
      if (hub) plan.partners.add(hub);
    }
    this.dependOn(composite, member);
  }

  /** Whether a member must stay usable from outside although one of its interfaces keeps it in. Otherwise interface-access narrows it. */
  private outgrows(member: Member, family: readonly Member[], narrower: readonly Member[]): boolean {
    const { reach } = this.analysis;
    const isUsedPublicly = (requirement: Member): boolean =>
      family.some(
        ({ owner }) =>
          owner &&
          reach.exposureOf(owner)?.views.some(({ interfaces }) => interfaces?.some((it) => it === requirement.owner)),
      ) &&
      family
        .flatMap((it) => this.analysis.usesOf(it))
        .some(
          ({ receiver }) =>
            receiver.kind === "reference" && restrictionOf(receiver)?.some((it) => it === requirement.owner),
        );
    if (narrower.some((it) => it.known !== undefined || isUsedPublicly(it))) return false;
    const isDelegated = family.some(({ node, owner }) => owner?.isInterface && visibilityOf(node) === "all");
    return isDelegated || this.analysis.usesOf(member).some(({ module }) => !module.contract);
  }

  private narrow(composite: Composite, member: Member, { evidence }: Hiding): void {
    append(this.narrowed, composite, member);
    const isCalledByOwner =
      member.node.kind === "function" && this.analysis.usesOf(member).some(({ module }) => !module.contract);
    if (!isCalledByOwner || member.owner !== composite || composite.members.has(standInNameOf(member))) return;
    const plan = this.planOf(member.module);
    const why = "its interface keeps it inside the account, and its owner calls it from outside";
    plan.standIns.push({ member, entitlement: this.ownersEntitlement(composite), why, evidence });
    this.restOn(composite, plan);
  }

  private dependOn(composite: Composite, member: Member): void {
    const plan = this.guarded.has(member) ? this.plans.get(member.module) : undefined;
    if (plan) this.restOn(composite, plan);
  }

  private restOn(composite: Composite, plan: GuardPlan): void {
    if (this.dependents.get(composite)?.has(plan)) return;
    const views = this.analysis.reach.exposureOf(composite)?.views ?? [];
    const interfaces = views.flatMap((view) => view.interfaces ?? []).filter((it) => !it.known);
    for (const type of [composite, ...interfaces])
      this.dependents.set(type, (this.dependents.get(type) ?? new Set<GuardPlan>()).add(plan));
  }

  /** One for each set of interfaces that a member can be delegated through, and one for what only the owner could do. */
  private entitlementFor(composite: Composite, member: Member, family: readonly Member[]): Entitlement {
    const interfaces = family.flatMap(({ owner }) => (owner?.isInterface ? [owner] : []));
    if (interfaces.length === 0) return standardEntitlementFor(composite, member) ?? this.ownersEntitlement(composite);
    // The first interface is the one that the others can import.
    const order = (it: Composite): number => this.analysis.modules.indexOf(it.module);
    const [first = composite] = interfaces.sort((a, b) =>
      a.module === b.module ? a.node.start - b.node.start : order(a) - order(b),
    );
    const names = interfaces.map(({ name }) => name.replace(/^I(?=[A-Z][a-z])|Interface$/g, "") || name);
    return this.declare(
      first,
      interfaces.map(({ qualifiedName }) => qualifiedName).join(),
      `Use${[...new Set(names)].join("Or")}`,
    );
  }

  private ownersEntitlement(composite: Composite): Entitlement {
    return this.declare(composite, composite.qualifiedName, `Manage${composite.name}`);
  }

  private declare(near: Composite, key: string, base: string): Entitlement {
    const { container, module } = near;
    const home = container ?? near;
    const own = this.named.get(home) ?? new Map<string, Entitlement>();
    const known = own.get(key);
    if (known) return known;
    const plan = this.planOf(module);
    const taken = this.newNames.get(plan) ?? new Set<string>();
    const isTaken = (name: string): boolean =>
      isLanguageName(name) ||
      home.nested.has(name) ||
      home.members.has(name) ||
      taken.has(name) ||
      module.importsNamed(name).length > 0;
    let name = base;
    for (let n = 2; isTaken(name); n++) name = `${base}${n}`;
    const entitlement: Entitlement = { kind: "entitlement", name, container, isMapping: false };
    this.named.set(home, own.set(key, entitlement));
    this.declarers.set(entitlement, plan);
    plan.entitlements.push(entitlement);
    this.newNames.set(plan, taken.add(name));
    return entitlement;
  }

  private planOf(module: Module): GuardPlan {
    let plan = this.plans.get(module);
    if (!plan)
      this.plans.set(
        module,
        (plan = {
          module,
          entitlements: [],
          members: [],
          proofs: [],
          standIns: [],
          doubts: new Set(),
          partners: new Set(),
        }),
      );
    return plan;
  }

  private addProofs(member: Member): void {
    const { module } = member;
    for (const { parameter, slot, composite, delegated } of proofParametersOf(this.analysis, this.hidings, member)) {
      const hiding = this.hidings.get(composite);
      const entitlement = this.proofEntitlement(composite, delegated);
      const plan = this.planOf(module);
      const source = hiding?.evidence[0]?.what ?? "a public capability";
      const why = `its parameter \`${parameter.name.text}\` proved ownership, since ${source} gave strangers only a narrower reference`;
      plan.proofs.push({ member, parameter, slot, entitlement, why, evidence: hiding?.evidence ?? [] });
      if (hiding?.doubt) plan.doubts.add(`\`${composite.name}\`: ${hiding.doubt}`);
      const declarer = this.declarers.get(entitlement);
      if (declarer && declarer !== plan) {
        plan.partners.add(declarer);
        declarer.partners.add(plan);
      }
      if (hiding) this.restOn(composite, plan);
    }
  }

  private proofEntitlement(composite: Composite, delegated: Composite | undefined): Entitlement {
    if (!delegated)
      return withdrawOf(composite) ?? declaredOwnersEntitlementOf(composite) ?? this.ownersEntitlement(composite);
    const existing = outwardMembersOf(delegated)
      .map((it) => this.guardOf(it)?.entitlements[0])
      .find((it) => it !== undefined);
    return existing ?? this.declare(delegated, delegated.qualifiedName, `Use${delegated.name}`);
  }
}

/** A function that does no more than hand out what the standard's `withdraw` gives it takes the same entitlement. */
function standardEntitlementFor(composite: Composite, member: Member): Entitlement | undefined {
  const standard = withdrawOf(composite);
  const routine = routineOfMember(member);
  if (!standard || !routine || !isResource(yieldOf(member))) return undefined;
  const ownCalls = routine.calls.filter(({ node }) => isSelf(receiverOf(node) ?? node));
  const withdraws = ownCalls.some(({ callee }) => callee?.kind === "member" && callee.name === "withdraw");
  const writesFields = routine.writes.some(({ target }) => target.kind !== "identifier");
  return withdraws && !writesFields ? standard : undefined;
}
