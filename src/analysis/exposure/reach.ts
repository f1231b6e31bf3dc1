/** What strangers could reach before 1.0: the reference types that they got, and the members that those opened. */
import {
  ancestryOf,
  conformsTo,
  conformsToKnown,
  qualifiedNameOf,
  typeOfMember,
  visibilityOf,
  yieldOf,
} from "../../semantics/members.js";
import type { Composite, Member, ReferenceType, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import {
  anyResource,
  anyStruct,
  compositesOf,
  partsOf,
  referenceIn,
  referencesIn,
  referenceTo,
  underlying,
  unwrapped,
} from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import type { Span } from "../../syntax/tree.js";
import type { Analysis } from "../analysis.js";
import { makesLink, type PathUse } from "../links/links.js";
import { perModule } from "../memo.js";
import { outwardMembersOf, publicStandards, restrictionOf } from "./powers.js";
import { membersWithReferences } from "../entitlements/references.js";

/** One way in which somebody got a reference to a type. */
export interface View {
  readonly module: Module;
  readonly at: Span;
  /** Names the evidence: "the public link". */
  readonly what: string;
  /** `assumed`: no more than a sign that it is published so. */
  readonly source: "link" | "read" | "result" | "standard" | "assumed";
  /** None where every member was in reach. */
  readonly interfaces: readonly Composite[] | undefined;
  /** For a result, the member that yields it. */
  readonly member?: Member;
}

export interface Exposure {
  readonly views: View[];
  /** The interfaces of private capabilities. */
  readonly delegations: View[];
  /** The members that restricted views open. */
  readonly open: Set<string>;
}

const neverPublished = /Provider|Private|Admin|Owner|Manager/;

/** The references, restricted to the project's own interfaces, that a module's members lend out or take capabilities to. */
const delegationsIn = perModule((module) =>
  membersWithReferences(module).flatMap((member) => {
    const type = typeOfMember(member);
    const parameters = type.kind === "function" ? type.parameters.map((it) => it.type) : [];
    // What a contract passes to an interface's function goes to whoever implements it.
    const given = member.owner?.isInterface ? parameters.filter((it) => unwrapped(it).kind === "reference") : [];
    const toCallbacks = parameters
      .map(unwrapped)
      .flatMap((it) => (it.kind === "function" ? it.parameters.map((parameter) => parameter.type) : []));
    const lent = visibilityOf(member.node) === "all" ? [yieldOf(member), ...given, ...toCallbacks] : [];
    const capabilities = parameters.filter((it) => unwrapped(it).kind === "capability");
    return [...lent, ...capabilities].flatMap(referencesIn).flatMap((reference) => {
      const interfaces = restrictionOf(reference);
      if (!interfaces?.some((it) => !it.known)) return [];
      const what = `\`${qualifiedNameOf(member)}\``;
      const view: View = { module, at: member.node.name, what, source: "assumed", interfaces };
      return [{ reference, view }];
    });
  }),
);

export class Reach {
  private readonly exposures = new Map<Composite, Exposure>();
  /** Members that strangers could use. */
  private readonly reached = new Set<Member>();
  /** Members of values that anyone can own. */
  private readonly owned = new Set<Composite>();
  private readonly pending: Member[] = [];

  constructor(private readonly analysis: Analysis) {
    const modules = analysis.modules.filter(({ source }) => source.origin !== "documentation");
    for (const module of modules) {
      for (const use of analysis.links.usesIn(module)) this.addPathUse(use);
      this.addViewData(module);
    }
    for (const module of analysis.modules) this.addDeclarations(module);
    for (const module of modules) if (module.isLegacy) this.addUntypedHolders(module);
    this.spread();
    for (const module of analysis.modules) for (const composite of module.composites) this.assumePublication(composite);
    this.spread();
  }

  exposureOf(composite: Composite): Exposure | undefined {
    return this.exposures.get(composite);
  }

  /** Whether a stranger could use the member on a contract, or on somebody else's value. */
  isReached(member: Member): boolean {
    return (
      this.reached.has(member) || this.analysis.hierarchy.implementationsOf(member).some((it) => this.reached.has(it))
    );
  }

  /** Whether anyone can get a value of this type for themselves. */
  isObtainable(composite: Composite): boolean {
    return this.owned.has(composite);
  }

  private addPathUse(use: PathUse): void {
    const { module, path, call } = use;
    const isLink = makesLink(use);
    // A script that asks for more than the link gives gets nothing.
    if (!isLink && !module.contract && this.analysis.links.isLinked(path)) return;
    for (const reference of use.references) {
      const stored = isLink ? this.analysis.links.storedBehind(use).map(unwrapped) : [];
      const referenced = underlying(reference);
      // A reference to any resource showed none of its members, and one to a container all of its elements'.
      const isOpaque = referenced === anyResource || referenced === anyStruct;
      const isCastable = reference.slot.origin === "written" && reference.slot.wasCastable;
      const view = { module, at: call, interfaces: isOpaque && !isCastable ? [] : restrictionOf(reference) };
      const held = isOpaque ? stored : partsOf(referenced).map(unwrapped);
      const candidates = [
        ...this.targetsOf(reference, module, isLink || !module.contract),
        ...held.filter((it) => it.kind === "composite").filter((it) => !it.known),
      ];
      const likely = candidates.filter((it) => stored.includes(it));
      for (const target of candidates) {
        const isCertain =
          reference.target === target ||
          held.includes(target) ||
          (likely.length > 0
            ? likely.includes(target)
            : candidates.length === 1 || view.interfaces?.some((it) => !it.known));
        if (path.domain === "private")
          this.addDelegation(target, { ...view, what: "the private capability", source: isLink ? "link" : "read" });
        else if (!view.interfaces && (!isCertain || (!module.isLegacy && hasOldMembers(target)))) continue;
        else if (!isCertain || !path.domain)
          this.addView(target, { ...view, what: "a public capability that may be to it", source: "assumed" });
        else
          this.addView(target, {
            ...view,
            what: isLink ? "the public link" : "the public capability",
            source: isLink ? "link" : "read",
          });
      }
    }
  }

  /** The types that view data tells wallets to publish. */
  private addViewData(module: Module): void {
    for (const known of ["MetadataViews.NFTCollectionData", "FungibleTokenMetadataViews.FTVaultData"]) {
      for (const { label, value } of module.facts.callsOf(known).flatMap(({ node }) => node.arguments)) {
        const [written] =
          value.kind === "call" && /^(public|receiver|metadata)/.test(label?.text ?? "") ? value.typeArguments : [];
        const reference = written && referenceIn(resolveType(module, written));
        const interfaces = reference && restrictionOf(reference);
        if (!interfaces) continue;
        for (const target of this.targetsOf(reference, module, false))
          this.addView(target, { module, at: value, what: "the view data", source: "read", interfaces });
      }
    }
  }

  private addDeclarations(module: Module): void {
    for (const composite of module.composites) {
      if (composite.compositeKind === "contract") for (const member of outwardMembersOf(composite)) this.reach(member);
      if (composite.compositeKind === "struct" && module.contract) this.own(composite);
      const standard = ancestryOf(composite).interfaces.find(({ known }) => known === "NonFungibleToken.NFT");
      if (standard && composite.node.kind === "composite" && !composite.isInterface) {
        this.addView(composite, {
          module,
          at: composite.node.name,
          what: "the standard's `borrowNFT`",
          source: "standard",
          interfaces: [standard],
        });
      }
    }
    for (const { reference, view } of delegationsIn(module))
      for (const target of this.targetsOf(reference, module, false)) this.addDelegation(target, view);
  }

  /** References that leave as `AnyStruct` or `&AnyResource` go to holders that no type shows. */
  private addUntypedHolders(module: Module): void {
    const base = { module, what: "a reference that is handed on untyped", source: "assumed" as const };
    for (const slot of module.facts.escapes) {
      const reference =
        slot.origin === "written" && slot.module === module ? referenceTo(slot.target, slot) : undefined;
      const interfaces = reference && restrictionOf(reference);
      if (slot.origin !== "written" || !interfaces?.some((it) => !it.known) || !reference) continue;
      for (const target of this.targetsOf(reference, module, false))
        this.addDelegation(target, { ...base, at: slot.node, interfaces });
    }
    for (const node of module.facts.references) {
      const made = referenceIn(module.typeOf(node));
      const value = underlying(module.typeOf(node.operand));
      if (
        made?.slot.origin !== "written" ||
        made.slot.wasCastable ||
        (made.target !== anyResource && made.target !== anyStruct)
      )
        continue;
      if (value.kind === "composite" && !value.known) this.addDelegation(value, { ...base, at: node, interfaces: [] });
    }
  }

  /** With no link in sight, a type is taken to be published under the interfaces that look made for it. */
  private assumePublication(composite: Composite): void {
    const { node, module } = composite;
    const exposure = this.exposures.get(composite);
    if (node.kind !== "composite" || composite.isInterface || composite.compositeKind !== "resource") return;
    if (exposure?.views.some(({ source }) => source === "link")) return;
    const all = ancestryOf(composite).interfaces;
    let interfaces = all.filter((it) =>
      it.known ? publicStandards.has(it.known) : /public/i.test(it.name) && !/Private/.test(it.name),
    );
    // That a type resolves views is no sign of a link, where it is seen to be handed out in other ways.
    const isMereResolver = interfaces.every(({ known }) => known === "ViewResolver.Resolver") && exposure?.views.length;
    if (isMereResolver || conformsToKnown(composite, "NonFungibleToken.NFT")) interfaces = [];
    else if (interfaces.length === 0 && !exposure?.views.length) {
      const own = all.filter((it) => !it.known && !neverPublished.test(it.name) && it.members.size > 0);
      const harmless = own.filter(
        (it) => !outwardMembersOf(it).some((member) => this.analysis.effects.ofMember(member)),
      );
      // Whichever of them it is published under, what none of them has was hidden.
      interfaces = harmless.length > 0 || exposure?.delegations.length ? harmless : own;
    }
    if (interfaces.length === 0 || exposure?.views.some((view) => !view.interfaces && view.source === "read")) return;
    this.addView(composite, {
      module,
      at: node.name,
      what: "the public link that its interfaces suggest",
      source: "assumed",
      interfaces,
    });
  }

  /** The project's types that a reference may be to. A standard's interface only speaks for the types nearby. */
  private targetsOf({ target }: ReferenceType, module: Module, looksAtImports: boolean): readonly Composite[] {
    if (target.kind === "composite") return target.known ? [] : [target];
    const interfaces = compositesOf(target);
    const own = interfaces.find((it) => !it.known);
    const nearby = [module, ...(looksAtImports ? module.imports.map((it) => it.target) : [])];
    const candidates = own
      ? this.analysis.hierarchy.conformersOf(own)
      : interfaces.length > 0
        ? nearby.flatMap((it) => (it && !it.isKnown ? it.composites : []))
        : [];
    return candidates.filter(
      (it) =>
        !it.isInterface && it.compositeKind !== "contract" && interfaces.every((wanted) => conformsTo(it, wanted)),
    );
  }

  private exposure(composite: Composite): Exposure {
    let exposure = this.exposures.get(composite);
    if (!exposure) this.exposures.set(composite, (exposure = { views: [], delegations: [], open: new Set() }));
    return exposure;
  }

  private addDelegation(composite: Composite, view: View): void {
    if (view.interfaces) this.exposure(composite).delegations.push(view);
  }

  private addView(composite: Composite, view: View): void {
    const { views, open } = this.exposure(composite);
    // A type that thousands of files read needs only one example of each kind of evidence.
    const isAlike = (other: View): boolean =>
      !other.member &&
      other.source === view.source &&
      other.interfaces?.length === view.interfaces?.length &&
      (other.interfaces ?? []).every((it, i) => it === view.interfaces?.[i]);
    if (!view.member && view.interfaces && views.some(isAlike)) return;
    views.push(view);
    for (const it of view.interfaces ?? []) for (const { name } of outwardMembersOf(it)) open.add(name);
    for (const member of outwardMembersOf(composite)) if (!view.interfaces || open.has(member.name)) this.reach(member);
  }

  private reach(member: Member): void {
    if (member.known || visibilityOf(member.node) !== "all" || this.reached.has(member)) return;
    this.reached.add(member);
    this.pending.push(member);
  }

  private spread(): void {
    for (let member = this.pending.pop(); member; member = this.pending.pop())
      this.addResult(member, yieldOf(member), member.node.kind === "field", true);
  }

  /** `isForeign`: the member is used on somebody else's value. What a stranger's own value lends out was delegated to it. */
  private addResult(member: Member, type: Type, isInPlace: boolean, isForeign: boolean): void {
    const view = {
      module: member.module,
      at: member.node.name,
      what: `\`${qualifiedNameOf(member)}\``,
      source: "result" as const,
      member,
    };
    if (type.kind === "reference") {
      const interfaces = restrictionOf(type);
      const isCastable = type.slot.origin === "written" && type.slot.wasCastable;
      if (!isForeign) return;
      if (
        interfaces?.every((it) => it.known) &&
        type.target.kind !== "composite" &&
        !interfaces.some((it) => it.members.has("deposit"))
      )
        return;
      for (const target of this.targetsOf(type, member.module, false)) {
        const isCertain = type.target === target || isCastable || interfaces?.some((it) => !it.known);
        this.addView(target, { ...view, interfaces, source: isCertain ? "result" : "assumed" });
      }
      if (compositesOf(underlying(type)).length === 0) this.addResult(member, type.target, true, isForeign);
    } else if (type.kind === "composite" || type.kind === "intersection") {
      const interfaces = type.kind === "intersection" ? type.interfaces : undefined;
      const targets =
        type.kind === "composite"
          ? [type]
          : this.targetsOf(
              { kind: "reference", target: type, slot: { origin: "fixed", granted: [] } },
              member.module,
              false,
            );
      for (const target of targets.filter((it) => !it.known)) {
        if (isInPlace && isForeign && target.compositeKind === "resource")
          this.addView(target, { ...view, interfaces });
        else if (target.compositeKind === "struct" && isForeign)
          for (const field of outwardMembersOf(target)) this.reach(field);
        else this.own(target);
      }
    } else {
      for (const part of partsOf(type)) this.addResult(member, part, isInPlace && type.kind !== "function", isForeign);
    }
  }

  private own(composite: Composite): void {
    if (this.owned.has(composite)) return;
    this.owned.add(composite);
    for (const member of outwardMembersOf(composite)) {
      if (!member.known && member.node.kind === "function") this.addResult(member, yieldOf(member), false, false);
    }
  }
}

/** Whether a type still has members in the old spelling, so that nothing has decided their access yet. */
export function hasOldMembers({ members }: Composite): boolean {
  return [...members.values()].some(({ node }) => node.access?.level === "pub" || node.access?.level === "pub(set)");
}
