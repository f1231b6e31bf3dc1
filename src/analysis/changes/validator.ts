/** The rules by which Cadence 1.10 compares a contract with the deployed one. They protect stored values, and no more. */
import type { Composite } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { withoutParentheses } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import type { Comparison, Pair } from "./comparison.js";
import { cannotStay } from "./removed-syntax.js";
import { WrittenTypes } from "./same-as-written.js";

export interface Refusal {
  /** In the new contract. */
  readonly at: Tree.Span;
  readonly message: string;
  /** 1.0 leaves no way to avoid it, so the contract cannot be migrated by an update. */
  readonly isForced?: boolean;
  /** In the old one. */
  readonly evidence?: { readonly at: Tree.Span; readonly message: string };
}

type TypeDeclaration = Tree.CompositeDeclaration | Tree.EventDeclaration;
type Composites = Pair<Tree.CompositeDeclaration>;

export function refusalsOf(comparison: Comparison, contracts: Pair<Composite>): Refusal[] {
  const [before, after] = [contracts.before.node, contracts.after.node];
  if (before.kind !== "composite" || after.kind !== "composite") return [];
  const modules = { before: contracts.before.module, after: contracts.after.module };
  return [...new Validator(modules, new WrittenTypes(comparison, contracts)).compare(before, after)];
}

class Validator {
  constructor(
    private readonly modules: Pair<Module>,
    private readonly types: WrittenTypes,
  ) {}

  *compare(before: TypeDeclaration, after: TypeDeclaration): Iterable<Refusal> {
    if (kindOf(before) !== kindOf(after)) {
      yield {
        at: after.name,
        message: `An update cannot change a declaration's kind, and \`${after.name.text}\` goes from ${kindOf(before)} to ${kindOf(after)}. Keep it as it was, and declare the ${kindOf(after)} under a new name.`,
        evidence: { at: before.name, message: `The ${kindOf(before)}.` },
        isForced: this.isRequirement(before),
      };
    } else if (before.kind === "composite" && after.kind === "composite") {
      const pair = { before, after };
      yield* this.fields(pair);
      yield* this.removals(pair);
      yield* this.nestedTypes(pair);
      yield* this.conformances(pair);
      yield* this.base(pair);
      yield* enumCases(pair);
    }
  }

  private *fields({ before, after }: Composites): Iterable<Refusal> {
    const olds = byName(before.members.filter((it) => it.kind === "field"));
    for (const { name, type } of after.members.filter((it) => it.kind === "field")) {
      const old = olds.get(name.text);
      if (!old) {
        yield {
          at: name,
          message: `An update cannot add or rename a field, and \`${name.text}\` is new in \`${after.name.text}\`. ${homeForNewData(after)}`,
          evidence: { at: before.name, message: `It has no field \`${name.text}\`.` },
        };
      } else if (!this.types.areSame(old.type, type)) {
        const was = this.modules.before.textOf(old.type).replace(/\s+/g, " ");
        const change = this.movedImportIn(type) ?? `it was \`${was}\`. Write it so again`;
        yield {
          at: type,
          message: `An update cannot change the type of the field \`${name.text}\`: ${change}. ${homeForNewData(after)}`,
          evidence: { at: old.type, message: "The type that stored values have." },
          isForced: cannotStay(this.modules.before, old.type, type),
        };
      }
    }
  }

  /** A concrete type inside a contract interface. */
  private isRequirement(node: TypeDeclaration): boolean {
    const declared = this.modules.before.declarationAt(node);
    return declared?.kind === "composite" && declared.isRequirement;
  }

  private movedImportIn(type: Tree.TypeNode): string | undefined {
    let moved: string | undefined;
    walk(type, (node) => {
      const name = node.kind === "nominalType" ? node.names[0]?.text : undefined;
      if (name && this.types.hasMoved(name)) moved = name;
    });
    return moved && `\`${moved}\` now means another contract or address. Import it as before`;
  }

  private *removals({ before, after }: Composites): Iterable<Refusal> {
    const pragmas = removalsIn(after);
    const removed = new Set(pragmas.map(({ name }) => name));
    for (const { at } of pragmas.filter(({ name }) => name === undefined))
      yield { at, message: "`#removedType` takes exactly one argument, the plain name of a type: `#removedType(T)`." };
    for (const { at, name } of removalsIn(before)) {
      if (name === undefined || removed.has(name)) continue;
      const message = `A \`#removedType\` can never be taken out. Put \`#removedType(${name})\` back into \`${after.name.text}\`.`;
      yield { at: after.name, message, evidence: { at, message: "The pragma." } };
    }
    const declared = typesIn(after);
    for (const { name } of [...declared.values()].filter((it) => removed.has(it.name.text))) {
      const message = `\`${name.text}\` cannot be declared beside \`#removedType(${name.text})\`: a removed name is never used again. Give the type a new one.`;
      yield { at: name, message };
    }
    for (const [name, old] of typesIn(before)) {
      const isInterface = old.kind === "composite" && old.isInterface;
      if (declared.has(name) || (removed.has(name) && !isInterface)) continue;
      const wayOut = isInterface
        ? "`#removedType` does not apply to interfaces: keep it, even if it is empty."
        : `Keep it, or write \`#removedType(${name})\` in \`${after.name.text}\`${old.kind === "event" ? "" : ", after which its stored values can never be loaded"}.`;
      yield {
        at: after.name,
        message: `An update cannot remove or rename a type, and the ${kindOf(old)} \`${name}\` is gone. ${wayOut}`,
        evidence: { at: old.name, message: `The ${kindOf(old)}.` },
        isForced: this.isRequirement(old),
      };
    }
  }

  private *nestedTypes({ before, after }: Composites): Iterable<Refusal> {
    const olds = typesIn(before);
    for (const [name, nested] of typesIn(after)) {
      const old = olds.get(name);
      if (old) yield* this.compare(old, nested);
    }
  }

  /** An enum's raw type is its one conformance. */
  private *conformances({ before, after }: Composites): Iterable<Refusal> {
    if (after.isInterface || after.compositeKind === "attachment") return;
    for (const old of before.conformances) {
      if (after.conformances.some((it) => this.types.areSame(old, it))) continue;
      const [name, was] = [after.name.text, this.modules.before.spellingOf(old)];
      const alike = after.conformances.find((it) => this.modules.after.spellingOf(it) === was);
      const cause =
        (alike && this.movedImportIn(alike)) ??
        `\`${name}\` no longer lists \`${was}\`. List it again, even if another interface inherits it`;
      const message =
        after.compositeKind === "enum"
          ? `An update cannot change an enum's raw type, and that of \`${name}\` was \`${was}\`. Keep it, or declare a new enum.`
          : `An update cannot drop a conformance: ${cause}.`;
      const isForced = cannotStay(this.modules.before, old);
      yield { at: alike ?? after.name, message, evidence: { at: old, message: "It was listed here." }, isForced };
    }
  }

  private *base({ before, after }: Composites): Iterable<Refusal> {
    if (!before.baseType || !after.baseType || this.types.areSame(before.baseType, after.baseType)) return;
    const cause =
      this.movedImportIn(after.baseType) ??
      `it was \`${this.modules.before.spellingOf(before.baseType)}\`. Keep it, and declare a new attachment for the other type`;
    yield {
      at: after.baseType,
      message: `An update cannot change the base type of the attachment \`${after.name.text}\`: ${cause}.`,
      evidence: { at: before.baseType, message: "The base type." },
    };
  }
}

function* enumCases({ before, after }: Composites): Iterable<Refusal> {
  const cases = after.members.filter((it) => it.kind === "enumCase");
  const olds = before.members.filter((it) => it.kind === "enumCase");
  const index = olds.findIndex(({ name }, i) => name.text !== cases[i]?.name.text);
  const old = olds[index];
  if (!old) return;
  yield {
    at: cases[index]?.name ?? after.name,
    message: `An update cannot remove, rename or reorder an enum's cases, and case ${index + 1} of \`${after.name.text}\` was \`${old.name.text}\`. Keep the old cases in their order, and add new ones at the end.`,
    evidence: { at: old.name, message: "The case." },
  };
}

function homeForNewData({ compositeKind, isInterface }: Tree.CompositeDeclaration): string {
  if (isInterface) return "For new data, require a function, or declare a new interface.";
  return compositeKind === "contract"
    ? "New data can go in a new type that the account's storage holds, or in a new contract."
    : "New data can go in a new type or an attachment, or the contract can be deployed anew.";
}

function kindOf(node: TypeDeclaration): string {
  return node.kind === "event" ? "event" : node.compositeKind + (node.isInterface ? " interface" : "");
}

function byName<Node extends { readonly name: Tree.Name }>(nodes: readonly Node[]): Map<string, Node> {
  return new Map(nodes.map((node) => [node.name.text, node]));
}

function typesIn({ members }: Tree.CompositeDeclaration): Map<string, TypeDeclaration> {
  return byName(members.filter((it) => it.kind === "composite" || it.kind === "event"));
}

/** Each `#removedType(T)`. One with other arguments has no name. */
function removalsIn({ members }: Tree.CompositeDeclaration): { at: Tree.Span; name: string | undefined }[] {
  return members.flatMap((at) => {
    const call = at.kind === "pragma" ? withoutParentheses(at.value) : undefined;
    if (call?.kind !== "call" || call.callee.kind !== "identifier" || call.callee.text !== "removedType") return [];
    const [only, second] = call.arguments.map(({ value }) => withoutParentheses(value));
    return { at, name: only?.kind === "identifier" && !second ? only.text : undefined };
  });
}
