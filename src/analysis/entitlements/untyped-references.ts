/**
 * References that pass through `AnyStruct`, which strips their entitlements: a cast that asks for them compiles, and
 * fails. A capability keeps its own, and so does the field of a struct.
 */
import { append } from "../../semantics/facts.js";
import type { Composite, ReferenceType, Slot, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { anyStruct, partsOf } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { rootOf } from "../../syntax/queries.js";
import type { CastExpression, Expression } from "../../syntax/tree.js";
import { perModule } from "../memo.js";
import { restrictionOf } from "../exposure/powers.js";

export interface Crossing<Node extends Expression> {
  readonly module: Module;
  readonly node: Node;
  readonly reference: ReferenceType;
  /** Not inside an optional or a container. */
  readonly isBare: boolean;
}

/** All the places where references to one type go into `AnyStruct` and come out of it. A struct can carry them instead. */
export interface Passage {
  readonly target: Composite;
  readonly contract: Composite;
  readonly entries: readonly Crossing<Expression>[];
  readonly exits: readonly Crossing<CastExpression>[];
}

/** What is inside any optionals, arrays and dictionaries. */
function heldIn(type: Type): Type {
  const isContainer = type.kind === "optional" || type.kind === "array" || type.kind === "dictionary";
  const inner = isContainer ? partsOf(type).at(-1) : undefined;
  return inner ? heldIn(inner) : type;
}

function crossing<Node extends Expression>(module: Module, node: Node, type: Type): Crossing<Node>[] {
  const reference = heldIn(type);
  return reference.kind === "reference" ? [{ module, node, reference, isBare: reference === type }] : [];
}

function valuesOf(node: Expression): Expression[] {
  if (node.kind === "array") return node.elements.flatMap(valuesOf);
  return node.kind === "dictionary" ? node.entries.flatMap(({ value }) => valuesOf(value)) : [node];
}

function isLogged(module: Module, { parent }: Expression): boolean {
  return parent?.kind === "call" && module.knownCallee(parent) === "log";
}

/** A literal of mixed values infers `AnyStruct`, and nothing records what went into it. */
function isFromLiteral(module: Module, operand: Expression): boolean {
  const root = module.referentOf(rootOf(operand));
  const value = root?.kind === "variable" && root.node.kind === "variable" ? root.node.value : undefined;
  return value?.kind === "array" || value?.kind === "dictionary";
}

const entriesIn = perModule((module) =>
  module.facts.untypedValues
    .filter(({ node, expected }) => heldIn(expected) === anyStruct && !isLogged(module, node))
    .flatMap(({ node }) => valuesOf(node))
    .flatMap((node) => crossing(module, node, module.typeOf(node))),
);

const exitsIn = perModule((module) =>
  module.facts.casts.flatMap((node) => {
    const held = heldIn(module.typeOf(node.operand));
    const isMixed = held.kind === "unknown" && isFromLiteral(module, node.operand);
    if (node.operator === "as" || (held !== anyStruct && !isMixed)) return [];
    return crossing(module, node, resolveType(module, node.type)).map((it) =>
      isMixed ? { ...it, isBare: false } : it,
    );
  }),
);

function byTarget<Node extends Expression>(crossings: readonly Crossing<Node>[]): Map<Type, Crossing<Node>[]> {
  const groups = new Map<Type, Crossing<Node>[]>();
  for (const it of crossings) append(groups, it.reference.target, it);
  return groups;
}

/** In new code an unentitled reference may be one that was restricted, and must not gain anything. */
function isFullEntry({ module, reference, isBare }: Crossing<Expression>): boolean {
  const isEntitled = reference.slot.origin === "written" && reference.slot.granted.length > 0;
  return isBare && !restrictionOf(reference) && (module.isLegacy || isEntitled);
}

function isPlainExit({ reference: { slot }, isBare }: Crossing<CastExpression>): boolean {
  return isBare && slot.origin === "written" && !slot.restriction && !slot.wasCastable && slot.granted.length === 0;
}

export class UntypedReferences {
  /** By the slot of each exit. */
  readonly passages = new Map<Slot, Passage>();
  /** The other casts from `AnyStruct`. */
  readonly deadEnds: Slot[] = [];

  constructor(modules: readonly Module[]) {
    const exitsByTarget = byTarget(modules.flatMap(exitsIn));
    const entriesByTarget = byTarget(exitsByTarget.size > 0 ? modules.flatMap(entriesIn) : []);
    for (const [target, exits] of exitsByTarget) {
      const entries = entriesByTarget.get(target) ?? [];
      const isOwn = target.kind === "composite" && !target.known && !target.isInterface;
      const isUniform = exits.every(isPlainExit) && entries.every(isFullEntry);
      const contract = isOwn && !target.container?.isInterface ? target.container : undefined;
      const passage = isOwn && isUniform && contract ? { target, contract, entries, exits } : undefined;
      for (const { reference } of exits) {
        if (passage) this.passages.set(reference.slot, passage);
        else this.deadEnds.push(reference.slot);
      }
    }
  }
}
