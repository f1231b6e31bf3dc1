import type { CadenceRule, RuleContext } from "../../../src/engine/rule.js";
import { isView, type ViewPlan } from "../../../src/analysis/effects/purity.js";
import { remove, type Fix } from "../../../src/engine/fix.js";
import { requirementsOf } from "../../../src/semantics/conformances.js";
import type { Call, Routine } from "../../../src/semantics/model.js";
import { isWithin } from "../../../src/syntax/queries.js";
import { overlapping } from "../../../src/syntax/spans.js";
import type { Conditions, FunctionDeclaration, FunctionExpression, Span } from "../../../src/syntax/tree.js";
import { moveConditions } from "../../support/view/conditions.js";
import { moveIntoImplementers } from "../../support/view/inherited-conditions.js";
import { standardOf } from "../../support/standards/standard-conformance.js";
import { obstacleOf, unmetViewRequirements, viewFix } from "../../support/view/view-fix.js";
import { reportViewClashes } from "./clashes.js";

const viewFunctions: CadenceRule = {
  name: "view-functions",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "Calls that 1.x wants pure: in conditions, `filter` predicates and `view` functions.",
  explanation: `Conditions and \`filter\` may only call \`view\` functions. The fix adds \`view\` to every function and initializer under the
call that is proved pure, through interfaces and their implementers, in every file.

A condition that cannot be pure moves into the body, where it runs at the same moment; a post-condition is then checked
before each \`return\`. That of an interface moves into every implementer in the project, which is unsafe. In a function that has to be \`view\`, appending to a local array is respelled with \`concat\`, and a
\`log\` is removed, which is unsafe.`,
  bad: `access(all) fun limit(): Int {
    return 10
}

access(all) fun main(count: Int) {
    pre { count < limit() }
}`,
  good: `access(all) view fun limit(): Int {
    return 10
}

access(all) fun main(count: Int) {
    pre { count < limit() }
}`,
  dependsOnAge: true,
  check(context): void {
    const { module } = context;
    for (const routine of module.facts.routines.values()) {
      for (const conditions of [routine.node.pre, routine.node.post])
        if (conditions) checkConditions(context, routine, conditions);
      if (isView(routine)) checkViewFunction(context, routine);
    }
    for (const call of module.facts.calls) checkPredicates(context, call);
    for (const found of unmetViewRequirements(context, (requirement) => !standardOf(requirement)))
      context.report(found);
    reportViewClashes(context);
  },
};

function checkConditions({ module, analysis, report }: RuleContext, routine: Routine, conditions: Conditions): void {
  const impure = routine.calls
    .filter(({ node, isInCondition }) => isInCondition && isWithin(node, conditions))
    .flatMap((call) => [analysis.purity.planForCall(module, call) ?? []].flat().map((plan) => ({ call, plan })));
  const isStuck = ({ plan }: { plan: ViewPlan }): boolean => plan.obstacle !== undefined || plan.repairs.length > 0;
  const stuck = impure.find(isStuck);
  const first = stuck && conditions.items.find((item) => isWithin(stuck.call.node, item));
  const staysView = isView(routine) && !analysis.purity.planFor(routine).obstacle;
  const edits = first && !staysView ? moveConditions(routine, conditions, first) : undefined;
  const move: Fix | undefined = edits && { title: "Move the conditions into the body", edits };
  const hopeless = [
    ...new Set(impure.flatMap(({ call, plan }) => (plan.obstacle ? overlapping(conditions.items, call.node) : []))),
  ];
  const handOver = hopeless.length > 0 ? moveIntoImplementers(analysis, routine, conditions, hopeless) : undefined;
  for (const it of impure) {
    const { node } = it.call;
    const isMoved =
      move !== undefined && first !== undefined && (conditions === routine.node.post || node.start >= first.start);
    if (isMoved && !isStuck(it)) continue;
    const remedy =
      isMoved || it.plan.obstacle ? "this one cannot be, so check it in the body" : "add `view` to this one";
    const at = node.callee.kind === "member" ? node.callee.name : node.callee;
    report({
      at,
      message: `A condition may only call \`view\` functions since 1.0: ${remedy}.`,
      fix: isMoved ? move : (viewFix(it.plan) ?? (it.plan.obstacle ? handOver : undefined)),
      related: obstacleOf(it.plan),
    });
  }
}

function checkViewFunction({ module, analysis, report }: RuleContext, routine: Routine): void {
  const { node, member } = routine;
  const plan = analysis.purity.planFor(routine);
  if (node.kind === "transaction" || !node.view || (!plan.obstacle && plan.routines.length + plan.repairs.length === 0))
    return;
  if (member?.owner?.isInterface && !node.body?.statements.length && !(module.isLegacy && plan.obstacle)) return;
  // Before 1.0 the word was allowed and meant nothing.
  const isIdle = module.isLegacy && member !== undefined && requirementsOf(member).every((it) => it.module.isLegacy);
  const removal = isIdle
    ? {
        title: "Remove `view`",
        age: "depends" as const,
        edits: [remove(module, { start: node.view.start, end: afterView(node, node.view) })],
      }
    : undefined;
  const message = `A \`view\` function must be pure, but this one ${plan.obstacle?.why ?? "makes calls that are not `view`"}.`;
  report({ at: node.view, message, fix: viewFix(plan) ?? removal, related: obstacleOf(plan) });
}

/** The start of the word that follows `view`. */
function afterView(node: FunctionDeclaration | FunctionExpression, view: Span): number {
  const access = node.kind === "function" ? node.access : undefined;
  return access && access.start > view.start ? access.start : node.keyword.start;
}

function checkPredicates({ module, analysis, report }: RuleContext, { node, signature }: Call): void {
  signature?.parameters.forEach(({ type }, i) => {
    const value = type.kind === "function" && type.isView ? node.arguments[i]?.value : undefined;
    const given = value && module.typeOf(value);
    if (!value || given?.kind !== "function" || given.isView) return;
    const routine = analysis.purity.routineOfValue(module, value);
    const plan = routine && analysis.purity.planFor(routine);
    const remedy = plan && !plan.obstacle ? "add `view` to it" : "this one cannot be, so write a loop instead";
    const at = value.kind === "closure" ? value.keyword : value;
    report({
      at,
      message: `This argument must be a \`view\` function since 1.0: ${remedy}.`,
      fix: plan && viewFix(plan),
      related: plan ? obstacleOf(plan) : [],
    });
  });
}

export default viewFunctions;
