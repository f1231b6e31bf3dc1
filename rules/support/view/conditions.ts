/** Moves conditions that cannot be pure into the body, where they run at the same moments. */
import { insert, replace, type Edit, type Part } from "../../../src/engine/fix.js";
import type { Routine } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { isResource, voidType } from "../../../src/semantics/types.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import { isWithin } from "../../../src/syntax/queries.js";
import { countWhile } from "../../../src/syntax/spans.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { asOperand } from "../edits/expressions.js";
import {
  appendStatements,
  indented,
  indentOf,
  joinLines,
  prependStatements,
  removeLines,
  replaceWithLines,
  type Line,
} from "../edits/layout.js";
import { freshLocal } from "../edits/names.js";

type Item = Tree.Conditions["items"][number];

/** Some spans of a condition stand for new variables. */
type Substitutions = readonly (readonly [Tree.Span, string])[];

/** The lines for the start of a body, and those for each way out of it, given the variable that holds the result. */
interface Checks {
  readonly start: Line[];
  readonly end: (result?: string) => Line[];
}

function quoted(node: Tree.Span, substitutions: Substitutions): Part[] {
  const parts: Part[] = [];
  let start = node.start;
  const [first, last] = [node.start, node.end].map((offset) => countWhile(substitutions, ([it]) => it.start < offset));
  for (const [span, name] of substitutions.slice(first, last)) {
    if (span.start < start || span.end > node.end) continue;
    parts.push({ start, end: span.start }, name);
    start = span.end;
  }
  return [...parts, { start, end: node.end }];
}

export function checkOf(item: Item, substitutions: Substitutions = []): Line[] {
  if (item.kind === "emit") return [quoted(item, substitutions)];
  const test = quoted(item.test, substitutions);
  if (!item.message) return [["assert(", ...test, ")"]];
  if (item.message.kind === "string") return [["assert(", ...test, ", message: ", item.message, ")"]];
  // A condition's message is only computed when it fails.
  const negated = asOperand(item.test).length > 1 ? ["!(", ...test, ")"] : ["!", ...test];
  return [["if ", ...negated, " {"], ["\tpanic(", ...quoted(item.message, substitutions), ")"], "}"];
}

function removal(module: Module, conditions: Tree.Conditions, moved: readonly Item[]): Edit[] {
  return moved.length === conditions.items.length
    ? [removeLines(module, conditions)]
    : moved.map((item) => removeLines(module, item));
}

/** Moves `first` and the conditions after it. None where the function has no body to take them. */
export function moveConditions(routine: Routine, conditions: Tree.Conditions, first: Item): Edit[] | undefined {
  const { module, node } = routine;
  const body = node.kind === "transaction" ? node.execute?.body : node.body;
  if (routine.container?.isInterface) return undefined;
  const isPre = conditions === node.pre;
  const moved = isPre ? conditions.items.slice(conditions.items.indexOf(first)) : conditions.items;
  const { start, end }: Checks = isPre
    ? { start: moved.flatMap((item) => checkOf(item)), end: () => [] }
    : postChecks(routine, conditions);
  if (!body) return moveIntoNewExecute(routine, conditions, moved, [...start, ...end()]);
  return [
    ...removal(module, conditions, moved),
    ...(start.length > 0 ? [prependStatements(module, body, start)] : []),
    ...(isPre ? [] : checksOnExit(routine, body, end)),
  ];
}

/** Gives a transaction the `execute` that it lacks. */
function moveIntoNewExecute(
  { module, node, calls }: Routine,
  conditions: Tree.Conditions,
  moved: readonly Item[],
  checks: readonly Line[],
): Edit[] | undefined {
  if (node.kind !== "transaction") return undefined;
  // There can be one `execute` only, so where the pre-conditions may make it, the post-conditions wait for the next pass.
  const { pre } = node;
  if (pre && conditions !== pre && calls.some((call) => isWithin(call.node, pre) && call.signature?.isView === false))
    return undefined;
  const lines = ["execute {", ...indented(checks), "}"];
  if (moved.length === conditions.items.length) return [replaceWithLines(module, conditions, lines)];
  const indent = indentOf(module, conditions);
  return [
    ...removal(module, conditions, moved),
    insert(module, conditions.end, `\n\n${indent}`, ...joinLines(module, indent, lines)),
  ];
}

/** Checks before each `return`, and at the end of a body that can be left without one. */
function checksOnExit(routine: Routine, body: Tree.Block, end: Checks["end"]): Edit[] {
  const { module, node } = routine;
  const returning = node.kind === "transaction" ? module.facts.routines.get(node.execute ?? node) : routine;
  const type = node.kind === "transaction" ? undefined : node.returnType;
  const arrow = type && isResource(resolveType(module, type)) ? "<-" : "=";
  const edits = (returning?.returns ?? []).map((statement) => {
    const name = freshLocal(module, statement, "returned");
    const lines: Line[] =
      statement.value && type
        ? [
            [`let ${name}: `, type, ` ${arrow} `, unmoved(statement.value)],
            ...end(name),
            `return ${arrow === "=" ? "" : arrow}${name}`,
          ]
        : [...end(), [statement]];
    return replaceWithLines(module, statement, lines);
  });
  const isVoid = !type || resolveType(module, type) === voidType;
  return isVoid && body.statements.at(-1)?.kind !== "return"
    ? [...edits, appendStatements(module, body, end())]
    : edits;
}

function unmoved(value: Tree.Expression): Tree.Expression {
  return value.kind === "unary" && value.operator === "<-" ? value.operand : value;
}

/** Remembers each `before(…)` on entry. */
function postChecks(routine: Routine, conditions: Tree.Conditions): Checks {
  const { module } = routine;
  const befores = routine.calls
    .map(({ node }) => node)
    .filter((call) => isWithin(call, conditions) && module.knownCallee(call) === "before");
  const remembered = befores.map((call) => [call, freshLocal(module, call, "earlier")] as const);
  const results = module.facts.variables.find((it) => it.role === "result" && it.routine === routine)?.uses ?? [];
  return {
    start: remembered.map(([call, name]) => [`let ${name} = `, call.arguments[0]?.value ?? "nil"]),
    end: (result = "result") => {
      const substitutions = [...remembered, ...results.map((use) => [use, result] as const)].sort(
        ([a], [b]) => a.start - b.start,
      );
      return conditions.items.flatMap((item) => checkOf(item, substitutions));
    },
  };
}

export function viewKeywordEdit({ module, node }: Routine): Edit[] {
  return node.kind === "transaction" ? [] : [replace(module, node.keyword, `view ${module.textOf(node.keyword)}`)];
}
