import { ancestryOf, requirementsOf } from "../semantics/conformances.js";
import { hasImplementation } from "../semantics/members.js";
import type { Composite, Member } from "../semantics/model.js";
import type { Module } from "../semantics/module.js";
import { resolveInterface } from "../semantics/type-names.js";
import { append } from "../util/maps.js";

/** `Pool` for `attachment Bonus for Pool`. */
export function baseOf({ module, node }: Composite): Composite | undefined {
  return node.kind === "composite" && node.baseType ? resolveInterface(module, node.baseType) : undefined;
}

/** Who conforms to what, across the project. */
export class Hierarchy {
  private readonly conformers = new Map<Composite, Composite[]>();
  private readonly attachments = new Map<Composite, Composite[]>();
  private readonly families = new Map<Member, readonly Member[]>();

  constructor(modules: readonly Module[]) {
    for (const { composites } of modules) {
      for (const composite of composites) {
        for (const inherited of ancestryOf(composite).interfaces) append(this.conformers, inherited, composite);
        const base = baseOf(composite);
        if (base) append(this.attachments, base, composite);
      }
    }
  }

  /** The project's types and interfaces that conform to an interface. */
  conformersOf(wanted: Composite): readonly Composite[] {
    return this.conformers.get(wanted) ?? [];
  }

  /** Those that are declared for the type or for one of its interfaces. */
  attachmentsOf(base: Composite): readonly Composite[] {
    return [base, ...ancestryOf(base).interfaces].flatMap((it) => this.attachments.get(it) ?? []);
  }

  /** The members that a call of this one may run: itself, or for an interface those of its conformers. */
  implementationsOf(member: Member): readonly Member[] {
    const { owner, name } = member;
    if (!owner?.isInterface) return [member];
    const own = this.conformersOf(owner).map((it) =>
      member === owner.initializer ? it.initializer : it.members.get(name),
    );
    return [...(hasImplementation(member) ? [member] : []), ...own.filter((it) => it !== undefined)];
  }

  /** A member with all that must agree with it: its requirements and their implementers. Those of a standard do not pull in theirs. */
  familyOf(member: Member): readonly Member[] {
    if (!member.owner?.isInterface && requirementsOf(member).length === 0) return [member];
    const known = this.families.get(member);
    if (known) return known;
    const found = new Set([member]);
    for (const relative of found) {
      if (relative.known) continue;
      for (const other of requirementsOf(relative)) found.add(other);
      for (const other of this.implementationsOf(relative)) found.add(other);
    }
    const family = [...found];
    for (const relative of family) if (!relative.known) this.families.set(relative, family);
    return family;
  }
}
