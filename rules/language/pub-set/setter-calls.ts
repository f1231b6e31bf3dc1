/** Turns a write to another type's field into a call of its setter. A resource's setter returns what it replaces. */
import type { Need, Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { typeOfMember } from "../../../src/semantics/members.js";
import type { Member, Write } from "../../../src/semantics/model.js";
import { isResource } from "../../../src/semantics/types.js";
import type { Expression } from "../../../src/syntax/tree.js";
import { asMoved } from "../../support/edits/expressions.js";
import { replaceWithLines, type Line } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";
import { swapIntoNewVariable } from "./setter-swaps.js";
import { existingSetterOf, setterNameOf } from "./setters.js";

export function needOfSetter(field: Member): Need {
  return { key: field, module: field.module, description: `the setter that \`pub-set\` adds for \`${field.name}\`` };
}

interface Setter {
  readonly field: Member;
  readonly name: string;
  /** The call up to its argument. */
  readonly opening: readonly Part[];
}

function setterAt({ module, analysis }: RuleContext, place: Expression): Setter | undefined {
  const field = place.kind === "member" ? module.memberAt(place) : undefined;
  if (place.kind !== "member" || !field?.owner || module.isInside(place, field.owner)) return undefined;
  const name = field.node.access?.level === "pub(set)" ? setterNameOf(analysis, field) : existingSetterOf(field);
  return name === undefined
    ? undefined
    : { field, name, opening: [{ start: place.start, end: place.name.start }, `${name}(`] };
}

export function reportWrite(context: RuleContext, { node, target }: Write): void {
  const setter = setterAt(context, target);
  const other = node.kind === "swap" ? setterAt(context, target === node.left ? node.right : node.left) : undefined;
  if (!setter || target.kind !== "member" || (other && node.kind === "swap" && target === node.right)) return;
  const lines = (isResource(typeOfMember(setter.field)) ? moves : assignments)(context, node, target, setter, other);
  const needs = [setter, other ?? []]
    .flat()
    .flatMap(({ field }) => (field.node.access?.level === "pub(set)" ? [needOfSetter(field)] : []));
  const edits = lines
    ? [replaceWithLines(context.module, node, lines)]
    : node.kind === "swap" && !other
      ? swapIntoNewVariable(context.module, node, target, setter.opening)
      : undefined;
  const fix = edits && { title: "Call the setter", edits, needs, age: "depends" as const };
  context.report({
    at: target.name,
    message: `Only its own type can assign to \`${setter.field.name}\` now: call \`${setter.name}\`.`,
    fix,
  });
}

type Rewrite = (
  context: RuleContext,
  node: Write["node"],
  target: Expression,
  setter: Setter,
  other: Setter | undefined,
) => Line[] | undefined;

const assignments: Rewrite = ({ module }, node, target, setter, other) => {
  if (node.kind !== "swap") return node.kind === "assignment" ? [[...setter.opening, node.value, ")"]] : undefined;
  const partner = target === node.left ? node.right : node.left;
  const held = freshLocal(module, node, "swapped");
  return [
    [`let ${held} = `, target],
    [...setter.opening, partner, ")"],
    other ? [...other.opening, held, ")"] : [partner, ` = ${held}`],
  ];
};

const moves: Rewrite = ({ module }, node, target, setter, other) => {
  const call = (...value: Part[]): Part[] => [...setter.opening, "<-", ...value, ")"];
  if (node.kind === "variable")
    return node.secondValue && [[{ start: node.start, end: target.start }, ...call(...asMoved(node.secondValue))]];
  const held = freshLocal(module, node, node.kind === "swap" ? "swapped" : "replaced");
  if (node.kind === "assignment") {
    return [
      [`let ${held} <- `, ...call(...asMoved(node.value))],
      `assert(${held} == nil, message: "${setter.field.name} is taken")`,
      `destroy ${held}`,
    ];
  }
  // Only an optional can be left empty while its value is on its way.
  const partner = target === node.left ? node.right : node.left;
  if (module.typeOf(partner).kind !== "optional" || other) return undefined;
  return [
    [`let ${held} <- `, partner, " <- nil"],
    [partner, " <-! ", ...call(held)],
  ];
};
