/** Calls of a function that `exposed-member` gives a guarded twin: `deposit(…)` becomes `depositAsOwner(…)`. */
import { standInNameOf } from "../../../src/analysis/exposure/narrower-interfaces.js";
import type { Need } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { visibilityOf } from "../../../src/semantics/members.js";
import type { Member } from "../../../src/semantics/model.js";
import { needOf } from "../../support/access/evidence.js";
import { reportTwinCall } from "./twin-calls.js";

export function reportStandInCalls(context: RuleContext): void {
  const { module } = context;
  if (module.contract) return;
  for (const use of module.facts.uses) {
    const { member } = use;
    const name = standInNameOf(member);
    const needs = standInNeeds(context, member);
    if (needs.length === 0 && (visibilityOf(member.node) === "all" || !member.owner?.members.has(name))) continue;
    reportTwinCall(context, use, name, needs);
  }
}

/** Before a function is narrowed, its twin must be there. */
export function standInNeeds({ analysis }: RuleContext, member: Member): Need[] {
  const plan = analysis.guards.plans.get(member.module);
  return plan?.standIns.some((it) => it.member === member) ? [needOf(plan)] : [];
}
