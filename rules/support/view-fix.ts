/** Makes functions `view`. */
import type { Repair, ViewPlan } from "../../src/analysis/purity.js";
import { replace, type Edit, type Fix } from "../../src/engine/fix.js";
import type { Evidence, RuleContext } from "../../src/engine/rule.js";
import { qualifiedNameOf, requirementsOf, routineOfMember, typeOfMember } from "../../src/semantics/members.js";
import type { Member } from "../../src/semantics/model.js";
import { viewKeywordEdit } from "./conditions.js";
import { removeLines } from "./layout.js";

export function viewFix({ routines, repairs, obstacle }: ViewPlan): Fix | undefined {
  if (obstacle) return undefined;
  const unsafe = repairs.some(({ known }) => known === "log")
    ? "A `log` is removed, because a `view` function cannot log."
    : undefined;
  return {
    title: "Add `view`",
    edits: [...routines.flatMap(viewKeywordEdit), ...repairs.flatMap(repairEdits)],
    unsafe,
  };
}

export function obstacleOf({ obstacle }: ViewPlan): Evidence[] {
  return obstacle ? [{ module: obstacle.module, at: obstacle.at, message: `It ${obstacle.why}.` }] : [];
}

function repairEdits({ module, call, known, variable }: Repair): Edit[] {
  if (!variable) return [removeLines(module, call)];
  const name = variable.name.text;
  const [first = "", second = "nil"] = call.arguments.map(({ value }) => value);
  if (known.startsWith("Dictionary")) return [replace(module, call, `${name}[`, first, "] = ", second)];
  const added = known.endsWith("appendAll") ? [first] : ["[", first, "]"];
  const keyword =
    variable.node.kind === "variable" && variable.node.keyword.text === "let"
      ? [replace(module, variable.node.keyword, "var")]
      : [];
  return [replace(module, call, `${name} = ${name}.concat(`, ...added, ")"), ...keyword];
}

/** Reports the functions that are not `view` although a requirement is. */
export function reportViewRequirements(
  { module, analysis, report }: RuleContext,
  isMine: (requirement: Member) => boolean,
): void {
  const isView = (member: Member): boolean => {
    const type = typeOfMember(member);
    return type.kind === "function" && type.isView;
  };
  for (const member of module.members) {
    if (member.node.kind !== "function" || member.node.view || member.node.role !== "fun") continue;
    const requirement = requirementsOf(member).find(isView) ?? siblingsOf(member).find(isView);
    const routine = routineOfMember(member);
    if (!requirement || !routine || !isMine(requirement)) continue;
    const plan = analysis.purity.planFor(routine);
    const remedy = plan.obstacle
      ? `but it ${plan.obstacle.why}: compute the result without that`
      : "so write `view fun`";
    report({
      at: member.node.name,
      message: `\`${qualifiedNameOf(requirement)}\` is \`view\`, ${remedy}.`,
      fix: viewFix(plan),
      related: obstacleOf(plan),
    });
  }

  /** A default implementation must also fit the other interfaces of the types that inherit it. */
  function siblingsOf(member: Member): Member[] {
    if (!member.owner?.isInterface || member.node.kind !== "function" || !member.node.body?.statements.length)
      return [];
    return analysis.hierarchy
      .conformersOf(member.owner)
      .flatMap((it) => (it.ancestry?.interfaces ?? []).flatMap((other) => other.members.get(member.name) ?? []));
  }
}
