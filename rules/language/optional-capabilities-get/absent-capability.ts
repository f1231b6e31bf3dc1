/** Rewrites code that took a missing capability for `nil`, so that it tests the capability's `id`. */
import { ordered, remove, replace, type Edit, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import {
  callOf,
  isAlwaysEvaluated,
  isNil,
  isPanic,
  isWithin,
  statementOf,
  withAssertions,
} from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { inPlaceOf, withSuffix } from "../../support/edits/expressions.js";
import { insertAfter, insertBefore, replaceWithLines, type Line } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";
import { Speller } from "../../support/edits/spelling.js";

const absence = '"No capability of this type is published at the path"';

export function compareId({ module }: RuleContext, value: Tree.Expression, test: Tree.BinaryExpression): Edit[] {
  return [withSuffix(module, value, ".id"), replace(module, test.left === value ? test.right : test.left, "0")];
}

/** For `value!`. */
export function assertPresence(
  context: RuleContext,
  value: Tree.Expression,
  force: Tree.ForceExpression,
): Edit[] | undefined {
  const { module } = context;
  const unforced = remove(module, { start: value.end, end: force.end });
  if (isBorrowedOrAborts(force) || isTestedBefore(context, value)) return [unforced];
  const check = (name: string): Line[] => [`assert(${name}.id != 0, message: ${absence})`];
  const declaration = declarationOf(force);
  if (declaration) return [unforced, insertAfter(module, declaration, check(declaration.name.text))];
  const statement = statementOf(force);
  if (statement && value.kind === "identifier" && isAlwaysEvaluated(force, statement)) {
    return [unforced, insertBefore(module, statement, check(value.text))];
  }
  return choose(context, value, force, [`panic(${absence})`]);
}

/** For `value ?? fallback`. */
export function fallBack(
  context: RuleContext,
  value: Tree.Expression,
  choice: Tree.BinaryExpression,
): Edit[] | undefined {
  const { module } = context;
  const declaration = declarationOf(choice);
  const name = declaration?.name.text ?? "";
  if (
    !declaration ||
    !isPanic(choice.right) ||
    new RegExp(`\\b${name}\\b(?![^"]*")`).test(module.textOf(choice.right))
  ) {
    return choose(context, value, choice, [choice.right]);
  }
  const declared = { start: declaration.start, end: value.end };
  return [replaceWithLines(module, declaration, [[declared], `if ${name}.id == 0 {`, ["\t", choice.right], "}"])];
}

/** For `if let name = value`. */
export function testBinding(
  context: RuleContext,
  value: Tree.Expression,
  binding: Tree.VariableDeclaration,
): Edit[] | undefined {
  const { module } = context;
  const statement = binding.parent;
  const name = binding.name.text;
  // The variable moves to the scope around the `if`, where its name must be free.
  const isShadowing = module.facts.variables.some(
    (it) => it.name.text === name && it.node !== binding && isInScopeOf(it.node, binding),
  );
  if (
    statement?.kind !== "if" ||
    statementOf(binding) !== statement ||
    binding.type ||
    isShadowing ||
    module.globalMembers.has(name)
  ) {
    return asOptional(context, value);
  }
  const rest = { start: statement.then.start, end: statement.end };
  return [ordered(replaceWithLines(module, statement, [[binding], [`if ${name}.id != 0 `, rest]]), 5)];
}

/** Makes the value optional again, where it is given to a place of an optional type. */
export function asOptional(context: RuleContext, value: Tree.Expression): Edit[] | undefined {
  return choose(context, value, value, ["nil"]);
}

/** For `value?.member`. Without the cast, the runtime does not wrap the chosen value in an optional. */
export function asCastOptional(context: RuleContext, value: Tree.Expression): Edit[] | undefined {
  const { module, analysis } = context;
  const speller = new Speller(module, analysis);
  const edits = choose(context, value, value, ["nil"], `${speller.type(module.typeOf(value))}?`);
  return edits && [...edits, ...speller.imports];
}

function isInScopeOf(other: Tree.Node, binding: Tree.Node): boolean {
  const scope = other.parent?.kind === "if" ? other.parent.parent : other.parent;
  return !scope || isWithin(binding, scope);
}

function declarationOf(node: Tree.Expression): Tree.VariableDeclaration | undefined {
  const { parent } = node;
  return parent?.kind === "variable" && !parent.type && statementOf(node) === parent ? parent : undefined;
}

/** `value!.borrow()!` aborts on a missing capability with or without the first `!`. */
function isBorrowedOrAborts({ parent }: Tree.ForceExpression): boolean {
  const call = parent?.kind === "member" && parent.name.text === "borrow" ? callOf(parent) : undefined;
  return call !== undefined && call.parent?.kind !== "parenthesized" && withAssertions(call) !== call;
}

/** Whether a constant stands in the branch of `if value != nil`. */
function isTestedBefore({ module }: RuleContext, value: Tree.Expression): boolean {
  const variable = module.referentOf(value);
  if (variable?.kind !== "variable" || variable.node.kind !== "variable" || variable.node.keyword.text !== "let")
    return false;
  return variable.uses.some(({ parent: test }) => {
    const isTest = test?.kind === "binary" && test.operator === "!=" && (isNil(test.left) || isNil(test.right));
    return isTest && test.parent?.kind === "if" && isWithin(value, test.parent.then);
  });
}

/** Replaces `site` with `value.id != 0 ? value : otherwise`, naming the value first where that changes nothing. */
function choose(
  { module, analysis }: RuleContext,
  value: Tree.Expression,
  site: Tree.Expression,
  otherwise: Part[],
  castTo?: string,
): Edit[] | undefined {
  const chosen = (named: Part): Part[] => {
    const parts = [named, ".id != 0 ? ", named, " : ", ...otherwise];
    return castTo ? ["((", ...parts, `) as ${castTo})`] : inPlaceOf(site, ...parts);
  };
  const choice = (named: Part): Edit => replace(module, site, ...chosen(named));
  if (value.kind === "identifier") return [choice(value)];
  const statement = statementOf(site);
  const isPrecededByEffect = (start: number): boolean =>
    module
      .routineOf(site)
      ?.calls.some(
        (call) => isWithin(call.node, { start, end: value.start }) && analysis.effects.ofCall(module, call),
      ) ?? true;
  // Two rewrites of one statement would clash.
  const isAlone =
    module.facts.callsOf("Account.Capabilities.get").filter(({ node }) => statementOf(node) === statement).length === 1;
  if (statement && isAlone && isAlwaysEvaluated(site, statement) && !isPrecededByEffect(statement.start)) {
    const name = freshLocal(module, site, "capability");
    const before = { start: statement.start, end: site.start };
    const after = { start: site.end, end: statement.end };
    return [
      replaceWithLines(module, statement, [
        [`let ${name} = `, value],
        [before, ...chosen(name), after],
      ]),
    ];
  }
  return analysis.effects.ofExpression(module, value) ? undefined : [choice(value)];
}
