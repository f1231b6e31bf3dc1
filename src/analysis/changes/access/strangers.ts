/** What anybody can get hold of in one version: references to other people's values, and values of their own. */
import { conformsToKnown } from "../../../semantics/conformances.js";
import { qualifiedNameOf, routineOfMember, typeOfMember, resultTypeOf } from "../../../semantics/members.js";
import type { Composite, Member, Type } from "../../../semantics/model.js";
import { isResource, partsOf } from "../../../semantics/types.js";
import type { Analysis } from "../../analysis.js";
import { isOutward, outwardMembersOf } from "../../exposure/restrictions.js";
import { isOpaque, ReferenceFlows } from "../../exposure/reference-flows.js";
import { Targets, withImports } from "../../exposure/targets.js";
import { isFirm, type View } from "../../exposure/views.js";
import { baseOf } from "../../hierarchy.js";
import { requiredBy } from "../entitlement-sets.js";

/** How a stranger gets a reference. Since 1.0 any reference can be cast to the value's own type. */
export interface Route extends Pick<View, "module" | "at" | "what" | "member"> {
  /** `contract`: anyone can import one. */
  readonly source: View["source"] | "contract";
  /** Whether a guess lies anywhere on the way. */
  readonly isGuess: boolean;
}

/** A type that a member hands to its user. */
export interface Loan {
  readonly target: Composite;
  readonly isCertain: boolean;
  /** False where the user gets a value of their own, or a copy. */
  readonly isInPlace: boolean;
}

/** Whoever has a token has one of these. */
const TOKENS = ["NonFungibleToken.NFT", "NonFungibleToken.Collection", "FungibleToken.Vault"];

export function isToken(type: Composite): boolean {
  return TOKENS.some((known) => conformsToKnown(type, known));
}

export class Strangers {
  readonly routes = new Map<Composite, Route>();
  private readonly owned = new Set<Composite>();
  private handedOut: ReadonlySet<Composite> | undefined;
  private readonly targets: Targets;
  private readonly flows: ReferenceFlows;

  /** `standing`: capabilities that an earlier version published, which outlive its code. */
  constructor(
    private readonly analysis: Analysis,
    standing: (type: Composite) => readonly View[] = () => [],
  ) {
    this.targets = new Targets(analysis.modules, analysis.hierarchy);
    this.flows = new ReferenceFlows(analysis.modules, analysis.links);
    const types = analysis.modules.flatMap(({ composites, contract }) => (contract ? composites : []));
    const seeds = types.flatMap((type) =>
      [...(analysis.reach.exposureOf(type)?.views ?? []), ...standing(type)]
        .filter(({ member }) => !member)
        .sort((a, b) => Number(isFirm(b)) - Number(isFirm(a)))
        .map((view): [Composite, Route] => [type, { ...view, isGuess: view.source === "assumed" }]),
    );
    const contracts = types.filter(({ compositeKind }) => compositeKind === "contract");
    this.spread([...contracts.map(routeToContract), ...seeds.filter(([, { isGuess }]) => !isGuess)], false);
    this.spread([...seeds, ...this.routes], true);
    for (const type of types.filter(isToken)) this.owned.add(type);
    for (const type of this.owned)
      for (const { target, isInPlace } of outwardMembersOf(type).flatMap((it) => this.loansOf(it)))
        if (!isInPlace) this.owned.add(target);
  }

  /** Whether anybody can have a value of this type for themselves. */
  canOwn(type: Composite): boolean {
    return this.owned.has(type) || type.compositeKind === "struct";
  }

  /** Whether a function takes a resource that no function ever lets out of its contract. */
  cannotPayFor(member: Member): boolean {
    this.handedOut ??= new Set(
      this.analysis.modules
        .flatMap(({ members }) => members.filter(isOutward))
        .flatMap((it) => (isResource(resultTypeOf(it)) ? this.loansOf(it) : []))
        .flatMap(({ target, isInPlace }) => (isInPlace ? [] : target)),
    );
    const isKeptInside = (type: Type): boolean =>
      type.kind === "composite" && !type.known && !this.canOwn(type) && !this.handedOut?.has(type);
    return routineOfMember(member)?.parameters.some(({ type }) => isResource(type) && isKeptInside(type)) ?? false;
  }

  /** Whether they can use the member on a contract, or on somebody else's value. */
  canUse(type: Composite, member: Member): boolean {
    if (!this.routes.has(type) || !outwardMembersOf(type).includes(member)) return false;
    const { guards, reach } = this.analysis;
    if (!guards.isOld(type.module) || type.compositeKind === "contract") return requiredBy(member).names.length === 0;
    return reach.isReached(member) && !guards.isHidden(member);
  }

  /** What a field holds, or what a function returns or passes to a callback. */
  loansOf(member: Member): Loan[] {
    const type = typeOfMember(member);
    if (type.kind !== "function" || member.node.kind === "field") return this.loansIn(member, type, true);
    const toCallbacks = type.parameters.flatMap((it) => (it.type.kind === "function" ? it.type.parameters : []));
    return [type.result, ...toCallbacks.map((it) => it.type)].flatMap((it) => this.loansIn(member, it, false));
  }

  private loansIn(member: Member, type: Type, isInPlace: boolean): Loan[] {
    const isReference = type.kind === "reference";
    const target = isReference ? type.target : type;
    const nearby = isReference && isOpaque(target) ? withImports(member.module) : [member.module];
    const contents = isReference ? () => this.flows.contentsOf(type.slot) : undefined;
    const found = isOpaque(type) ? [] : this.targets.of({ target }, nearby, contents);
    const isShared = isReference || (isInPlace && type.kind !== "function");
    return [
      ...found.map(({ composite, isCertain }) => ({ target: composite, isCertain, isInPlace: isShared })),
      ...partsOf(target).flatMap((part) => this.loansIn(member, part, isShared)),
    ];
  }

  private spread(seeds: readonly [Composite, Route][], takesGuesses: boolean): void {
    const visited = new Set<Composite>();
    const copied = new Set<Composite>();
    const pending = [...seeds];
    for (const [type, found] of pending) {
      if (visited.has(type) || type.compositeKind === "enum") continue;
      visited.add(type);
      const route = this.routes.get(type) ?? found;
      this.routes.set(type, route);
      for (const attachment of this.attachmentsOn(type)) pending.push([attachment, route]);
      for (const member of outwardMembersOf(type).filter((it) => this.canUse(type, it))) {
        for (const { target, isCertain } of this.lentBy(member, copied)) {
          const { module, node } = member;
          const seen = { module, at: node.name, what: `\`${qualifiedNameOf(member)}\``, member };
          if (isCertain || takesGuesses)
            pending.push([target, { ...seen, source: "result", isGuess: route.isGuess || !isCertain }]);
        }
      }
    }
  }

  /** A copy of a struct gives nothing of the original, but for the references and capabilities in it. */
  private lentBy(member: Member, copied: Set<Composite>, isCopy = false): Loan[] {
    return this.loansOf(member).flatMap((loan) => {
      const { target, isInPlace } = loan;
      if (isInPlace && !(isCopy && target.compositeKind === "struct")) return loan;
      this.owned.add(target);
      if (target.compositeKind !== "struct" || copied.has(target)) return [];
      copied.add(target);
      return outwardMembersOf(target).flatMap((it) => this.lentBy(it, copied, true));
    });
  }

  private attachmentsOn(type: Composite): readonly Composite[] {
    return baseOf(type) ? [] : this.analysis.hierarchy.attachmentsOf(type);
  }
}

function routeToContract(contract: Composite): [Composite, Route] {
  const { module, node, name } = contract;
  const at = node.kind === "composite" ? node.name : node;
  return [contract, { module, at, what: `the contract \`${name}\``, source: "contract", isGuess: false }];
}
