import { ancestryOf } from "../../../src/semantics/conformances.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { isViewMember, qualifiedNameOf, routineOfMember } from "../../../src/semantics/members.js";
import { obstacleOf, viewFix } from "../../support/view/view-fix.js";

/** The interfaces of an intersection must agree on whether a function is `view`. */
export function reportViewClashes({ module, analysis, report }: RuleContext): void {
  for (const node of module.intersections) {
    const type = node.interfaces.length > 1 ? resolveType(module, node) : undefined;
    if (type?.kind !== "intersection") continue;
    const interfaces = type.interfaces.flatMap((it) => [it, ...ancestryOf(it).interfaces]);
    for (const member of interfaces.flatMap(({ members, known }) => (known ? [] : [...members.values()]))) {
      const routine = member.node.kind === "function" && !member.node.view ? routineOfMember(member) : undefined;
      const other = routine && interfaces.map(({ members }) => members.get(member.name)).find(isViewMember);
      if (!routine || !other || (!module.isLegacy && !type.interfaces.some((it) => it === other.owner))) continue;
      const plan = analysis.purity.planFor(routine);
      const message = `\`${qualifiedNameOf(other)}\` is \`view\`, so beside it \`${qualifiedNameOf(member)}\` must be too.`;
      report({ at: node, message, fix: viewFix(plan), related: obstacleOf(plan) });
    }
  }
}
