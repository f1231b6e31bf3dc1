/** The least entitlements that make every use of every reference in the project work. */
import { builtins, knownEntitlement } from "../../semantics/known.js";
import type { Composite, Entitlement, MemberUse, Slot, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { compositesOf, isAccount, referenceIn } from "../../semantics/types.js";
import { isWithin } from "../../syntax/queries.js";
import { merged, overlapping } from "../../syntax/spans.js";
import type { Expression } from "../../syntax/tree.js";
import { append } from "../../util/maps.js";
import { searchByKeys } from "../../util/search.js";
import { isMutator } from "../effects/effects.js";
import { showsItsAge } from "../exposure/age.js";
import type { Guards } from "../exposure/guards.js";
import { shownBy, shownThrough } from "../exposure/path-views.js";
import { signaturesIn } from "../exposure/positions.js";
import { genericMark } from "../exposure/proofs.js";
import type { Reach } from "../exposure/reach.js";
import { isOpaque } from "../exposure/reference-flows.js";
import type { Hierarchy } from "../hierarchy.js";
import { accountDemandsOf } from "../links/link-demands.js";
import type { Links, PathUse } from "../links/links.js";
import { perModule } from "../memo.js";
import { coarseEntitlements, compareEntitlements, isCoarse, orCoarser } from "./account-entitlements.js";
import { connectFlows, privateFlowsOf, viewsLentBy, type Demand } from "./connections.js";
import { inheritedGrantsIn } from "./inheritance.js";
import { isAuthAccount, weakestProofOf } from "./old-accounts.js";
import { isDisjunction, isPartOfAccount, SlotGraph, type Refusal } from "./slot-graph.js";
import { downcastsOfStored, type Retyping } from "./stored-casts.js";
import { UntypedReferences } from "./untyped-references.js";

interface Project {
  readonly modules: readonly Module[];
  readonly hierarchy: Hierarchy;
  readonly guards: Guards;
  readonly reach: Reach;
  readonly links: Links;
}

function isMutatedAt(module: Module, { parent }: Expression): boolean {
  const member = parent?.kind === "member" ? module.memberAt(parent) : undefined;
  return member !== undefined && isMutator(member);
}

const writtenPlacesIn = perModule(({ facts }) => merged(facts.writes.map(({ target }) => target)));

const linksOfSlot = searchByKeys((use: PathUse) => (use.kind === "link" ? use.references.map(({ slot }) => slot) : []));

const usesThroughReferences = perModule(({ facts }): readonly MemberUse[] =>
  facts.uses.filter(({ receiver }) => receiver.kind === "reference"),
);

export class Entitlements {
  readonly graph = new SlotGraph();
  /** By the module of the use. */
  readonly refusals = new Map<Module, Refusal[]>();
  /**
   * The slots that get every entitlement that their old type allowed, not just those that the project uses. They are
   * found only while their file looks old.
   */
  readonly inheritedGrants = new Set<Slot>();
  /** What a failable cast is made from: given less than the cast asks for, it would compile and fail. */
  readonly castSources = new Map<Slot, Slot[]>();

  /** References that take their value's own type, since a borrowed one loses its entitlements in a downcast. */
  readonly retypings = new Map<Slot, Retyping>();

  readonly untyped: UntypedReferences;

  private readonly changed = new Map<Module, Slot[]>();
  private readonly ceilings = new Map<Slot, ReadonlySet<Entitlement> | undefined>();

  constructor(private readonly project: Project) {
    const { modules } = project;
    const written = modules.flatMap((module) => connectFlows(module, this.graph));
    for (const module of modules) this.connectTests(module);
    for (const module of modules) this.addBarriers(module);
    this.untyped = new UntypedReferences(modules);
    this.connectUntyped();
    const downcasts = downcastsOfStored(modules, this.graph, project.hierarchy);
    for (const { result, retyping } of downcasts) if (!retyping) this.graph.barriers.set(result, "stored");
    this.graph.markCoarse(this.coarseSources());
    this.solve([...written, ...modules.flatMap((module) => this.demandsIn(module))]);
    for (const { result, retyping } of downcasts)
      if (retyping && this.graph.added.has(result))
        for (const slot of retyping.slots) this.retypings.set(slot, retyping);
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
    if (isAccount(target)) return isAuthAccount(slot) && !isPartOfAccount(slot) ? coarseEntitlements() : [];
    if (target.kind === "array" || target.kind === "dictionary") return [knownEntitlement("Mutate")];
    return this.project.guards.heldThrough(slot, restriction);
  }

  private solve(demands: readonly Demand[]): void {
    const { graph } = this;
    const { guards, modules } = this.project;
    for (const { module, proofs } of guards.plans.values())
      for (const { slot, entitlement, at } of proofs) graph.require(slot, entitlement, { module, at });
    // A guard such as `access(A | B)` comes last, because the slot may have been given `A` or `B` by then.
    const isChoice = ({ slot, guard }: Demand): boolean => guard.anyOf && !graph.isCoarse(slot);
    for (const demand of demands) if (!isChoice(demand)) graph.demand(demand.slot, demand.guard, demand.cause);
    for (const module of modules) if (module.isLegacy) this.offerInheritedGrants(module);
    for (const demand of demands) if (isChoice(demand)) graph.demand(demand.slot, demand.guard, demand.cause);
    // `collect(caller: AuthAccount)` proved who calls, even if it only reads the address.
    for (const { slot, at } of guards.inputs.values())
      if (isAuthAccount(slot) && this.finalOf(slot).length === 0)
        graph.demand(slot, weakestProofOf(slot), { module: slot.module, at });
  }

  /** A cast, or the reader of a private link, may ask for more than there is, and get nothing. */
  private connectTests(module: Module): void {
    const { castFlows } = module.facts;
    for (const [from, to] of castFlows) append(this.castSources, to, from);
    for (const [from, to] of [...castFlows, ...privateFlowsOf(module, this.project.links)]) {
      // One link flows to every reader of its path.
      if (!this.ceilings.has(from)) this.ceilings.set(from, this.ceilingOf(from));
      this.graph.connect(from, to, this.ceilings.get(from));
    }
  }

  /** `&T{I}` could not be cast down, so a test gets no more out of it than `I` allowed, and fails as it did. */
  private ceilingOf(slot: Slot): ReadonlySet<Entitlement> | undefined {
    if (slot.origin !== "written" || slot.wasCastable || slot.granted.length > 0 || !showsItsAge(slot.module))
      return undefined;
    const hasLevels = !isAccount(slot.target) && (compositesOf(slot.target).length > 0 || isOpaque(slot.target));
    return hasLevels ? new Set(this.project.guards.usableThrough(slot, this.levelOf(slot))) : undefined;
  }

  /** What an old reference type showed. That of a link is no more than the links that it leads through showed. */
  private levelOf(slot: WrittenSlot): readonly Composite[] | undefined {
    const { links } = this.project;
    const [link] = linksOfSlot(links.usesIn(slot.module), slot);
    const reference = { kind: "reference", slot, target: slot.target } as const;
    return link ? shownThrough(link, reference, links) : shownBy(reference);
  }

  private addBarriers(module: Module): void {
    const { links, guards, reach } = this.project;
    const published = links
      .usesIn(module)
      .flatMap(({ path, references }) => (path.domain === "public" ? references : []));
    // A read that every link refused may ask for entitlements: it gets nothing, as before.
    for (const { slot } of published) if (!guards.isProof(slot)) this.graph.barriers.set(slot, "public");
    for (const { member } of module.contract ? signaturesIn(module) : [])
      for (const { slot } of viewsLentBy(member, guards, reach)) this.graph.barriers.set(slot, "restricted-result");
  }

  private connectUntyped(): void {
    const { graph, untyped } = this;
    for (const slot of untyped.deadEnds) graph.barriers.set(slot, "untyped");
    for (const [slot, { entries }] of untyped.passages)
      for (const { reference } of entries) graph.connect(reference.slot, slot);
  }

  /** Accounts that come with coarse entitlements, and capabilities to accounts, which may have been issued so. */
  private coarseSources(): Slot[] {
    const isSource = (slot: WrittenSlot): boolean =>
      isAccount(slot.target) &&
      !isDisjunction(slot) &&
      (slot.granted.length > 0
        ? slot.granted.every(isCoarse)
        : slot.node.kind === "referenceType" && isAuthAccount(slot));
    return [builtins(), ...this.project.modules].flatMap(({ slots }) => slots.filter(isSource));
  }

  private demandsIn(module: Module): Demand[] {
    const { links } = this.project;
    const ofLinks = links.usesIn(module).flatMap((use) => {
      const slot = referenceIn(module.typeOf(use.account))?.slot;
      const cause = { module, at: use.call };
      return slot ? accountDemandsOf(links, use).map((name) => ({ slot, guard: orCoarser(name), cause })) : [];
    });
    return [
      ...usesThroughReferences(module).flatMap((use) => this.demandOfUse(module, use) ?? []),
      ...module.facts.writes.flatMap(({ target }) => this.demandOfWrite(module, target) ?? []),
      ...ofLinks,
    ];
  }

  /** `vault.withdraw(amount: 1.0)` */
  private demandOfUse(module: Module, { node, member, receiver }: MemberUse): Demand | undefined {
    const { guards } = this.project;
    const guard = guards.guardOf(member);
    if (!guard || receiver.kind !== "reference") return undefined;
    const isOwnField =
      member.node.kind === "field" &&
      node.parent?.kind === "assignment" &&
      node.parent.target === node &&
      member.owner === module.containerOf(node);
    const isMereRead =
      guards.plannedFor(member)?.isSetterOnly === true &&
      overlapping(writtenPlacesIn(module), node).every((place) => !isWithin(node, place)) &&
      !isMutatedAt(module, node);
    return isOwnField || isMereRead ? undefined : { slot: receiver.slot, guard, cause: { module, at: node.name } };
  }

  /** `items[key] = value` */
  private demandOfWrite(module: Module, target: Expression): Demand | undefined {
    const container = target.kind === "index" ? module.typeOf(target.object) : undefined;
    if (container?.kind !== "reference") return undefined;
    const { slot } = container;
    if (["Insert", "Remove"].every((name) => this.graph.has(slot, knownEntitlement(name)))) return undefined;
    return { slot, guard: { entitlements: [knownEntitlement("Mutate")], anyOf: false }, cause: { module, at: target } };
  }

  private offerInheritedGrants(module: Module): void {
    for (const { slot, isPublic } of inheritedGrantsIn(module, this.project)) {
      const isNew = (it: Entitlement): boolean =>
        it.container
          ? !it.container.known
          : it === genericMark() && slot.wasCastable && compositesOf(slot.target).length > 0;
      this.inheritedGrants.add(slot);
      for (const entitlement of this.allowedBy(slot, this.levelOf(slot)))
        if (!isPublic || isNew(entitlement))
          this.graph.offer(slot, entitlement, { module: slot.module, at: slot.node });
    }
  }
}
