/**
 * The access that a project needs after 1.0. The rule: where the old checker or runtime kept somebody from making a
 * value of one type out of what they held, and that type lets them do or prove anything, the new one still does.
 */
import { ancestryOf } from "../../semantics/conformances.js";
import { qualifiedNameOf, type Guard } from "../../semantics/members.js";
import type { Composite, Entitlement, Member, Slot, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { compositesOf, isAccount } from "../../semantics/types.js";
import { append } from "../../util/maps.js";
import { baseOf } from "../hierarchy.js";
import { makesLink, type Links, type PathUse } from "../links/links.js";
import { isUndecided } from "./age.js";
import { guardAttachment, markOfAttachment } from "./attachment-guards.js";
import type { Hiding } from "./hiding.js";
import { inputsOf, type Input } from "./inputs.js";
import { MemberGuards, type GuardInputs, type Unguardable } from "./member-guards.js";
import type { GuardedMember, GuardPlan } from "./plans.js";
import { outwardMembersOf, restrictionOf } from "./restrictions.js";
import {
  genericMark,
  hidingOfTypeAlone,
  isWholeToken,
  markingOf,
  type Mark,
  type Marking,
  type ProofInputs,
} from "./proofs.js";
import type { Verdict } from "./verdicts.js";

/**
 * A parameter or test that is left without an entitlement, although its old type refused the holders of a narrower
 * reference.
 */
export interface Waiver extends Input {
  readonly hiding: Hiding;
  /** Some strangers had this very type. Otherwise they had its interfaces without it. */
  readonly wasPublished: boolean;
}

export class Guards {
  /** The reference types through which old code takes values from outside. */
  readonly inputs = new Map<Slot, Input>();
  readonly waivers = new Map<Module, Waiver[]>();
  /** Members of attachments that need an entitlement which they cannot have. */
  readonly stuck = new Map<Module, Member[]>();

  private readonly proved = new Set<Slot>();
  private readonly members: MemberGuards;
  private isGenericMarkUsed: boolean | undefined;

  constructor(private readonly project: GuardInputs & { readonly links: Links }) {
    this.members = new MemberGuards(project);
    const old = project.modules.filter((module) => this.members.isOld(module));
    for (const { composites } of old) for (const composite of composites) this.addAttachment(composite);
    for (const input of old.flatMap((module) => inputsOf(module, project.links, project.reach)))
      if (this.members.isOld(input.slot.module)) this.inputs.set(input.slot, input);
    const proofInputs = this.proofInputs();
    for (const input of this.inputs.values()) this.addProofs(input, proofInputs);
  }

  get plans(): ReadonlyMap<Module, GuardPlan> {
    return this.members.plans.byModule;
  }

  get unguardable(): ReadonlyMap<Module, readonly Unguardable[]> {
    return this.members.unguardable;
  }

  get undecided(): readonly Unguardable[] {
    return this.members.undecided;
  }

  get narrowed(): ReadonlyMap<Composite, readonly Member[]> {
    return this.members.narrowed;
  }

  /** What a reference needs for a member once the fixes are applied. */
  guardOf(member: Member): Guard | undefined {
    return this.members.guardOf(member);
  }

  plannedFor(member: Member): GuardedMember | undefined {
    return this.members.plannedFor(member);
  }

  hidingOf(composite: Composite): Hiding | undefined {
    return this.members.hidingOf(composite);
  }

  /**
   * Whether each public member may stay `access(all)`. Undefined unless the type is old, and somebody held only a
   * restricted `&T{I}` of it.
   */
  verdictsOn(composite: Composite): ReadonlyMap<Member, Verdict> | undefined {
    return this.members.verdicts.get(composite);
  }

  isHidden(member: Member): boolean {
    const kind = member.owner && this.verdictsOn(member.owner)?.get(member)?.kind;
    return kind !== undefined && kind !== "open" && kind !== "presumed";
  }

  /** Written before 1.0, as far as the file, its project or a link to one of its types shows. */
  isOld(module: Module): boolean {
    return this.members.isOld(module);
  }

  /** The plan that declares an entitlement that does not exist yet. */
  declarerOf(entitlement: Entitlement): GuardPlan | undefined {
    return this.members.levels.declarerOf(entitlement);
  }

  /**
   * Whether the reference type must ask for an entitlement, so that it still refuses whom it refused: `seat: &Seat` did
   * not take a `&Seat{SeatPublic}`.
   */
  isProof(slot: Slot): boolean {
    return this.proved.has(slot);
  }

  /** The plans whose evidence is lost when a reference to one of these types loses its restriction, or one of these links is rewritten. */
  plansResting(on: readonly (Composite | PathUse)[]): GuardPlan[] {
    return this.members.plans.restingOn(on);
  }

  /** The entitlements for all that the holder of an old reference type could do and prove. */
  heldThrough(slot: WrittenSlot, restriction: readonly Composite[] | undefined): Entitlement[] {
    const named = compositesOf(slot.target);
    const isCastable = slot.wasCastable && !restriction;
    const conformers = (isCastable ? named : []).flatMap((it) =>
      this.project.hierarchy.conformersOf(it).filter(({ module }) => !it.known || module === slot.module),
    );
    const types = restriction ?? [...named, ...conformers];
    const isMarked = (isCastable || types.some(isWholeToken)) && this.usesGenericMark();
    return [...new Set([...types.flatMap((it) => this.entitlementsOn(it)), ...(isMarked ? [genericMark()] : [])])];
  }

  /** The same, with what the contract itself could use through it: `access(contract)` members of its interfaces. */
  usableThrough(slot: WrittenSlot, restriction: readonly Composite[] | undefined): Entitlement[] {
    const members = (restriction ?? compositesOf(slot.target)).flatMap((it) => [...it.members.values()]);
    return [...this.heldThrough(slot, restriction), ...members.flatMap((it) => this.members.entitlementsOf(it))];
  }

  private entitlementsOn(type: Composite): Entitlement[] {
    return [
      ...outwardMembersOf(type).flatMap((member) => this.members.entitlementsOf(member)),
      ...[type, ...ancestryOf(type).interfaces].flatMap((it) => this.members.levels.find(it) ?? []),
    ];
  }

  private usesGenericMark(): boolean {
    const isMarked = ({ granted, target }: WrittenSlot): boolean =>
      granted.includes(genericMark()) && target.kind !== "array" && target.kind !== "dictionary";
    return (this.isGenericMarkUsed ??=
      [...this.plans.values()].some(({ proofs }) => proofs.some(({ entitlement }) => entitlement === genericMark())) ||
      this.project.modules.some(({ slots }) => slots.some(isMarked)));
  }

  private addAttachment(attachment: Composite): void {
    const base = baseOf(attachment);
    if (!base) return;
    for (const member of guardAttachment(attachment, base, this.members, this.project, () => this.entitlementsOn(base)))
      append(this.stuck, attachment.module, member);
    const plan = this.plans.get(attachment.module);
    const anchoring = this.plans.get(base.module);
    if (plan && anchoring && anchoring !== plan) plan.partners.add(anchoring);
  }

  private proofInputs(): ProofInputs {
    const { modules, hierarchy, reach, links } = this.project;
    const isProvider = ({ known }: Composite): boolean => known?.endsWith("FungibleToken.Provider") === true;
    let lendsProvider: boolean | undefined;
    return {
      hierarchy,
      reach,
      levels: this.members.levels,
      hidingOf: (composite) => this.hidingOf(composite),
      isOld: (module) => this.isOld(module),
      entitlementsOf: (member) => this.members.entitlementsOf(member),
      lendsProvider: () =>
        (lendsProvider ??= modules
          .flatMap((module) => links.usesIn(module).filter(makesLink))
          .some(({ references }) => references.some((it) => restrictionOf(it)?.some(isProvider)))),
    };
  }

  private addProofs(input: Input, proofInputs: ProofInputs): void {
    const { slot, member, at } = input;
    const { module } = slot;
    if (slot.granted.length > 0 || isAccount(slot.target) || !isUndecided(member)) return;
    if (this.project.statements.isDeclaredOpen(module, at.start)) return;
    const attachment = slot.target.kind === "composite" ? slot.target : undefined;
    const base = attachment && baseOf(attachment);
    const { marks, waived }: Marking = base
      ? { marks: markOfAttachment(attachment, base, this.members, this.project) }
      : markingOf(slot, proofInputs);
    const hiding = waived ?? (marks.length === 0 && !input.isTest ? hidingOfTypeAlone(slot, proofInputs) : undefined);
    if (hiding) append(this.waivers, module, { ...input, hiding, wasPublished: waived !== undefined });
    for (const mark of marks) this.addProof(input, mark);
  }

  private addProof(input: Input, { entitlement, hiding, isLost }: Mark): void {
    const plan = this.members.plans.of(input.slot.module);
    const lower = hiding?.evidence[0]?.what ?? "a public capability";
    const why = `${input.isTest ? "this test failed for" : `\`${qualifiedNameOf(input.member)}\` did not take`} the narrower reference that ${lower} gave`;
    this.proved.add(input.slot);
    plan.proofs.push({ ...input, entitlement, why, evidence: hiding?.evidence ?? [] });
    if (isLost) plan.doubts.add(`holders of a public capability can no longer pass it to \`${input.member.name}\``);
    this.members.needDeclaration(plan, entitlement);
    this.members.plans.rest(plan, input.refusers ?? []);
    // Later runs see the declared entitlement, so only the plan that declares it has to come before the restrictions
    // go.
    const declarer = this.declarerOf(entitlement);
    if (hiding && declarer) this.members.rest(declarer, hiding);
  }
}
