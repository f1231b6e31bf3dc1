/** A struct of plain fields is still a power if a public function takes it, and not everybody can make an equal one. */
import { ancestryOf } from "../../semantics/conformances.js";
import { resultTypeOf, routineOfMember, typeOfMember } from "../../semantics/members.js";
import type { Composite, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { compositesOf, partsOf } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { perModule } from "../memo.js";
import { objectionToBody } from "./harmless-forms.js";
import { isOutward } from "./restrictions.js";

const unrepeatable = new Set(["getCurrentBlock", "getBlock", "revertibleRandom", "FormerGlobals.unsafeRandom"]);

function structsIn(type: Type): Composite[] {
  const own = type.kind === "composite" || type.kind === "intersection" ? compositesOf(type) : [];
  return [...own.filter((it) => it.compositeKind === "struct" && !it.known), ...partsOf(type).flatMap(structsIn)];
}

/** As a parameter, or by a cast from `AnyStruct`. */
const structsTakenIn = perModule((module): readonly Composite[] => {
  if (!module.contract) return [];
  const parameters = module.members.flatMap((member) => {
    const type = member.node.kind === "function" && member.node.role === "fun" ? typeOfMember(member) : undefined;
    return type?.kind === "function" && isOutward(member) ? type.parameters.map((it) => it.type) : [];
  });
  const cast = module.facts.casts.flatMap((it) => (it.operator === "as" ? [] : resolveType(module, it.type)));
  return [...parameters, ...cast].flatMap(structsIn);
});

/** The structs that contracts take from outside, and those in their fields. */
export function structsTakenBy(modules: readonly Module[]): ReadonlySet<Composite> {
  const taken = new Set(modules.flatMap(structsTakenIn));
  for (const { members } of taken)
    for (const member of members.values())
      for (const it of member.node.kind === "field" ? structsIn(resultTypeOf(member)) : []) taken.add(it);
  return taken;
}

export function isAmong(struct: Composite, structs: ReadonlySet<Composite>): boolean {
  return [struct, ...ancestryOf(struct).interfaces].some((it) => structs.has(it));
}

/** `init() { self.isEarly = Sale.sold == 0 }`: the same arguments do not give the same value later. */
export function dependsOnItsMoment({ initializer, module }: Composite): boolean {
  const routine = initializer && routineOfMember(initializer);
  if (!routine) return false;
  const objection = objectionToBody(routine, {
    call(node) {
      const callee = module.referentOf(node.callee);
      if (callee?.kind === "composite") return undefined;
      return callee?.kind === "member" && callee.known && !unrepeatable.has(callee.known) ? undefined : "asks";
    },
    lifetime: () => "asks",
    read: (node) => (module.memberAt(node)?.owner?.compositeKind === "contract" ? "asks" : undefined),
  });
  return objection !== undefined;
}
