/** What each file needs so that a downcast gives nobody anything new. */
import type { Composite, Entitlement, Member, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import type { Span } from "../../syntax/tree.js";
import type { PathUse } from "../links/links.js";
import type { View } from "./views.js";

export interface GuardedMember {
  readonly member: Member;
  readonly entitlement: Entitlement;
  /** What a function of an attachment needs besides, for what it does with its base. */
  readonly further?: readonly Entitlement[];
  readonly why: string;
  readonly evidence: readonly View[];
  /** A `pub(set)` field that is harmless to read. */
  readonly isSetterOnly?: boolean;
}

/** A reference type that only some could supply: a parameter, or what a `borrow`, `check` or cast asks for. */
export interface Proof extends GuardedMember {
  readonly at: Span;
  readonly slot: WrittenSlot;
  readonly isTest: boolean;
}

/** The interfaces that a type is assumed to be published under, where no file shows its link. */
export interface Guess {
  readonly composite: Composite;
  /** What it is taken to be published under. */
  readonly interfaces: readonly Composite[];
  readonly closed: Member[];
  /** Members that are not proved harmless, and stay open. */
  readonly leftOpen: Member[];
}

/** All that one file needs. It is applied whole. */
export interface GuardPlan {
  readonly module: Module;
  /** To be declared here. */
  readonly entitlements: Entitlement[];
  /** The doc comment of each. */
  readonly purposes: Map<Entitlement, string>;
  readonly members: GuardedMember[];
  readonly proofs: Proof[];
  /** Functions that an interface keeps inside the account, so that their owner needs another way to call them. */
  readonly standIns: GuardedMember[];
  /** Types that need a member with an entitlement, because only then may their attachments ask for it. */
  readonly anchors: Map<Composite, Entitlement>;
  readonly guesses: Map<Composite, Guess>;
  readonly doubts: Set<string>;
  /** Plans of other files that it cannot go without. */
  readonly partners: Set<GuardPlan>;
}

export class Plans {
  readonly byModule = new Map<Module, GuardPlan>();
  private readonly dependents = new Map<Composite | PathUse, Set<GuardPlan>>();

  of(module: Module): GuardPlan {
    const plan = this.byModule.get(module) ?? emptyPlan(module);
    this.byModule.set(module, plan);
    return plan;
  }

  /** An interface and its implementers must change together. */
  tie(plans: Iterable<GuardPlan>): void {
    const [hub, ...others] = new Set(plans);
    if (!hub) return;
    for (const plan of others) {
      hub.partners.add(plan);
      plan.partners.add(hub);
    }
  }

  /** The plan's evidence is lost when a reference to one of these types loses its restriction, or one of these links is rewritten. */
  rest(plan: GuardPlan, on: readonly (Composite | PathUse)[]): void {
    for (const type of on) this.dependents.set(type, (this.dependents.get(type) ?? new Set<GuardPlan>()).add(plan));
  }

  restingOn(types: readonly (Composite | PathUse)[]): GuardPlan[] {
    return [...new Set(types.flatMap((type) => [...(this.dependents.get(type) ?? [])]))];
  }
}

function emptyPlan(module: Module): GuardPlan {
  return {
    module,
    entitlements: [],
    purposes: new Map(),
    members: [],
    proofs: [],
    standIns: [],
    anchors: new Map(),
    guesses: new Map(),
    doubts: new Set(),
    partners: new Set(),
  };
}
