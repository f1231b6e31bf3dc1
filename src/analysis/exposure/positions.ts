/** The references in a signature, and the direction in which each passes. */
import { typeOfMember } from "../../semantics/members.js";
import type { Member, ReferenceType, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { perModule } from "../memo.js";

export interface Position {
  readonly reference: ReferenceType;
  /** `in`: the caller supplies it. `out`: the caller gets it. */
  readonly direction: "in" | "out";
  /** It is the `&T` of a `Capability<&T>`. */
  readonly isCapability: boolean;
  /** It stands in a function's type: `visit: ((&T): Void)`. */
  readonly isInCallback: boolean;
  /** It is in an array or a dictionary, to which whoever can change that can add their own. */
  readonly isElement: boolean;
}

type Context = Omit<Position, "reference">;

/** At any depth: `[&T]`, `{String: Capability<&T>}?`, `((&T): &U)`. */
export function positionsIn(type: Type, direction: Position["direction"]): Position[] {
  return collect(type, { direction, isCapability: false, isInCallback: false, isElement: false });
}

function collect(type: Type, context: Context): Position[] {
  switch (type.kind) {
    // Whoever gets a `&[&T]` can fill it.
    case "reference":
      return [
        { reference: type, ...context },
        ...collect(type.target, { ...context, isCapability: false, direction: "in" }),
      ];
    case "optional":
      return collect(type.inner, context);
    case "array":
      return collect(type.element, { ...context, isElement: true });
    case "dictionary":
      return collect(type.value, { ...context, isElement: true });
    case "capability":
      return type.borrowType ? collect(type.borrowType, { ...context, isCapability: true }) : [];
    case "function": {
      const inner = { ...context, isInCallback: true };
      const reversed: Context = { ...inner, direction: context.direction === "in" ? "out" : "in" };
      return [...type.parameters.flatMap((it) => collect(it.type, reversed)), ...collect(type.result, inner)];
    }
    // The fields of a struct are members, with positions of their own.
    case "composite":
    case "intersection":
    case "primitive":
    case "typeParameter":
    case "unknown":
      return [];
  }
}

function positionsOf(member: Member): Position[] {
  const type = typeOfMember(member);
  if (type.kind !== "function" || member.node.kind === "field") return positionsIn(type, "out");
  return [...type.parameters.flatMap((it) => positionsIn(it.type, "in")), ...positionsIn(type.result, "out")];
}

export interface Signature {
  readonly member: Member;
  readonly positions: readonly Position[];
}

/** The members of a module that have a reference in their type. */
export const signaturesIn = perModule(({ members }: Module): readonly Signature[] =>
  members.map((member) => ({ member, positions: positionsOf(member) })).filter(({ positions }) => positions.length > 0),
);
