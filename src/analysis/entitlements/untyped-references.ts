/**
 * References that pass through `AnyStruct`, which strips their entitlements: a cast that asks for them compiles, and
 * fails. A capability keeps its own, and so does the field of a struct.
 */
import { conformsTo } from "../../semantics/conformances.js";
import type { Composite, ReferenceType, Slot, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isSubtype } from "../../semantics/subtyping.js";
import { anyStruct, compositesOf, describe, isAccount, partsOf } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { receiverOf, rootOf } from "../../syntax/queries.js";
import type { CastExpression, Expression } from "../../syntax/tree.js";
import { append } from "../../util/maps.js";
import { perModule } from "../memo.js";
import { restrictionOf } from "../exposure/restrictions.js";
import { isAuthAccount } from "./old-accounts.js";

export interface Crossing<Node extends Expression> {
  readonly module: Module;
  readonly node: Node;
  readonly reference: ReferenceType;
  /** Not inside an optional or a container. */
  readonly isBare: boolean;
}

/**
 * The casts that take references of one type out of `AnyStruct` (`value as! &Pool`, the exits), and the places where
 * references that pass those casts go in (the entries). A struct can carry them instead, which keeps their
 * entitlements. A `&Pool{Info}` stays as it is, and so fails the cast as it did.
 */
export interface Passage {
  readonly target: Type;
  readonly contract: Composite;
  readonly entries: readonly Crossing<Expression>[];
  readonly exits: readonly Crossing<CastExpression>[];
}

/** What is inside any optionals, arrays and dictionaries, or what a function gives. */
function heldIn(type: Type): Type {
  const isContainer = ["optional", "array", "dictionary", "function"].includes(type.kind);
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

/** `value.isInstance(Type<[&T]>())`: with an entitlement, it would fail for the owner too. */
const instanceTestsIn = perModule((module): readonly Slot[] =>
  module.facts.callsOf("AnyMembers.isInstance").flatMap(({ node }) => {
    const asked = node.arguments[0]?.value;
    const isUntyped = heldIn(module.typeOf(receiverOf(node) ?? node)) === anyStruct;
    const types = isUntyped && asked?.kind === "call" ? asked.typeArguments : [];
    return types.map((it) => heldIn(resolveType(module, it))).flatMap((it) => (it.kind === "reference" ? it.slot : []));
  }),
);

/** `&Pool`, `&Pool{Info}` and `&{Info}` are three kinds. */
function kindOf({ reference }: Crossing<Expression>): string {
  const names = (types: readonly Composite[]): string[] =>
    types.map(({ module, qualifiedName }) => `${module.path} ${qualifiedName}`);
  const kind = [
    describe(reference.target),
    names(compositesOf(reference.target)),
    names(restrictionOf(reference) ?? []).sort(),
  ];
  return JSON.stringify([...kind, isAuthAccount(reference.slot), isCastable(reference.slot)]);
}

/** Whether the entry passed the exit's cast. Undefined where its type does not tell. */
function passes({ module, reference }: Crossing<Expression>, exit: ReferenceType): boolean | undefined {
  const { slot, target } = reference;
  const isEntitled =
    slot.origin === "written" ? slot.granted.length > 0 : slot.origin === "fixed" && slot.granted.length > 0;
  if (!isSubtype(target, exit.target)) return isCastable(slot) && isSubtype(exit.target, target) ? undefined : false;
  if (isAccount(target)) return isAuthAccount(exit.slot) === (isEntitled || isAuthAccount(slot));
  // In new code an unentitled reference may be one that was restricted, and must not gain anything.
  if (!module.isLegacy && !isEntitled) return undefined;
  if (isCastable(exit.slot)) return isCastable(slot);
  const [had, wanted] = [restrictionOf(reference), restrictionOf(exit)];
  return !had || (wanted?.every((it) => had.some((shown) => conformsTo(shown, it))) ?? false);
}

function isCastable(slot: Slot): boolean {
  return slot.origin === "written" && slot.wasCastable;
}

function isPlainExit({ reference: { slot }, isBare }: Crossing<CastExpression>): boolean {
  return isBare && slot.origin === "written" && slot.granted.length === 0;
}

/** Where the struct is declared: beside the type if that is the project's, and else in the contract that casts. */
function homeOf(exits: readonly Crossing<CastExpression>[], target: Type): Composite | undefined {
  const own = compositesOf(target).find(({ known }) => !known)?.container;
  const casters = new Set(exits.flatMap(({ module }) => module.contract ?? []));
  const home = own && !own.isInterface ? own : casters.size === 1 ? [...casters][0] : undefined;
  return home?.isInterface ? undefined : home;
}

export class UntypedReferences {
  /** By the slot of each exit. */
  readonly passages = new Map<Slot, Passage>();
  /** The other casts from `AnyStruct`. */
  readonly deadEnds: Slot[] = [];

  constructor(modules: readonly Module[]) {
    for (const slot of modules.flatMap(instanceTestsIn)) this.deadEnds.push(slot);
    const kinds = new Map<string, Crossing<CastExpression>[]>();
    for (const exit of modules.flatMap(exitsIn)) append(kinds, kindOf(exit), exit);
    const entries = kinds.size > 0 ? modules.flatMap(entriesIn) : [];
    const types = [...kinds.values()].flatMap(([first]) => first?.reference ?? []);
    for (const exits of kinds.values()) {
      const passage = passageOf(exits, entries, types);
      for (const { reference } of exits) {
        if (passage) this.passages.set(reference.slot, passage);
        else this.deadEnds.push(reference.slot);
      }
    }
  }
}

/** `types`: one of each kind that is cast to. In a struct, an entry would no longer pass a cast of another kind. */
function passageOf(
  exits: readonly Crossing<CastExpression>[],
  candidates: readonly Crossing<Expression>[],
  types: readonly ReferenceType[],
): Passage | undefined {
  const wanted = exits[0]?.reference;
  const contract = wanted && homeOf(exits, wanted.target);
  if (!wanted || !contract || !exits.every(isPlainExit) || compositesOf(wanted.target).length === 0) return undefined;
  const entries = candidates.filter((entry) => passes(entry, wanted) !== false);
  const fits = (entry: Crossing<Expression>): boolean =>
    entry.isBare && passes(entry, wanted) === true && types.every((it) => it === wanted || passes(entry, it) === false);
  return entries.every(fits) ? { target: wanted.target, contract, entries, exits } : undefined;
}
