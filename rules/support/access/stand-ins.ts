/** A function that must take its interface's narrow access gets a guarded twin, which its owner calls instead. */
import { standInNameOf } from "../../../src/analysis/exposure/narrower-interfaces.js";
import type { GuardedMember } from "../../../src/analysis/exposure/plans.js";
import { replace, type Edit, type Need, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { visibilityOf, yieldOf } from "../../../src/semantics/members.js";
import type { Member } from "../../../src/semantics/model.js";
import { isResource } from "../../../src/semantics/types.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import { needOf } from "./evidence.js";
import { appendMember } from "../edits/layout.js";
import type { Speller } from "../edits/spelling.js";

export function standInEdits(speller: Speller, { member, entitlement }: GuardedMember): Edit[] {
  return twinEdits(member, speller.entitlement(entitlement), standInNameOf(member));
}

/** A function with the member's signature, which calls it. */
export function twinEdits(member: Member, access: string, twin: string): Edit[] {
  const { node, owner, module } = member;
  if (node.kind !== "function" || !owner) return [];
  const given = node.parameters.items.flatMap(({ label, name, type }, i): Part[] => {
    return [
      i > 0 ? ", " : "",
      ...(label?.text === "_" ? [] : [label ?? name, ": "]),
      isResource(resolveType(module, type)) ? "<-" : "",
      name,
    ];
  });
  const opening = !node.returnType ? "" : isResource(yieldOf(member)) ? "return <-" : "return ";
  const signature = { start: node.parameters.start, end: (node.returnType ?? node.parameters).end };
  const header = [`access(${access}) fun ${twin}`, signature, " {"];
  return [appendMember(owner, [header, [`\t${opening}self.`, node.name, "(", ...given, ")"], "}"])];
}

/** Before a function is narrowed, its twin must be there. */
export function standInNeeds({ analysis }: RuleContext, member: Member): Need[] {
  const plan = analysis.guards.plans.get(member.module);
  return plan?.standIns.some((it) => it.member === member) ? [needOf(plan)] : [];
}

export function reportStandInCalls(context: RuleContext): void {
  const { module, report } = context;
  if (module.contract) return;
  for (const { node, member } of module.facts.uses) {
    const name = standInNameOf(member);
    const needs = standInNeeds(context, member);
    if (needs.length === 0 && (visibilityOf(member.node) === "all" || !member.owner?.members.has(name))) continue;
    const fix = { title: `Call \`${name}\``, edits: [replace(module, node.name, name)], needs };
    report({
      at: node.name,
      message: `\`${member.name}\` takes its interface's access, which is out of reach here: call \`${name}\`.`,
      fix,
    });
  }
}
