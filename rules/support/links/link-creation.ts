/** Rewrites `link` and `linkAccount`. `link` gave nil on a taken path, where `publish` aborts. */
import { isProvablyFree, isSamePlace } from "../../../src/analysis/links/link-demands.js";
import type { PathUse } from "../../../src/analysis/links/links.js";
import { pathValueOf } from "../../../src/analysis/links/paths.js";
import { callsWithin } from "../../../src/analysis/local/within.js";
import { replace, type Edit, type Fix, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import {
  isAlwaysEvaluated,
  isWithin,
  statementOf,
  withAssertions,
  withoutParentheses,
} from "../../../src/syntax/queries.js";
import type { Expression, Span, Statement } from "../../../src/syntax/tree.js";
import { cutsBehind, decisionsBehind } from "../access/evidence.js";
import { asOperand } from "../edits/expressions.js";
import { indented, replaceWithLines, type Line } from "../edits/layout.js";
import { lookUpLink, spellTarget, tagOf, typedPath } from "./link-lookup.js";
import { freshLocal } from "../edits/names.js";
import { needOfSlot } from "../access/slots.js";

/** The pieces of the 1.x form of one link. */
interface Form {
  readonly type: readonly Part[];
  /** Tests that the path is taken, and that it is free. None where it is provably free. */
  readonly tests: { readonly taken: readonly Part[]; readonly free: readonly Part[] } | undefined;
  readonly create: (variable: string, keyword?: string) => Line[];
  readonly edits: readonly Edit[];
  readonly doubts: string[];
}

export function linkFix(context: RuleContext, use: PathUse): Fix | undefined {
  const { module, analysis } = context;
  const statement = statementOf(use.call);
  const repeated = [use.account, use.pathNode, ...(use.targetNode ? [use.targetNode] : [])];
  if (
    !statement ||
    !isAlwaysEvaluated(use.call, statement) ||
    (use.call.callee.kind === "member" && use.call.callee.optional)
  )
    return undefined;
  const form = formOf(context, use);
  if (!form) return undefined;
  if (repeated.some((node) => analysis.effects.ofExpression(module, node)))
    form.doubts.push("Its account or path is computed by a call with an effect, which now runs more than once.");
  const runsEarlier = callsWithin(use.routine?.calls ?? [], { start: statement.start, end: use.call.start }).some(
    (call) => analysis.effects.ofCall(module, call),
  );
  if (runsEarlier) form.doubts.push("The link is now made before the rest of its statement runs.");
  const renewal = renewEarlierCapabilities(context, use, form.doubts);
  // Only the old link shows that its type keeps its powers.
  const unentitled = use.references
    .map(({ slot }) => slot)
    .filter((slot) => analysis.entitlements.heirs.has(slot) && analysis.entitlements.graph.added.has(slot));
  const lines = [...linesFor(context, use, statement, form), ...renewal.lines];
  return {
    title:
      use.path.domain === "private" ? "Issue a capability and tag its controller" : "Issue and publish a capability",
    edits: [replaceWithLines(module, statement, lines), ...form.edits, ...renewal.edits],
    unsafe: form.doubts.join(" ") || undefined,
    provides: use.call,
    needs: [...decisionsBehind(analysis, use), ...cutsBehind(analysis, use), ...unentitled.flatMap(needOfSlot)],
    age: "erases",
  };
}

function linesFor({ module }: RuleContext, use: PathUse, statement: Statement, { type, tests, create }: Form): Line[] {
  const asserted = withAssertions(use.call);
  const isAsserted = withoutParentheses(asserted) !== use.call;
  const name = freshLocal(module, use.call, nameFor(module.textOf(use.pathNode)));
  const isAlone = asserted.parent === statement && statement.kind === "expressionStatement";
  const restOf = (span: Span, value: string): Line => [
    { start: statement.start, end: span.start },
    value,
    { start: span.end, end: statement.end },
  ];
  if (!isAsserted) {
    const guarded = (body: Line[]): Line[] => (tests ? [["if ", ...tests.free, " {"], ...indented(body), "}"] : body);
    if (isAlone) return guarded(create(name));
    const result = freshLocal(module, use.call, "linked");
    return [
      [`var ${result}: Capability<`, ...type, ">? = nil"],
      ...guarded([...create(name), `${result} = ${name}`]),
      restOf(use.call, result),
    ];
  }
  const failure =
    panicAround(use.call, asserted) ?? (use.path.domain === "private" ? '"The path is already linked"' : undefined);
  const abort: Line[] =
    !tests || !failure
      ? []
      : [["if ", ...tests.taken, " {"], typeof failure === "string" ? `\tpanic(${failure})` : ["\t", failure], "}"];
  if (isAlone) return [...abort, ...create(name)];
  const isDeclared = statement.kind === "variable" && statement.value === asserted && !statement.type;
  const isShadowing =
    isDeclared && new RegExp(`\\b${statement.name.text}\\b`).test(module.textOf(use.call).replace(/\/\w+\/\w+/g, ""));
  return isDeclared && !isShadowing
    ? [...abort, ...create(statement.name.text, statement.keyword.text)]
    : [...abort, ...create(name), restOf(asserted, name)];
}

function panicAround(inner: Expression, outer: Expression): Expression | undefined {
  for (let node = inner; node !== outer && node.parent; node = node.parent as Expression) {
    if (node.parent.kind === "force") return undefined;
    if (node.parent.kind === "binary") return node.parent.right;
  }
  return undefined;
}

/** `/public/petCollection` and `Pets.CollectionPublicPath` give `petCollectionCap` and `collectionCap`. */
function nameFor(path: string): string {
  const word = (/(\w+)\W*$/.exec(path)?.[1] ?? "").replace(
    /(Public|Private)?(Capability|Cap)?_?Path$|^(public|private|path)$/i,
    "",
  );
  return /^[A-Za-z][A-Za-z0-9]{1,23}$/.test(word)
    ? `${word.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase()).replace(/Cap(ability)?$/, "")}Cap`
    : "capability";
}

function formOf(context: RuleContext, use: PathUse): Form | undefined {
  const { module, analysis } = context;
  const account = asOperand(use.account);
  const isAccountLink = use.kind === "linkAccount";
  const doubts: string[] = [];
  const edits: Edit[] = [];
  const type = isAccountLink
    ? ["auth(Storage, Contracts, Keys, Inbox, Capabilities) &Account"]
    : use.call.typeArguments;
  const target = isAccountLink ? [] : targetOf(context, use, doubts, edits);
  if (!target || type.length !== 1) return undefined;
  const controllers = [...account, `.capabilities.${isAccountLink ? "account" : "storage"}`];
  const issue = (variable: string, keyword = "let"): Line => [
    `${keyword} ${variable} = `,
    ...controllers,
    ".issue<",
    ...type,
    ">(",
    ...target,
    ")",
  ];
  const isFree = isProvablyFree(analysis.links, use);
  if (use.path.domain !== "private") {
    if (!use.path.domain)
      doubts.push("The path may be public or private; it is taken to be public, and a private one now aborts.");
    const path = typedPath(module, use.pathNode, "public");
    const taken = [...account, ".capabilities.exists(", ...path, ")"];
    const create: Form["create"] = (variable, keyword) => [
      issue(variable, keyword),
      [...account, `.capabilities.publish(${variable}, at: `, ...path, ")"],
    ];
    return { type, tests: isFree ? undefined : { taken, free: ["!", ...taken] }, create, edits, doubts };
  }
  const lookup = isFree ? undefined : lookUpLink(context, use, isAccountLink);
  if (!isFree && !lookup) return undefined;
  const create: Form["create"] = (variable, keyword) => [
    issue(variable, keyword),
    [...controllers, `.getController(byCapabilityID: ${variable}.id)!.setTag(`, ...tagOf(use), ")"],
  ];
  const tests = lookup && { taken: [...lookup.parts, " != nil"], free: [...lookup.parts, " == nil"] };
  return { type, tests, create, edits: [...edits, ...(lookup?.edits ?? [])], doubts };
}

/** The storage path at the end of the link, which may lead through other links. */
function targetOf(context: RuleContext, use: PathUse, doubts: string[], edits: Edit[]): readonly Part[] | undefined {
  const { module, analysis } = context;
  if (!use.targetNode) return undefined;
  const path = pathValueOf(module, use.targetNode);
  if (!path.domain)
    doubts.push("The target may be another link; it is taken to be a storage path, and any other now aborts.");
  if (!path.domain || path.domain === "storage") return typedPath(module, use.targetNode, "storage");
  const targets = analysis.links.targetsOf(path, module);
  const spelled = targets.length === 1 && targets[0] ? spellTarget(use, targets[0]) : undefined;
  if (spelled) return spelled;
  const lookup =
    path.domain === "private"
      ? lookUpLink(context, { ...use, kind: "getLinkTarget", pathNode: use.targetNode, path }, false)
      : undefined;
  if (!lookup) return undefined;
  doubts.push(
    "It leads through a private link, which now has to exist first; unlinking that one no longer cuts this one off.",
  );
  edits.push(...lookup.edits);
  return [...lookup.parts, "!.target()"];
}

/** A capability that was taken from the path earlier came alive with the link. Now it has to be taken again. */
function renewEarlierCapabilities(
  { module, analysis }: RuleContext,
  link: PathUse,
  doubts: string[],
): { lines: Line[]; edits: Edit[] } {
  const renewal = { lines: [] as Line[], edits: [] as Edit[] };
  for (const use of [...analysis.links.before(link, "getCapability")].reverse()) {
    if (!isSamePlace(use, link)) continue;
    const value = withAssertions(use.call);
    const { parent } = value;
    if (parent?.kind === "member") continue;
    const variable = parent?.kind === "variable" ? module.facts.variableAt(parent) : undefined;
    if (parent?.kind !== "variable" || !variable) {
      doubts.push(
        "A capability that was taken from this path earlier no longer comes alive with the link: take it afterwards.",
      );
    } else if (variable.uses.some((later) => later.start > link.call.end && later.parent?.kind !== "assignment")) {
      const statement = statementOf(link.call);
      const isAssignedAnew = statement?.kind === "assignment" && module.referentOf(statement.target) === variable;
      if (isAssignedAnew || !parent.parent || !isWithin(link.call, parent.parent)) continue;
      renewal.lines.push([`${parent.name.text} = `, value]);
      if (parent.keyword.text === "let") renewal.edits.push(replace(module, parent.keyword, "var"));
    }
  }
  return renewal;
}
