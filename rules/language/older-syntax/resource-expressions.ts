/** What old code could do with a resource inside an expression, and 1.x cannot. */
import { capturesOf } from "../../../src/analysis/checks/ownership.js";
import { ordered, remove, replace, wrap, type Edit, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Type, Variable } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { isResource, someType, unwrapped } from "../../../src/semantics/types.js";
import { isSelf, isWithin, statementOf, withParentheses } from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { insertAfter, insertBefore, replaceWithLines, type Line } from "../../support/edits/layout.js";
import { capitalized, freshLocal } from "../../support/edits/names.js";
import { Speller } from "../../support/edits/spelling.js";

export function checkResourceExpressions(context: RuleContext): void {
  const { module } = context;
  for (const { node: call } of module.facts.calls) {
    const { callee } = call;
    const method = callee.kind === "force" ? callee.operand : undefined;
    if (method?.kind === "member" && method.optional && module.memberAt(method)?.node.kind === "function")
      checkForcedMethod(context, method, call);
  }
  for (const node of module.facts.conditionals) checkChoice(context, node);
  for (const node of module.facts.binaries) if (node.operator === "??") checkChoice(context, node);
  for (const variable of module.facts.variables)
    if (variable.routine?.children.length && isResource(variable.type)) checkCapture(context, variable);
}

function isSpellable(type: Type): boolean {
  return !someType(type, ({ kind }) => kind === "unknown");
}

/** `x?.f!(…)` took the function out of the resource before it called it. */
function checkForcedMethod(
  { module, analysis, report }: RuleContext,
  node: Tree.MemberExpression,
  call: Tree.CallExpression,
): void {
  const force = call.callee;
  const type = module.typeOf(node.object);
  if (!isResource(type)) return;
  const edits = [remove(module, { start: force.end - 1, end: force.end })];
  // The checker takes the arguments of `x?.f(…)` to be lost when `x` is nil.
  if (call.arguments.some(({ value }) => isResource(module.typeOf(value)))) {
    const speller = new Speller(module, analysis);
    edits.push(
      ordered(wrap(module, node.object, "(&", ` as &${speller.type(unwrapped(type))}?)!`), 5),
      remove(module, { start: node.dotStart, end: node.dotStart + 1 }),
      ...speller.imports,
    );
  } else {
    edits.push(ordered(wrap(module, call, "", "!"), -1));
  }
  report({
    at: node.name,
    message: `A resource's function can only be called directly now: write \`?.${node.name.text}(…)!\`.`,
    fix: { title: "Call the function directly", edits },
  });
}

/** The statement that evaluates nothing before this value. */
function statementStartingWith(value: Tree.Expression): Tree.Statement | undefined {
  let node = withParentheses(value);
  while (node.parent?.kind === "unary" || node.parent?.kind === "destroy") node = withParentheses(node.parent);
  const statement = statementOf(node);
  if (statement !== node.parent) return undefined;
  if (statement?.kind === "variable") return statement.value === node ? statement : undefined;
  if (statement?.kind !== "assignment") return statement;
  const { target } = statement;
  return target.kind === "identifier" || (target.kind === "member" && isSelf(target.object)) ? statement : undefined;
}

/** `test ? a : b` and `a ?? b` become statements that fill a variable. */
function checkChoice(
  { module, analysis, report }: RuleContext,
  node: Tree.ConditionalExpression | Tree.BinaryExpression,
): void {
  const branches = node.kind === "conditional" ? [node.then, node.otherwise] : [node.right];
  if (!branches.some((branch) => isResource(module.typeOf(branch)))) return;
  const type = module.typeOf(node);
  const statement = statementStartingWith(node);
  let fix: Fix | undefined;
  if (statement && isSpellable(type)) {
    const speller = new Speller(module, analysis);
    const name = freshLocal(module, node, "chosen");
    const isOptional = type.kind === "optional";
    const declaration = `var ${name}: ${speller.annotation(type)}${isOptional ? "" : "?"} <- `;
    const fill = (value: Tree.Expression): Line => [`\t${name} <-! `, value];
    const lines: Line[] =
      node.kind === "conditional"
        ? [`${declaration}nil`, ["if ", node.test, " {"], fill(node.then), "} else {", fill(node.otherwise), "}"]
        : [[declaration, node.left], `if ${name} == nil {`, fill(node.right), "}"];
    const rest: Line = [
      { start: statement.start, end: node.start },
      isOptional ? name : `${name}!`,
      { start: node.end, end: statement.end },
    ];
    fix = {
      title: "Choose with an `if` statement",
      edits: [replaceWithLines(module, statement, [...lines, rest]), ...speller.imports],
    };
  }
  const operator = node.kind === "conditional" ? "A conditional expression" : "`??`";
  report({ at: node, message: `${operator} can no longer choose a resource: write an \`if\` statement.`, fix });
}

/** A closure could assign to a resource variable around it. */
function checkCapture(context: RuleContext, variable: Variable): void {
  const uses = capturesOf(variable);
  const assignments = uses.flatMap((use) =>
    use.parent?.kind === "assignment" && use.parent.target === use ? [use.parent] : [],
  );
  const fix =
    assignments.length > 0 && assignments.length === uses.length
      ? handOverFix(context, variable, assignments)
      : undefined;
  for (const { target } of assignments) {
    context.report({
      at: target,
      message: `A function can no longer assign to the resource \`${variable.name.text}\` outside it: hand the value over through a reference.`,
      fix,
    });
  }
}

/** The statement that passes the closure around a node to a call. */
function callerOf(module: Module, node: Tree.Node, variable: Variable): Tree.Statement | undefined {
  const routine = module.routineOf(node);
  const closure = routine?.parent === variable.routine ? routine?.node : undefined;
  const statement = closure?.parent?.kind === "call" ? statementOf(closure) : undefined;
  return statement?.kind === "variable" || statement?.kind === "expressionStatement" ? statement : undefined;
}

/** The closure puts the value in an array, which is emptied into the variable after the call. */
function handOverFix(
  { module, analysis }: RuleContext,
  variable: Variable,
  assignments: readonly Tree.Assignment[],
): Fix | undefined {
  const { type, name, node } = variable;
  const [statement, other] = new Set(assignments.map((it) => callerOf(module, it, variable)));
  if (!statement || other || type.kind !== "optional" || !isSpellable(type)) return undefined;
  if (variable.uses.filter((use) => isWithin(use, statement)).length !== assignments.length) return undefined;
  const speller = new Speller(module, analysis);
  const box = freshLocal(module, node, `pending${capitalized(name.text)}`);
  const reference = freshLocal(module, node, `${box}Ref`);
  const array = `[${speller.type(type)}]`;
  const edits: Edit[] = [
    insertBefore(module, statement, [
      `let ${box}: @${array} <- []`,
      `let ${reference} = &${box} as auth(Insert) &${array}`,
    ]),
    ...assignments.map((it) =>
      replace(module, it, `${reference}.append(`, isMove(it.value) ? "" : "<-", it.value, ")"),
    ),
    insertAfter(module, statement, [
      `while ${box}.length > 0 {`,
      `\t${name.text} <-! ${box}.removeFirst()`,
      "}",
      `destroy ${box}`,
    ]),
    ...speller.imports,
  ];
  const unsafe = `\`${name.text}\` gets its value when the call has returned, and the function aborts if it is kept and run later.`;
  return { title: "Hand the resource over through an array", edits, unsafe };
}

function isMove(node: Tree.Expression): boolean {
  return node.kind === "unary" && node.operator === "<-";
}
