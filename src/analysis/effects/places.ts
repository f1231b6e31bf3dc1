/** Chains of fields and elements, such as `self.rows[key]!.cells`, and what code does to them. */
import type { Module } from "../../semantics/module.js";
import { callOf, coreOf } from "../../syntax/queries.js";
import type { Expression, Node } from "../../syntax/tree.js";
import type { Analysis } from "../analysis.js";
import { callsWithin } from "../local/within.js";
import { isMutator } from "./effects.js";

/** The links of a chain, from its end to its root. */
export function linksOf(place: Expression): Expression[] {
  const links = [coreOf(place)];
  for (const link of links) if (link.kind === "member" || link.kind === "index") links.push(coreOf(link.object));
  return links;
}

/** The values that an expression may be, past casts, `!`, `??` and `? :`. */
export function alternativesOf(expression: Expression): Expression[] {
  const found: Expression[] = [];
  const pending = [expression];
  for (const next of pending) {
    const node = coreOf(next);
    if (node.kind === "cast") pending.push(node.operand);
    else if (node.kind === "conditional") pending.push(node.then, node.otherwise);
    else if (node.kind === "binary" && node.operator === "??") pending.push(node.left, node.right);
    else found.push(node);
  }
  return found;
}

/** `lent`: other code can change it later, through a reference or a bound function. */
export type Treatment = "read" | "changed" | "lent";

/** What the code around a variable or a field does to its value, or to anything inside that. */
export function treatmentOf({ effects }: Analysis, module: Module, use: Expression): Treatment {
  let place = use;
  for (let outer = outerLinkOf(place); outer; outer = outerLinkOf(place)) {
    const method = module.memberAt(outer);
    if (method?.node.kind === "function") {
      const node = callOf(outer);
      if (!node) return "lent";
      const call = callsWithin(module.facts.calls, node).find((it) => it.node === node);
      const isChanging = isMutator(method) || (!method.known && call !== undefined && effects.ofCall(module, call));
      return isChanging ? "changed" : "read";
    }
    place = outer;
  }
  if (place.parent?.kind === "reference") return "lent";
  // A variable that gets a new value leaves the old one as it is.
  return place.kind !== "identifier" && isWritten(place, place.parent) ? "changed" : "read";
}

function outerLinkOf(node: Expression): Expression | undefined {
  const { parent } = node;
  if (parent?.kind === "member" || parent?.kind === "index") return parent.object === node ? parent : undefined;
  return parent?.kind === "force" || parent?.kind === "parenthesized" || parent?.kind === "cast" ? parent : undefined;
}

function isWritten(place: Expression, statement: Node | undefined): boolean {
  if (statement?.kind === "assignment") return statement.target === place;
  if (statement?.kind === "variable") return statement.value === place && statement.secondValue !== undefined;
  return statement?.kind === "swap";
}

/** What a constant reference points at, or else the expression itself. */
function placeOf(module: Module, expression: Expression): Expression {
  const node = coreOf(expression);
  if (node.kind === "cast" && node.operand.kind === "reference") return placeOf(module, node.operand.operand);
  const referent = module.referentOf(node);
  if (referent?.kind !== "variable" || referent.type.kind !== "reference" || referent.node.kind !== "variable")
    return node;
  const value = coreOf(referent.node.value);
  return referent.node.keyword.text === "let" && value.kind === "cast" && value.operand.kind === "reference"
    ? placeOf(module, value)
    : node;
}

export function isSamePlace(module: Module, first: Expression, second: Expression): boolean {
  const left = placeOf(module, first);
  const right = placeOf(module, second);
  if (left.kind === "index" && right.kind === "index") {
    return (
      module.spellingOf(left.index) === module.spellingOf(right.index) && isSamePlace(module, left.object, right.object)
    );
  }
  const referent = module.referentOf(left);
  if (!referent || referent !== module.referentOf(right)) return false;
  if (left.kind !== "member" || right.kind !== "member") return true;
  // A contract's field is the same through `self` and through the contract's name.
  return (
    (referent.kind === "member" && referent.owner?.compositeKind === "contract") ||
    isSamePlace(module, left.object, right.object)
  );
}
