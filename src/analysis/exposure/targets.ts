/** Which of the project's types a reference may be to. */
import { conformsTo } from "../../semantics/conformances.js";
import { typeOfMember } from "../../semantics/members.js";
import type { Composite, ReferenceType, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { anyResource, compositesOf, someType, unwrapped } from "../../semantics/types.js";
import type { Hierarchy } from "../hierarchy.js";
import { perModule } from "../memo.js";
import { isOpaque, type Contents } from "./reference-flows.js";

export interface Target {
  readonly composite: Composite;
  /** False where it is merely a type that would fit. */
  readonly isCertain: boolean;
}

/** The resources that a module passes as `@AnyResource`, after which no type follows them. */
const erasedIn = perModule((module): readonly Composite[] =>
  module.facts.calls.flatMap(({ node, callee }) => {
    const type = callee?.kind === "member" && !callee.known ? typeOfMember(callee) : undefined;
    return node.arguments.flatMap(({ value }, i) => {
      const wanted = type?.kind === "function" ? type.parameters[i]?.type : undefined;
      const given = unwrapped(module.typeOf(value));
      return wanted && given.kind === "composite" && someType(wanted, (it) => it === anyResource) ? [given] : [];
    });
  }),
);

function isOwnValue({ known, isInterface, compositeKind }: Composite): boolean {
  return !known && !isInterface && compositeKind !== "contract" && compositeKind !== "transaction";
}

export class Targets {
  private erased: readonly Composite[] | undefined;

  constructor(
    private readonly modules: readonly Module[],
    private readonly hierarchy: Hierarchy,
  ) {}

  /** `nearby`: the modules whose types a standard's interface, or `&AnyResource`, is taken to stand for. */
  of({ target }: Pick<ReferenceType, "target">, nearby: readonly Module[], contents?: () => Contents): Target[] {
    if (target.kind === "composite") return isOwnValue(target) ? [{ composite: target, isCertain: true }] : [];
    const interfaces = compositesOf(target);
    if (interfaces.length === 0 && !isOpaque(target)) return [];
    const fits = (it: Composite): boolean => isOwnValue(it) && interfaces.every((wanted) => conformsTo(it, wanted));
    const { types, isComplete } = contents?.() ?? { types: [], isComplete: false };
    const seen = types.filter(fits).map((composite) => ({ composite, isCertain: true }));
    if (isComplete) return seen;
    const own = interfaces.find(({ known }) => !known);
    const candidates = own ? this.hierarchy.conformersOf(own) : this.around(target, nearby);
    const others = [...new Set(candidates)].filter((it) => fits(it) && !types.includes(it));
    return [...seen, ...others.map((composite) => ({ composite, isCertain: own !== undefined }))];
  }

  private around(target: Type, nearby: readonly Module[]): readonly Composite[] {
    const declared = nearby.flatMap(({ composites }) => composites);
    if (!isOpaque(target)) return declared;
    if (target !== anyResource) return declared.filter(({ compositeKind }) => compositeKind === "struct");
    this.erased ??= this.modules.flatMap(erasedIn);
    return [...declared.filter(({ compositeKind }) => compositeKind === "resource"), ...this.erased];
  }
}

export function withImports(module: Module): Module[] {
  return [module, ...module.imports.flatMap(({ target }) => (target && !target.isKnown ? [target] : []))];
}
