/**
 * `let vault = &vaults[key] as &Vault` cannot be entitled where `vaults` is a reference. Each use goes to `vaults[key]`
 * instead, and the next pass takes the element out for those that need the entitlements.
 */
import { remove, replace, type Edit, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { visibilityOf } from "../../../src/semantics/members.js";
import type { Member, Routine, Variable } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { underlying } from "../../../src/semantics/types.js";
import { callOf, coreOf, isAlwaysEvaluated, isNil, statementOf, withAssertions } from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { addFunction, type AddedFunction } from "../../support/edits/added-functions.js";
import { indentOf, insertAfter, insertBefore, prependStatements, type Line } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";
import { Speller } from "../../support/edits/spelling.js";

/** The function that returns the container. */
interface Twin {
  readonly name: string;
  readonly keyPosition: number;
  /** The `!` that a dictionary's element needs. */
  readonly suffix: string;
}

/** It starts where an earlier pass has left off: at `vaults[key] as auth(…) &Vault`. */
export function lentElementFix(context: RuleContext, node: Tree.Expression): Omit<Fix, "title"> | undefined {
  const { module } = context;
  const cast = withAssertions(node).parent;
  if (node.kind !== "index" || cast?.kind !== "cast" || cast.operator !== "as") return undefined;
  const unentitled = withoutEntitlements(module, cast.type);
  if (unentitled.length === 0 || !isConstant(module, node.index)) return undefined;
  const isReturned = withAssertions(cast).parent?.kind === "return";
  const routine = module.routineOf(node);
  const edits = isReturned ? routine && throughLender(context, routine, node, cast) : inPlace(context, node, cast);
  return edits && { edits: [...edits, ...unentitled] };
}

function withoutEntitlements(module: Module, type: Tree.TypeNode | undefined): Edit[] {
  const reference = type?.kind === "optionalType" ? type.inner : type;
  if (reference?.kind !== "referenceType" || !reference.authorization?.names.length) return [];
  return [remove(module, { start: reference.start, end: reference.ampersandStart })];
}

function isConstant(module: Module, node: Tree.Expression): boolean {
  const variable = module.referentOf(node);
  if (variable?.kind !== "variable") return node.kind === "literal" || node.kind === "string";
  return variable.node.kind !== "variable" || variable.node.keyword.text === "let";
}

function suffixOf(module: Module, { object }: Tree.IndexExpression): string {
  return underlying(module.typeOf(object)).kind === "dictionary" ? "!" : "";
}

/** The constant that takes the value, if it is only used to reach members. */
function constantWith(module: Module, value: Tree.Expression): Variable | undefined {
  const { parent } = withAssertions(value);
  const variable =
    parent?.kind === "variable" && parent.keyword.text === "let" ? module.facts.variableAt(parent) : undefined;
  return variable?.type.kind === "reference" && variable.uses.every(({ parent: user }) => user?.kind === "member")
    ? variable
    : undefined;
}

function redirect(module: Module, { node, uses }: Variable, element: string): Edit[] {
  const annotation = node.kind === "variable" ? withoutEntitlements(module, node.type) : [];
  return [...annotation, ...uses.map((use) => replace(module, use, element))];
}

function inPlace({ module }: RuleContext, node: Tree.IndexExpression, cast: Tree.Expression): Edit[] | undefined {
  const variable = constantWith(module, cast);
  if (!variable || !isConstant(module, coreOf(node.object))) return undefined;
  return redirect(module, variable, `${module.textOf(node)}${suffixOf(module, node)}`);
}

/** A private function returns the element. It gets a twin that returns the container. */
function throughLender(
  context: RuleContext,
  routine: Routine,
  node: Tree.IndexExpression,
  cast: Tree.Expression,
): Edit[] | undefined {
  const { module, analysis } = context;
  const { member, parameters, returns } = routine;
  const position = parameters.findIndex((it) => it === module.referentOf(node.index));
  const isOnlyLoan = returns.every(({ value }) => value && (isNil(value) || value === withAssertions(cast)));
  if (member?.node.kind !== "function" || !["self", "contract"].includes(visibilityOf(member.node))) return undefined;
  if (
    position < 0 ||
    !isOnlyLoan ||
    analysis.effects.ofMember(member) ||
    analysis.hierarchy.familyOf(member).length > 1
  )
    return undefined;
  const twin = addTwin(context, member, node, withAssertions(cast));
  if (!twin) return undefined;
  const edits = [...twin.edits, ...withoutEntitlements(module, member.node.returnType)];
  for (const use of analysis.usesOf(member)) {
    const call = callOf(use.node);
    const own =
      call && use.module === module
        ? atCaller(context, call, { name: twin.name, keyPosition: position, suffix: suffixOf(module, node) })
        : undefined;
    if (!own) return undefined;
    edits.push(...own);
  }
  return edits;
}

function addTwin(
  context: RuleContext,
  { node, owner, name }: Member,
  element: Tree.IndexExpression,
  returned: Tree.Expression,
): AddedFunction | undefined {
  const { module, analysis } = context;
  const container = module.typeOf(element.object);
  if (
    node.kind !== "function" ||
    !node.returnType ||
    !node.body ||
    node.pre ||
    node.post ||
    !owner ||
    container.kind !== "reference"
  )
    return undefined;
  const text = (start: number, end: number): string => module.textOf({ start, end });
  const result = `auth(Mutate) &${new Speller(module, analysis).type(container.target)}?`;
  const rest = `${text(node.name.end, node.returnType.start)}${result}${text(node.returnType.end, returned.start)}${module.textOf(element.object)}${text(returned.end, node.end)}`;
  const indent = indentOf(module, node);
  return addFunction(analysis, owner, `${name}Container`, (it) =>
    `${text(node.start, node.name.start)}${it}${rest}`
      .split(/\r?\n/)
      .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line)),
  );
}

function needsEntitlement({ module, analysis }: RuleContext, receiver: Tree.Expression): boolean {
  const member = receiver.parent?.kind === "member" ? module.memberAt(receiver.parent) : undefined;
  return (
    member !== undefined && (member.node.access?.level === "entitled" || analysis.guards.guardOf(member) !== undefined)
  );
}

function atCaller(context: RuleContext, call: Tree.CallExpression, twin: Twin): Edit[] | undefined {
  const { module } = context;
  const variable = constantWith(module, call);
  const value = withAssertions(call);
  const receivers = variable?.uses ?? (isLookedAt(value) ? [value] : undefined);
  if (!receivers) return undefined;
  if (receivers.some((it) => needsEntitlement(context, it))) return throughTwin(context, call, twin, variable);
  return variable?.node.kind === "variable" ? withoutEntitlements(module, variable.node.type) : [];
}

/** `value.member` or `value == nil`, which hand the reference to nobody. */
function isLookedAt({ parent }: Tree.Expression): boolean {
  return parent?.kind === "member" || (parent?.kind === "binary" && parent.operator !== "??");
}

function throughTwin(
  { module, analysis }: RuleContext,
  call: Tree.CallExpression,
  twin: Twin,
  variable: Variable | undefined,
): Edit[] | undefined {
  const statement = statementOf(call);
  const given = call.arguments[twin.keyPosition]?.value;
  const { callee } = call;
  if (!statement || !given || callee.kind !== "member" || analysis.effects.ofExpression(module, call)) return undefined;
  const text = (start: number, end: number): string => module.textOf({ start, end });
  const container = freshLocal(module, call, "container");
  const lines: Line[] = [
    `let ${container} = ${text(call.start, callee.name.start)}${twin.name}${text(callee.end, call.end)}!`,
  ];
  const key = isConstant(module, given) ? module.textOf(given) : freshLocal(module, call, "key");
  if (!isConstant(module, given)) lines.push(`let ${key} = ${module.textOf(given)}`);
  const element = `${container}[${key}]${twin.suffix}`;
  if (variable) {
    const start =
      statement.kind === "if"
        ? prependStatements(module, statement.then, lines)
        : insertAfter(module, statement, lines);
    return [start, ...redirect(module, variable, element)];
  }
  const value = withAssertions(call);
  const isCertain = module.typeOf(value).kind !== "optional" && isAlwaysEvaluated(call, statement);
  return isCertain ? [insertBefore(module, statement, lines), replace(module, value, element)] : undefined;
}
