/** The least entitlements that make every use of every reference in the project work. */
import { recordFlow } from "../../semantics/checker/flow.js";
import { append } from "../../semantics/facts.js";
import { builtins, knownEntitlement } from "../../semantics/known.js";
import { visibilityOf, yieldOf, type Guard } from "../../semantics/members.js";
import type { Composite, Entitlement, Member, Slot, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isSubtype } from "../../semantics/subtyping.js";
import { compositesOf, isAccount, referenceIn, referencesIn, unwrapped } from "../../semantics/types.js";

import { isWithin } from "../../syntax/queries.js";
import { merged, overlapping } from "../../syntax/spans.js";
import type { Expression } from "../../syntax/tree.js";
import { isMutator } from "../effects/effects.js";
import { coarseEntitlements, compareEntitlements, isCoarse, orCoarser } from "./account-entitlements.js";
import type { Analysis } from "../analysis.js";
import { accountDemandsOf } from "../links/link-demands.js";
import { makesLink } from "../links/links.js";
import { perModule } from "../memo.js";
import { outwardMembersOf, restrictionOf } from "../exposure/powers.js";
import { membersWithReferences, usesThroughReferences } from "./references.js";
import { isDisjunction, isPartOfAccount, leavesOf, SlotGraph, type Cause, type Refusal } from "./slot-graph.js";
import { downcastsOfStored } from "./stored-casts.js";
import { UntypedReferences } from "./untyped-references.js";

function isMutatedAt(module: Module, { parent }: Expression): boolean {
  const member = parent?.kind === "member" ? module.memberAt(parent) : undefined;
  return member !== undefined && isMutator(member);
}

const writtenPlacesIn = perModule(({ facts }) => merged(facts.writes.map(({ target }) => target)));

interface Demand {
  readonly slot: Slot;
  readonly guard: Guard;
  readonly cause: Cause;
}

export class Entitlements {
  readonly graph = new SlotGraph();
  /** By the module of the use. */
  readonly refusals = new Map<Module, Refusal[]>();
  /** The slots that get what their old type allowed, with the link or member whose old form says so. */
  readonly heirs = new Map<Slot, object>();
  /** What a failable cast is made from: given less than the cast asks for, it would compile and fail. */
  readonly castSources = new Map<Slot, Slot[]>();

  readonly untyped: UntypedReferences;

  private readonly changed = new Map<Module, Slot[]>();

  constructor(private readonly analysis: Analysis) {
    const demands: Demand[] = [];
    for (const module of analysis.modules) this.connect(module, demands);
    this.untyped = new UntypedReferences(analysis.modules);
    for (const slot of this.untyped.deadEnds) this.graph.barriers.set(slot, "untyped");
    for (const [slot, { entries }] of this.untyped.passages)
      for (const { reference } of entries) this.graph.connect(reference.slot, slot);
    for (const slot of downcastsOfStored(analysis.modules, this.graph)) this.graph.barriers.set(slot, "stored");
    this.graph.markCoarse(this.coarseSources());
    for (const module of analysis.modules) this.collectUses(module, demands);
    for (const plan of analysis.guards.plans.values()) {
      for (const { slot, entitlement, parameter } of plan.proofs)
        this.graph.require(slot, entitlement, { module: plan.module, at: parameter.name });
    }
    // A choice comes last, because what is certain may satisfy it already.
    const isChoice = ({ slot, guard }: Demand): boolean => guard.anyOf && !this.graph.isCoarse(slot);
    for (const demand of demands) if (!isChoice(demand)) this.graph.demand(demand.slot, demand.guard, demand.cause);
    for (const module of analysis.modules) if (module.isLegacy) this.keepOldPowers(module);
    for (const demand of demands) if (isChoice(demand)) this.graph.demand(demand.slot, demand.guard, demand.cause);
    for (const refusal of this.graph.refusals) append(this.refusals, refusal.cause.module, refusal);
    for (const slot of this.graph.added.keys()) if ("module" in slot) append(this.changed, slot.module, slot);
  }

  /** The slots of a module that need more than they have. */
  changedIn(module: Module): readonly Slot[] {
    return this.changed.get(module) ?? [];
  }

  addedTo(slot: Slot): Entitlement[] {
    return [...(this.graph.added.get(slot)?.keys() ?? [])].sort(compareEntitlements);
  }

  finalOf(slot: WrittenSlot): Entitlement[] {
    return [...slot.granted, ...this.addedTo(slot)];
  }

  /** The entitlements for all that the holder of an old reference type could use. */
  allowedBy(slot: WrittenSlot, restriction: readonly Composite[] | undefined): Entitlement[] {
    const { target } = slot;
    if (isAccount(target))
      return slot.module.spellingOf(slot.node).includes("AuthAccount") && !isPartOfAccount(slot)
        ? coarseEntitlements()
        : [];
    if (target.kind === "array" || target.kind === "dictionary") return [knownEntitlement("Mutate")];
    const { guards, hierarchy } = this.analysis;
    const conformers = slot.wasCastable
      ? compositesOf(target).flatMap((it) =>
          hierarchy.conformersOf(it).filter(({ module }) => !it.known || module === slot.module),
        )
      : [];
    const composites = restriction ?? [...compositesOf(target), ...conformers];
    const proofs = composites
      .flatMap((it) => guards.plans.get(it.module)?.proofs ?? [])
      .filter((proof) => compositesOf(proof.slot.target).some((it) => composites.includes(it)));
    const own = composites.flatMap(outwardMembersOf).flatMap((member) => {
      const guard = guards.guardOf(member);
      return (guard?.anyOf ? guard.entitlements.slice(0, 1) : guard?.entitlements) ?? [];
    });
    return [
      ...new Set([
        ...own,
        ...proofs.filter((proof) => !restriction || proof.slot.restriction).map(({ entitlement }) => entitlement),
      ]),
    ];
  }

  private connect(module: Module, demands: Demand[]): void {
    const { facts } = module;
    const link = (from: Slot, to: Slot, isBinding: boolean): void => {
      this.graph.connect(from, to);
      if (!isBinding || to.origin !== "written" || to.granted.length === 0) return;
      const cause = {
        module,
        at:
          from.origin !== "fixed" && from.origin !== "joined" && from.module === module
            ? from.node
            : to.module === module
              ? to.node
              : (module.imports[0]?.node ?? to.node),
      };
      if (isDisjunction(to))
        demands.push({
          slot: from,
          guard: {
            entitlements: [...to.granted].sort((a, b) => Number(isCoarse(b)) - Number(isCoarse(a))),
            anyOf: true,
          },
          cause,
        });
      else
        for (const it of to.granted)
          demands.push({
            slot: from,
            guard: isPartOfAccount(to) ? orCoarser(it.name) : { entitlements: [it], anyOf: false },
            cause,
          });
    };
    for (const [from, to] of facts.flows) {
      // A variable whose type joins several references holds what they all have.
      const [first = to, ...others] = leavesOf(to);
      const isShared =
        first.origin === "written" && first.granted.every((it) => others.every((other) => this.graph.has(other, it)));
      link(from, first, isShared);
    }

    for (const [from, to] of facts.castFlows) {
      // New code may ask a cast for more than there is, and get nil.
      link(from, to, false);
      append(this.castSources, to, from);
    }
    for (const use of this.analysis.links.usesIn(module)) {
      if (use.path.domain === "public") for (const { slot } of use.references) this.graph.barriers.set(slot, "public");
      if (use.path.domain !== "private" || makesLink(use)) continue;
      for (const source of this.analysis.links.linksAt(use.path, module).flatMap(({ references }) => references)) {
        const flows: [Slot, Slot][] = [];
        for (const reference of use.references)
          if (isSubtype(source, reference)) recordFlow({ flows, escapes: [] }, source, reference);
        for (const [from, to] of flows) link(from, to, false);
      }
    }
    for (const member of module.contract ? membersWithReferences(module) : []) {
      const type = yieldOf(member);
      const results = type.kind === "primitive" ? [] : referencesIn(type);
      if (results.length === 0 || !this.analysis.reach.isReached(member) || this.analysis.guards.plannedFor(member))
        continue;
      // Once a member is migrated, nothing shows what its result allowed.
      const isOld = member.node.access?.level === "pub" || module.isUntouched;
      for (const result of results) {
        if (!isOld || (unwrapped(type) === result && restrictionOf(result)))
          this.graph.barriers.set(result.slot, "restricted-result");
      }
    }
  }

  /** Accounts that come with coarse entitlements, and capabilities to accounts, which may have been issued so. */
  private coarseSources(): Slot[] {
    const isSource = (slot: WrittenSlot): boolean =>
      isAccount(slot.target) &&
      !isDisjunction(slot) &&
      (slot.granted.length > 0
        ? slot.granted.every(isCoarse)
        : slot.node.kind === "referenceType" && slot.module.spellingOf(slot.node).includes("AuthAccount"));
    return [builtins(), ...this.analysis.modules].flatMap(({ slots }) => slots.filter(isSource));
  }

  private collectUses(module: Module, demands: Demand[]): void {
    for (const { node, member, receiver } of usesThroughReferences(module)) {
      const guard = this.analysis.guards.guardOf(member);
      if (!guard) continue;
      const isOwnField =
        member.node.kind === "field" &&
        node.parent?.kind === "assignment" &&
        node.parent.target === node &&
        member.owner === module.containerOf(node);
      const isMereRead =
        this.analysis.guards.plannedFor(member)?.isSetterOnly === true &&
        overlapping(writtenPlacesIn(module), node).every((place) => !isWithin(node, place)) &&
        !isMutatedAt(module, node);
      if (receiver.kind === "reference" && !isOwnField && !isMereRead)
        demands.push({ slot: receiver.slot, guard, cause: { module, at: node.name } });
    }
    for (const { target } of module.facts.writes) {
      const container = target.kind === "index" ? module.typeOf(target.object) : undefined;
      if (
        container?.kind !== "reference" ||
        ["Insert", "Remove"].every((name) => this.graph.has(container.slot, knownEntitlement(name)))
      )
        continue;
      demands.push({
        slot: container.slot,
        guard: { entitlements: [knownEntitlement("Mutate")], anyOf: false },
        cause: { module, at: target },
      });
    }
    for (const use of this.analysis.links.usesIn(module)) {
      const slot = referenceIn(module.typeOf(use.account))?.slot;
      if (slot)
        for (const name of accountDemandsOf(this.analysis.links, use))
          demands.push({ slot, guard: orCoarser(name), cause: { module, at: use.call } });
    }
  }

  /** What is handed to holders that the project does not show keeps the powers that its old type gave. */
  private keepOldPowers(module: Module): void {
    const { guards, links, reach } = this.analysis;

    const keep = (slot: Slot, sign: object | undefined): void => {
      if (slot.origin === "joined") return slot.sources.slice(0, 1).forEach((source) => keep(source, sign));
      if (slot.origin !== "written" || slot.granted.length > 0 || !slot.module.isLegacy) return;
      const restriction = restrictionOf({ slot, target: slot.target });
      if (sign) this.heirs.set(slot, sign);
      else if (!restriction && !module.isUntouched) return;
      for (const entitlement of this.allowedBy(slot, restriction))
        this.graph.offer(slot, entitlement, { module: slot.module, at: slot.node });
    };
    for (const use of links.usesIn(module))
      if (use.kind === "link" && use.path.domain === "private")
        for (const { slot } of use.references) keep(slot, use.call);
    for (const slot of module.facts.escapes)
      if (
        slot.origin !== "written" ||
        slot.node.parent?.kind === "instantiationType" ||
        slot.node.parent?.kind === "call"
      )
        keep(slot, undefined);
    for (const slot of module.facts.givenToUnknown)
      if (slot.origin === "written" && isAccount(slot.target)) keep(slot, slot.node);
    // Functions that handed strangers the whole type go on doing so, under the guards that it gets now.
    const wholeResults = new Set<Member>(module.composites.flatMap((it) => guards.hidings.get(it)?.wholeResults ?? []));
    for (const { slot } of [...wholeResults].flatMap((member) =>
      member.node.kind === "function" ? referencesIn(yieldOf(member)) : [],
    )) {
      if (slot.origin !== "written" || restrictionOf({ slot, target: slot.target })) continue;
      for (const it of this.allowedBy(slot, undefined))
        if (guards.declarerOf(it)) this.graph.offer(slot, it, { module: slot.module, at: slot.node });
    }
    for (const member of module.contract ? membersWithReferences(module) : []) {
      const isOld = member.node.access?.level === "pub" || guards.plannedFor(member) !== undefined;
      if (!isOld || visibilityOf(member.node) !== "all" || member.node.kind !== "function" || reach.isReached(member))
        continue;
      if (guards.isHidden(member) && !guards.guardOf(member)) continue;
      for (const { slot } of referencesIn(yieldOf(member)))
        keep(
          slot,
          member.node.access?.level === "pub" ? member.node.access : slot.origin === "written" ? slot.node : undefined,
        );
    }
  }
}
