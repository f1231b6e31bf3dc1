/** What strangers could reach before 1.0: the references that they got, and the members that those opened. */
import { ancestryOf } from "../../semantics/conformances.js";
import { findMember, qualifiedNameOf, visibilityOf, resultTypeOf } from "../../semantics/members.js";
import type { Composite, Member, ReferenceType, Slot, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { compositesOf, partsOf, referencesIn, underlying } from "../../semantics/types.js";
import type { Hierarchy } from "../hierarchy.js";
import type { Links } from "../links/links.js";
import { hasUndecidedMembers, isAgeless } from "./age.js";
import { delegationsIn } from "./delegations.js";
import { guessFor, type Evidence } from "./guess.js";
import type { Harmlessness } from "./harmlessness.js";
import { isGated, onlyRelays, originsOf, ownedNFTs } from "./origins.js";
import { storableTest } from "./ownership.js";
import { advertisedIn, isRefusedByLinks, shownBy, sightingsAt } from "./path-views.js";
import { positionsIn } from "./positions.js";
import { isOutward, outwardMembersOf } from "./restrictions.js";
import { isOpaque, ReferenceFlows, type Contents } from "./reference-flows.js";
import { statedViewOf, type Statements } from "./statements.js";
import { Targets, withImports, type Target } from "./targets.js";
import type { Exposure, Sighting, View } from "./views.js";

export interface ReachInputs {
  readonly modules: readonly Module[];
  readonly hierarchy: Hierarchy;
  readonly links: Links;
  readonly harmlessness: Harmlessness;
  readonly statements: Statements;
}

export class Reach {
  private readonly exposures = new Map<Composite, Exposure>();
  /** Members that strangers could use, each with the declarations through which they saw it. */
  private readonly reached = new Map<Member, Set<Member>>();
  private readonly pending: { readonly member: Member; readonly seenAs: Member }[] = [];
  /** References that are no more than what strangers had, and so can be given no entitlement. */
  private readonly publicSlots = new Set<Slot>();
  private readonly peers = new Map<View[], Map<unknown, View[]>>();
  private fromPublic: ReadonlySet<Slot> | undefined;
  private readonly flows: ReferenceFlows;
  private readonly targets: Targets;

  constructor(private readonly inputs: ReachInputs) {
    const { modules, hierarchy, links, harmlessness, statements } = inputs;
    this.flows = new ReferenceFlows(modules, links);
    this.targets = new Targets(modules, hierarchy);
    for (const module of modules) if (module.source.origin !== "documentation") this.addPaths(module);
    for (const module of modules) this.addDeclarations(module);
    this.spread();
    // Guesses come last and all at once, so that none rests on another.
    const isStorable = storableTest(modules, this.targets);
    const evidence: Evidence = { hierarchy, harmlessness, isStorable, exposureOf: (it) => this.exposureOf(it) };
    const guesses = modules
      .flatMap(({ composites }) => composites)
      .filter((it) => statements.on(it)?.published !== "never")
      .map((target) => ({ target, view: guessFor(target, evidence) }));
    for (const { target, view } of guesses) if (view) this.add({ target, view, holder: "stranger" });
    this.spread();
  }

  exposureOf(composite: Composite): Exposure | undefined {
    return this.exposures.get(composite);
  }

  /** Whether a stranger could use the member on a contract, or on somebody else's value. */
  isReached(member: Member): boolean {
    return (
      this.reached.has(member) || this.inputs.hierarchy.implementationsOf(member).some((it) => this.reached.has(it))
    );
  }

  /** The references in a member's result that are more than strangers got, through the interfaces that they saw. */
  promisedNarrower(member: Member): ReferenceType[] {
    const promises = [...(this.reached.get(member) ?? [])].map((it) => referencesIn(resultTypeOf(it)));
    return referencesIn(resultTypeOf(member)).filter(
      (own, i) => !shownBy(own) && promises.length > 0 && promises.every((it) => !it[i] || shownBy(it[i])),
    );
  }

  /** Whether the project puts a reference here that came from a public path, or from a restricted result. */
  comesFromPublic(slot: Slot): boolean {
    return (this.fromPublic ??= this.flows.downstreamOf(this.publicSlots)).has(slot);
  }

  /** The values that a reference is seen to be made from. */
  contentsOf(slot: Slot): Contents {
    return this.flows.contentsOf(slot);
  }

  private addPaths(module: Module): void {
    const { links } = this.inputs;
    for (const use of links.usesIn(module)) {
      for (const sighting of sightingsAt(use, links, this.targets)) this.add(sighting);
      for (const reference of use.path.domain === "public" ? use.references : [])
        if (!isRefusedByLinks(use, reference, links)) this.publicSlots.add(reference.slot);
    }
    for (const sighting of advertisedIn(module, this.targets)) this.add(sighting);
  }

  private addDeclarations(module: Module): void {
    for (const target of module.composites) {
      if (target.compositeKind === "contract") for (const member of outwardMembersOf(target)) this.reach(member);
      for (const view of [standardViewOf(target), statedViewOf(this.inputs.statements.on(target), target)])
        if (view) this.add({ target, view, holder: "stranger" });
    }
    for (const sighting of delegationsIn(module, this.targets, this.flows)) this.add(sighting);
  }

  private add({ target, view, holder }: Sighting): void {
    let exposure = this.exposures.get(target);
    if (!exposure) this.exposures.set(target, (exposure = { views: [], delegations: [] }));
    const views = holder === "stranger" ? exposure.views : exposure.delegations;
    // A type that thousands of files read needs only one example of each kind of evidence.
    const peers = this.peersOf(views, view);
    if ((holder === "delegate" && !view.interfaces) || peers.some((other) => isAlike(view, other))) return;
    peers.push(view);
    views.push(view);
    if (holder === "delegate") return;
    // Once a type is migrated, a downcast reaches whatever is still `access(all)`.
    const isMigrated = !hasUndecidedMembers(target) && !isAgeless(target.module);
    for (const member of outwardMembersOf(target)) {
      if (isMigrated || !view.interfaces) this.reach(member);
      else for (const it of view.interfaces) this.reach(member, findMember(it, member.name) ?? null);
    }
  }

  /**
   * The views that could make this one redundant. Links that one function makes exist together, and those of two may be
   * in different accounts, so a link is compared only with those of its own function.
   */
  private peersOf(views: View[], { source, maker, member }: View): View[] {
    const byMaker = this.peers.get(views) ?? new Map<unknown, View[]>();
    const key = source === "link" ? maker : member;
    const peers = byMaker.get(key) ?? [];
    this.peers.set(views, byMaker.set(key, peers));
    return peers;
  }

  /** An interface may promise `&T{I}` where the type itself returns `&T`. Its holders got only the promise. */
  private reach(member: Member, seenAs: Member | null = member): void {
    if (member.known || !seenAs || !isOutward(seenAs) || visibilityOf(member.node) !== "all") return;
    const seen = this.reached.get(member) ?? new Set<Member>();
    if (seen.has(seenAs)) return;
    this.reached.set(member, seen.add(seenAs));
    this.pending.push({ member, seenAs });
  }

  private spread(): void {
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const { member, seenAs } = next;
      const type = resultTypeOf(seenAs);
      if (type.kind !== "primitive" && !onlyRelays(member) && !isGated(member))
        this.addYield(member, type, member.node.kind === "field");
    }
  }

  /** `isInPlace`: the holder works on the value where it lies, as with `pub let spare: @Seat`. */
  private addYield(member: Member, type: Type, isInPlace: boolean): void {
    if (type.kind === "reference") return this.addLoan(member, type);
    if (type.kind !== "composite" && type.kind !== "intersection") {
      for (const part of partsOf(type)) this.addYield(member, part, isInPlace && type.kind !== "function");
      return;
    }
    const interfaces = type.kind === "intersection" ? type.interfaces : undefined;
    for (const target of this.targets.of({ target: type }, [member.module])) {
      const { composite } = target;
      if (composite.compositeKind === "struct") for (const it of outwardMembersOf(composite)) this.reach(it);
      else if (isInPlace) this.addResult(member, target, { interfaces, isCapability: false });
    }
  }

  private addLoan(member: Member, reference: ReferenceType): void {
    const interfaces = shownBy(reference);
    if (interfaces) this.publicSlots.add(reference.slot);
    const isBlank = isOpaque(reference.target);
    const nearby = isBlank ? withImports(member.module) : [member.module];
    // The `&{I}` in an interface's signature is one slot for all implementers. What this one lends is read from its own
    // signature.
    const own = positionsIn(resultTypeOf(member), "out");
    const position = own.find((it) => it.reference.slot === reference.slot) ?? own[0];
    const contents = (): Contents => this.flows.contentsOf((position?.reference ?? reference).slot);
    const isCapability = position?.isCapability ?? false;
    const hidesType = reference.target.kind !== "composite";
    for (const target of this.targets.of(reference, nearby, contents))
      if (target.isCertain || interfaces) this.addResult(member, target, { interfaces, isCapability, hidesType });
    // `&[T]` showed all of each element.
    if (compositesOf(underlying(reference)).length === 0) this.addYield(member, reference.target, true);
  }

  private addResult(
    member: Member,
    { composite: target, isCertain }: Target,
    shown: Pick<View, "interfaces" | "isCapability" | "hidesType">,
  ): void {
    const { module, node } = member;
    const seen = { module, at: node.name, what: `\`${qualifiedNameOf(member)}\``, member, ...shown };
    const origins = originsOf(member);
    const source = isCertain ? "result" : "assumed";
    const lent = origins.flatMap((place): View[] =>
      place === "relayed" ? [] : [{ ...seen, source, place, isPartial: place?.isPartial === true }],
    );
    // A function of a contract interface shows only what its implementers may lend.
    for (const view of origins.length > 0 ? lent : [{ ...seen, source: "read" as const }])
      this.add({ target, view, holder: "stranger" });
  }
}

/** `borrowNFT(id: UInt64): &NonFungibleToken.NFT` could not be cast down. */
function standardViewOf(composite: Composite): View | undefined {
  const { module, node } = composite;
  const standard = ancestryOf(composite).interfaces.find(({ known }) => known === "NonFungibleToken.NFT");
  if (!standard || node.kind !== "composite" || composite.isInterface) return undefined;
  const what = "the standard's `borrowNFT`";
  return { module, at: node.name, what, source: "standard", interfaces: [standard], place: ownedNFTs };
}

function isAlike(a: View, b: View): boolean {
  return (
    a.source === b.source &&
    a.place?.key === b.place?.key &&
    a.isCapability === b.isCapability &&
    a.hidesType === b.hidesType &&
    a.interfaces?.length === b.interfaces?.length &&
    (a.interfaces ?? []).every((it, i) => it === b.interfaces?.[i])
  );
}
