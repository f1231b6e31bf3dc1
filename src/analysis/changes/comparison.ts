/** Two versions of a project, and which of their declarations are the same one. */
import { findMember } from "../../semantics/members.js";
import type { Composite, Member } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import type { Span } from "../../syntax/tree.js";
import type { Analysis } from "../analysis.js";

export interface Pair<Declaration> {
  readonly before: Declaration;
  readonly after: Declaration;
}

/** Something to say about a place in either version. */
export interface Remark {
  readonly module: Module;
  readonly at: Span;
  readonly message: string;
}

export class Comparison {
  /** See `perComparison`. */
  readonly derived = new Map<unknown, unknown>();
  private readonly origins: ReadonlyMap<Composite, Composite>;

  constructor(
    readonly before: Analysis,
    readonly after: Analysis,
    /** The contracts that both versions have. */
    readonly pairs: readonly Pair<Composite>[],
    /** What the checker would refuse in the contracts that were changed. */
    readonly compileErrors: ReadonlyMap<Module, readonly Remark[]>,
  ) {
    this.origins = new Map(pairs.map(({ before, after }) => [after, before]));
  }

  /** What a type of the new version was. Our declarations of the standards are the same in both. */
  formerType(composite: Composite): Composite | undefined {
    if (composite.known) return composite;
    if (!composite.container) return this.origins.get(composite);
    const nested = this.formerType(composite.container)?.nested;
    const former = nested?.get(composite.name) ?? nested?.get(unreserved(composite.name));
    return former?.kind === "composite" ? former : undefined;
  }

  /** What a member was on a type of the new version, which may inherit it. */
  formerMember(member: Member, on = member.owner): Member | undefined {
    const type = on && this.formerType(on);
    if (!type || member === on.initializer) return type?.initializer;
    return findMember(type, member.name) ?? findMember(type, unreserved(member.name));
  }

  /** The types that both versions have, contracts too. */
  *types(): Iterable<Pair<Composite>> {
    for (const { after: contract } of this.pairs) {
      for (const after of contract.module.composites) {
        const before = this.formerType(after);
        if (before) yield { before, after };
      }
    }
  }
}

/** Its restricted types go on hiding what they hid, so there is no access to compare yet. */
export function isUnmigrated(module: Module): boolean {
  return module.tree.hasOldSyntax && module.isUntouched;
}

/** A name that 1.0 reserved gets an underscore in a migration. */
function unreserved(name: string): string {
  return name.replace(/_+$/, "");
}

/** For an answer about both versions that is worked out once. */
export function perComparison<Value>(find: (comparison: Comparison) => Value): (comparison: Comparison) => Value {
  return (comparison) => {
    if (!comparison.derived.has(find)) comparison.derived.set(find, find(comparison));
    return comparison.derived.get(find) as Value;
  };
}
