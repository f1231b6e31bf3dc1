/** Records which references are given where, for the entitlement analysis. */
import type { Facts } from "../facts.js";
import type { Type } from "../model.js";
import { referencesIn } from "../types.js";

export function recordFlow(facts: Pick<Facts, "flows" | "escapes">, from: Type, to: Type): void {
  if (from === to || from.kind === "primitive" || from.kind === "composite") return;
  if (to.kind === "optional") return recordFlow(facts, from.kind === "optional" ? from.inner : from, to.inner);
  if (from.kind === "optional") return recordFlow(facts, from.inner, to);
  recordParts(facts, from, to);
}

/** Pairs the parts of two types of one shape. Where the shapes differ, as in `&T` to `AnyStruct`, the references escape. */
function recordParts(facts: Pick<Facts, "flows" | "escapes">, from: Type, to: Type): void {
  if (from.kind === "reference" && to.kind === "reference") {
    if (from.slot !== to.slot) facts.flows.push([from.slot, to.slot]);
    recordFlow(facts, from.target, to.target);
  } else if (from.kind === "array" && to.kind === "array") {
    recordFlow(facts, from.element, to.element);
  } else if (from.kind === "dictionary" && to.kind === "dictionary") {
    recordFlow(facts, from.value, to.value);
  } else if (from.kind === "capability" && to.kind === "capability" && to.borrowType) {
    if (from.borrowType) recordFlow(facts, from.borrowType, to.borrowType);
  } else if (from.kind === "function" && to.kind === "function") {
    from.parameters.forEach((parameter, i) => {
      const given = to.parameters[i];
      if (given) recordFlow(facts, given.type, parameter.type);
    });
    recordFlow(facts, from.result, to.result);
  } else {
    for (const reference of referencesIn(from)) facts.escapes.push(reference.slot);
  }
}
