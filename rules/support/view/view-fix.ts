/** Makes functions `view`. */
import { ancestryOf, requirementsOf } from "../../../src/semantics/conformances.js";
import { resolveInterface } from "../../../src/semantics/type-names.js";
import type { Repair, ViewPlan } from "../../../src/analysis/effects/purity.js";
import { remove, replace, type Edit, type Fix } from "../../../src/engine/fix.js";
import type { Evidence, Report, RuleContext } from "../../../src/engine/rule.js";
import { hasImplementation, isViewMember, qualifiedNameOf, routineOfMember } from "../../../src/semantics/members.js";
import type { Member } from "../../../src/semantics/model.js";
import { viewKeywordEdit } from "./conditions.js";
import { removeItems, removeLines } from "../edits/layout.js";

const sharedFixes = new WeakMap<ViewPlan, Fix & { edits: Edit[] }>();

export function viewFix(plan: ViewPlan): Fix | undefined {
  const { routines, repairs, obstacle } = plan;
  if (obstacle) return undefined;
  if (plan.isShared) return sharedFix(plan);
  const unsafe = repairs.some(({ known }) => known === "log")
    ? "A `log` is removed, because a `view` function cannot log."
    : undefined;
  return {
    title: "Add `view`",
    edits: [...routines.flatMap(viewKeywordEdit), ...repairs.flatMap(repairEdits)],
    unsafe,
  };
}

/**
 * One fix for all the findings that share a plan. The plan grows as rules ask about more functions, and so do the fix's
 * edits.
 */
function sharedFix(plan: ViewPlan): Fix {
  const fix = sharedFixes.get(plan) ?? { title: "Add `view`", edits: [] as Edit[] };
  sharedFixes.set(plan, fix);
  for (const edit of plan.routines.slice(fix.edits.length).flatMap(viewKeywordEdit)) fix.edits.push(edit);
  return fix;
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

/** The functions that are not `view` although a requirement is. */
export function* unmetViewRequirements(
  context: RuleContext,
  isMine: (requirement: Member) => boolean,
): Iterable<Report> {
  const { module, analysis } = context;
  for (const member of module.members) {
    if (member.node.kind !== "function" || member.node.view || member.node.role !== "fun") continue;
    const own = requirementsOf(member).find(isViewMember) ?? metByDefault(context, member).find(isViewMember);
    const requirement =
      own ??
      (member.owner?.isInterface && module.isLegacy
        ? analysis.hierarchy.familyOf(member).find((it) => it.known && isViewMember(it))
        : undefined);
    const routine = requirement && isMine(requirement) ? routineOfMember(member) : undefined;
    if (!requirement || !routine) continue;
    const plan = analysis.purity.planFor(routine);
    // An interface that only repeats a standard's function need not follow it.
    if (plan.obstacle && (!own || (requirement.module.isLegacy && !requirement.known))) continue;
    const remedy = plan.obstacle
      ? `but this function ${plan.obstacle.why}: compute the result without that`
      : "so write `view fun`";
    const fix = viewFix(plan) ?? abandonFix(member, requirement);
    yield {
      at: member.node.name,
      message: `\`${qualifiedNameOf(requirement)}\` is \`view\`, ${remedy}.`,
      fix,
      related: obstacleOf(plan),
    };
  }
}

/** A default implementation must also fit the other interfaces of the types that conform to its own. */
function metByDefault({ analysis }: RuleContext, member: Member): Member[] {
  if (!member.owner?.isInterface || !hasImplementation(member)) return [];
  const interfaces = new Set(analysis.hierarchy.conformersOf(member.owner).flatMap((it) => ancestryOf(it).interfaces));
  return [...interfaces].flatMap(({ members }) => members.get(member.name) ?? []);
}

/** A struct whose function cannot be pure can still do without the interface, if that is all that the interface asks. */
function abandonFix({ owner, module, name }: Member, { owner: wanted }: Member): Fix | undefined {
  if (owner?.node.kind !== "composite" || owner.compositeKind !== "struct" || !wanted?.known || wanted.members.size > 1)
    return undefined;
  const { conformances, name: typeName } = owner.node;
  const index = conformances.findIndex((it) => resolveInterface(module, it) === wanted);
  const listed = conformances[index];
  if (!listed) return undefined;
  const edits =
    conformances.length === 1
      ? [remove(module, { start: typeName.end, end: listed.end })]
      : removeItems(module, conformances, (i) => i === index);
  const unsafe = `\`${owner.name}\` keeps its \`${name}\` but is no \`${wanted.qualifiedName}\` any more: it cannot be passed as one, and casts to it fail.`;
  return { title: `Drop the conformance to \`${wanted.name}\``, edits, unsafe };
}
