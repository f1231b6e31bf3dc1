/** References as a graph: a demand on one flows back to wherever the reference was made. */
import type { Guard } from "../../semantics/members.js";
import type { Entitlement, Slot, WrittenSlot } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { holderOfType } from "../../syntax/queries.js";
import type { Span } from "../../syntax/tree.js";
import { append } from "../../util/maps.js";
import { isCoarse } from "./account-entitlements.js";

/** The use that a demand comes from. */
export interface Cause {
  readonly module: Module;
  readonly at: Span;
}

/** Why a slot can be given nothing more. */
export type Barrier = "public" | "restricted-result" | "fixed" | "untyped" | "stored" | "circle";

interface Obstacle {
  readonly slot: Slot;
  readonly barrier: Barrier;
}

export interface Refusal extends Obstacle {
  readonly entitlement: Entitlement;
  readonly cause: Cause;
}

export class SlotGraph {
  readonly added = new Map<Slot, Map<Entitlement, Cause>>();
  readonly refusals: Refusal[] = [];
  readonly barriers = new Map<Slot, Barrier>();

  private readonly sources = new Map<Slot, Slot[]>();
  private readonly sinks = new Map<Slot, Slot[]>();
  private readonly ceilings = new Map<Slot, Map<Slot, ReadonlySet<Entitlement>>>();
  private readonly blocked = new Map<Entitlement, Map<Slot, Obstacle>>();
  /** Slots that receive a reference which has only coarse entitlements. */
  private readonly coarse = new Set<Slot>();

  /** `ceiling`: all that a demand can draw from `from`, where the step between them may fail at run time. */
  connect(from: Slot, to: Slot, ceiling?: ReadonlySet<Entitlement>): void {
    if (ceiling)
      this.ceilings.set(to, (this.ceilings.get(to) ?? new Map<Slot, ReadonlySet<Entitlement>>()).set(from, ceiling));
    append(this.sources, to, from);
    for (const source of from.origin === "joined" ? leavesOf(from) : [from]) append(this.sinks, source, to);
  }

  sourcesOf(slot: Slot): readonly Slot[] {
    return slot.origin === "joined" ? slot.sources : (this.sources.get(slot) ?? []);
  }

  sinksOf(slot: Slot): readonly Slot[] {
    return this.sinks.get(slot) ?? [];
  }

  /** A slot, and every slot whose references flow into it. */
  upstreamOf(slot: Slot): Set<Slot> {
    const found = new Set([slot]);
    for (const next of found) for (const source of this.sourcesOf(next)) found.add(source);
    return found;
  }

  /** Every slot that a reference can flow to from one that passes the test. */
  downstreamOf(isSource: (slot: Slot) => boolean): Set<Slot> {
    const found = new Set([...this.sinks.keys()].filter(isSource));
    for (const next of found) for (const sink of this.sinksOf(next)) found.add(sink);
    return found;
  }

  /** Makes these slots, and all that they flow into, take coarse entitlements. */
  markCoarse(slots: Iterable<Slot>): void {
    for (const slot of slots) this.coarse.add(slot);
    for (const slot of this.coarse)
      for (const sink of this.sinksOf(slot)) if (!isPartOfAccount(sink)) this.coarse.add(sink);
  }

  isCoarse(slot: Slot): boolean {
    return slot.origin === "joined" ? someLeaf(slot, (it) => this.coarse.has(it)) : this.coarse.has(slot);
  }

  has(slot: Slot, entitlement: Entitlement): boolean {
    if (slot.origin === "joined") return !someLeaf(slot, (it) => !this.has(it, entitlement));
    if (isChoice(slot)) return false;
    if (slot.origin !== "implicit" && (slot.granted === "all" || slot.granted.includes(entitlement))) return true;
    return this.added.get(slot)?.has(entitlement) === true;
  }

  /** Of alternatives, which are listed coarsest first, it takes the finest that the slot can have. */
  demand(slot: Slot, { entitlements, anyOf }: Guard, cause: Cause): void {
    if (!anyOf) {
      for (const entitlement of entitlements) this.require(slot, entitlement, cause);
    } else if (!this.meetsChoice(slot, entitlements)) {
      const isBuiltin = entitlements.every(({ container }) => !container);
      const chosen = this.isCoarse(slot)
        ? entitlements.find(isCoarse)
        : isBuiltin
          ? (entitlements.findLast((it) => !isCoarse(it)) ?? entitlements.at(-1))
          : entitlements[0];
      if (chosen) this.require(slot, chosen, cause);
    }
  }

  /** Like `require`, but does nothing where that would be refused. */
  offer(slot: Slot, entitlement: Entitlement, cause: Cause): void {
    const lacking = new Set([slot]);
    for (const next of lacking) {
      if (this.has(next, entitlement)) continue;
      if (this.barrierOf(next, entitlement) || (next.origin === "written" && !next.module.isLegacy)) return;
      for (const source of this.suppliersOf(next, entitlement)) lacking.add(source);
    }
    this.require(slot, entitlement, cause);
  }

  /** A slot gets the entitlement only if all its sources can grant it: half a fix would just move the error. */
  require(first: Slot, entitlement: Entitlement, cause: Cause): void {
    if (this.has(first, entitlement)) return;
    const blocked = this.block(first, entitlement, cause);
    const pending = [first];
    for (let slot = pending.pop(); slot; slot = pending.pop()) {
      if (blocked.has(slot) || this.has(slot, entitlement)) continue;
      if (slot.origin !== "joined")
        this.added.set(slot, (this.added.get(slot) ?? new Map<Entitlement, Cause>()).set(entitlement, cause));
      for (const source of this.suppliersOf(slot, entitlement)) pending.push(source);
    }
  }

  /** Refuses the demand at each barrier that it reaches, and returns the slots that can never have the entitlement. */
  private block(first: Slot, entitlement: Entitlement, cause: Cause): ReadonlyMap<Slot, Obstacle> {
    const blocked = this.blocked.get(entitlement) ?? new Map<Slot, Obstacle>();
    this.blocked.set(entitlement, blocked);
    const receivers = new Map<Slot, Slot[]>([[first, []]]);
    const found: [Slot, Obstacle][] = [];
    for (const slot of receivers.keys()) {
      const barrier = this.barrierOf(slot, entitlement);
      const obstacle = barrier ? { slot, barrier } : blocked.get(slot);
      if (obstacle) {
        found.push([slot, obstacle]);
        blocked.set(slot, obstacle);
        this.refusals.push({ ...obstacle, entitlement, cause });
      } else {
        for (const source of this.suppliersOf(slot, entitlement))
          if (!this.has(source, entitlement)) append(receivers, source, slot);
      }
    }
    for (const [slot, obstacle] of found) {
      for (const receiver of receivers.get(slot) ?? []) {
        if (blocked.has(receiver) || isParameterOfContract(receiver)) continue;
        blocked.set(receiver, obstacle);
        found.push([receiver, obstacle]);
      }
    }
    return blocked;
  }

  /** `auth(A | B)` has neither for certain, and so meets only a guard that takes both. */
  private meetsChoice(slot: Slot, choices: readonly Entitlement[]): boolean {
    if (choices.some((it) => this.has(slot, it))) return true;
    const [choice, ...others] = leavesOf(slot).filter(isChoice);
    if (choice?.origin !== "written" || others.length > 0 || !choice.granted.every((it) => choices.includes(it)))
      return false;
    return !someLeaf(slot, (leaf) => leaf !== choice && !choice.granted.every((it) => this.has(leaf, it)));
  }

  private suppliersOf(slot: Slot, entitlement: Entitlement): readonly Slot[] {
    const ceilings = this.ceilings.get(slot);
    const sources = this.sourcesOf(slot);
    return ceilings ? sources.filter((source) => ceilings.get(source)?.has(entitlement) ?? true) : sources;
  }

  private barrierOf(slot: Slot, entitlement: Entitlement): Barrier | undefined {
    if (closesCircle(slot, entitlement)) return "circle";
    const isFixed =
      slot.origin === "fixed" || (slot.origin === "written" && (slot.module.isKnown || isDisjunction(slot)));
    return this.barriers.get(slot) ?? (isFixed ? "fixed" : undefined);
  }
}

/** The entitlement's contract imports the slot's, which therefore cannot import it. */
function closesCircle(slot: Slot, { container }: Entitlement): boolean {
  if (!container || container.known || !("module" in slot) || !slot.module.contract) return false;
  if (slot.module === container.module || slot.module.imports.some(({ target }) => target === container.module))
    return false;
  const imported = new Set([container.module]);
  for (const { imports } of imported) for (const { target } of imports) if (target) imported.add(target);
  return imported.has(slot.module);
}

export function isDisjunction({ node }: WrittenSlot): boolean {
  return node.kind === "referenceType" && node.authorization?.anyOf === true;
}

function isChoice(slot: Slot): boolean {
  return slot.origin === "written" && isDisjunction(slot) && new Set(slot.granted).size > 1;
}

/** A contract's function needs what it uses whoever calls it: a caller that lacks that is the one at fault. */
function isParameterOfContract(slot: Slot): boolean {
  if (slot.origin !== "written" || !slot.module.contract) return false;
  const holder = holderOfType(slot.node);
  return holder?.kind === "parameter" && holder.parent?.kind === "function";
}

/** `&Account.Storage` and the like: an account's mappings turn its coarse entitlements into the fine ones there. */
export function isPartOfAccount(slot: Slot): boolean {
  return slot.origin === "written" && slot.target.kind === "composite" && slot.target.container?.known === "Account";
}

export function leavesOf(slot: Slot): readonly Slot[] {
  const leaves: Slot[] = [];
  someLeaf(slot, (leaf) => void leaves.push(leaf));
  return leaves;
}

/** Tries them from left to right. A chain of `??` or of members joins as many slots as it is long. */
function someLeaf(slot: Slot, test: (leaf: Slot) => boolean | undefined): boolean {
  const pending = [slot];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.origin === "joined") pending.push(...next.sources.toReversed());
    else if (test(next)) return true;
  }
  return false;
}
