/** Rewrites `link` and `linkAccount`. `link` gave nil on a taken path, where `publish` aborts. */
import type { PathUse } from "../../../src/analysis/links/links.js";
import { relinkOf } from "../../../src/analysis/links/relinks.js";
import { callsWithin } from "../../../src/analysis/local/within.js";
import type { Fix, Need } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { isAlwaysEvaluated, statementOf, withAssertions, withoutParentheses } from "../../../src/syntax/queries.js";
import type { Expression, Span, Statement } from "../../../src/syntax/tree.js";
import { requiredUnlinkFixes, decisionsBehind } from "../access/evidence.js";
import { needOfSlot } from "../access/slots.js";
import { indented, replaceWithLines, type Line } from "../edits/layout.js";
import { freshLocal } from "../edits/names.js";
import { formOf, type LinkForm } from "./link-forms.js";
import { blockCapability, localFor } from "./link-lookup.js";
import { renewEarlierCapabilities } from "./link-renewal.js";

export function linkFix(context: RuleContext, use: PathUse): Fix | undefined {
  const { module, analysis } = context;
  const statement = statementOf(use.call);
  if (!statement || !isAlwaysEvaluated(use.call, statement)) return undefined;
  const form = formOf(context, use, use);
  if (!form) return undefined;
  const relink = relinkOf(analysis, use);
  const renewal = renewEarlierCapabilities(context, use, form.variable);
  const own = relink?.isConditional === false ? relinkLines(use, statement, form) : linkLines(use, statement, form);
  const doubts = [...form.doubts, ...doubtsAboutOrder(context, use, statement), ...renewal.doubts];
  return {
    title:
      use.path.domain === "private" ? "Issue a capability and tag its controller" : "Issue and publish a capability",
    edits: [replaceWithLines(module, statement, [...own, ...renewal.lines]), ...form.edits, ...renewal.edits],
    unsafe: [...new Set(doubts)].join(" ") || undefined,
    provides: use.call,
    needs: [
      ...evidenceNeeds(context, use),
      ...(form.variable?.needs ?? []),
      ...(relink ? [{ key: relink.unlink.call, module, description: "the fix of the `unlink` before it" }] : []),
    ],
    age: "erases",
  };
}

function evidenceNeeds({ analysis }: RuleContext, use: PathUse): Need[] {
  // A private `link<&T>` keeps all that `&T` allowed, which the 1.x form no longer shows. So its entitlements are
  // written first.
  const unentitled = use.references
    .map(({ slot }) => slot)
    .filter((slot) => analysis.entitlements.inheritedGrants.has(slot) && analysis.entitlements.graph.added.has(slot));
  return [...decisionsBehind(analysis, use), ...requiredUnlinkFixes(analysis, use), ...unentitled.flatMap(needOfSlot)];
}

function doubtsAboutOrder({ module, analysis }: RuleContext, use: PathUse, statement: Statement): string[] {
  const repeated = [use.account, use.pathNode, ...(use.targetNode ? [use.targetNode] : [])];
  const earlier = callsWithin(use.routine?.calls ?? [], { start: statement.start, end: use.call.start });
  return [
    ...(repeated.some((node) => analysis.effects.ofExpression(module, node))
      ? ["Its account or path is computed by a call with an effect, which now runs more than once."]
      : []),
    ...(earlier.some((call) => analysis.effects.ofCall(module, call))
      ? ["The link is now made before the rest of its statement runs."]
      : []),
  ];
}

function withValueFor(span: Span, statement: Statement, ...value: Exclude<Line, string>): Line {
  return [{ start: statement.start, end: span.start }, ...value, { start: span.end, end: statement.end }];
}

function standsAlone(use: PathUse, statement: Statement): boolean {
  return withAssertions(use.call).parent === statement && statement.kind === "expressionStatement";
}

/** After an `unlink`, a link always gave a capability. */
function relinkLines(use: PathUse, statement: Statement, { relink, type, current }: LinkForm): Line[] {
  if (standsAlone(use, statement)) return relink();
  const asserted = withAssertions(use.call);
  const name = freshLocal(use.module, use.call, "linked");
  if (withoutParentheses(asserted) === use.call)
    return [
      ...relink(),
      [`let ${name}: Capability<`, ...type, ">? = ", ...current],
      withValueFor(use.call, statement, name),
    ];
  return asserted.parent === statement
    ? [...relink(), withValueFor(asserted, statement, ...current)]
    : [...relink(), [`let ${name} = `, ...current], withValueFor(asserted, statement, name)];
}

function linkLines(use: PathUse, statement: Statement, form: LinkForm): Line[] {
  const asserted = withAssertions(use.call);
  if (withoutParentheses(asserted) !== use.call) return assertedLinkLines(use, statement, form);
  const { tests, create } = form;
  const name = tests ? blockCapability(use) : localFor(use, "Cap");
  const guarded = (body: Line[]): Line[] => (tests ? [["if ", ...tests.free, " {"], ...indented(body), "}"] : body);
  if (standsAlone(use, statement)) return guarded(create(name));
  const result = freshLocal(use.module, use.call, "linked");
  return [
    [`var ${result}: Capability<`, ...form.type, ">? = nil"],
    ...guarded([...create(name), `${result} = ${name}`]),
    withValueFor(use.call, statement, result),
  ];
}

/** For `link(…)!` and `link(…) ?? panic(…)`. */
function assertedLinkLines(use: PathUse, statement: Statement, { tests, create }: LinkForm): Line[] {
  const asserted = withAssertions(use.call);
  const failure =
    panicAround(use.call, asserted) ??
    (use.path.domain === "public" ? undefined : 'panic("The path is already linked")');
  const abort: Line[] = tests && failure ? [["if ", ...tests.taken, " {"], ["\t", failure], "}"] : [];
  if (statement.kind === "variable" && statement.value === asserted && !statement.type) {
    const code = use.module.textOf(use.call).replace(/\/\w+\/\w+/g, "");
    if (!new RegExp(`\\b${statement.name.text}\\b`).test(code))
      return [...abort, ...create(statement.name.text, statement.keyword.text)];
  }
  const name = localFor(use, "Cap");
  return [...abort, ...create(name), ...(standsAlone(use, statement) ? [] : [withValueFor(asserted, statement, name)])];
}

function panicAround(inner: Expression, outer: Expression): Expression | undefined {
  for (let node = inner; node !== outer && node.parent; node = node.parent as Expression) {
    if (node.parent.kind === "force") return undefined;
    if (node.parent.kind === "binary") return node.parent.right;
  }
  return undefined;
}
