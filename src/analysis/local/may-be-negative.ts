/** Whether a number may be negative, as far as its own function shows. */
import type { Variable } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { int, isNumber } from "../../semantics/types.js";
import { coreOf } from "../../syntax/queries.js";
import type { Expression } from "../../syntax/tree.js";
import { perModule } from "../memo.js";

const answersIn = perModule(() => new Map<Expression | Variable, boolean>());

/** An `Int` is mostly a count, so one that comes from a field or a call is taken as one; other signed types are chosen for their sign. */
export function mayBeNegative(module: Module, expression: Expression): boolean {
  const answers = answersIn(module);
  const seen = new Set<Expression | Variable>([expression]);
  let result = false;
  for (const next of seen) {
    const sources = answers.get(next) ?? (next.kind === "variable" ? valuesOf(next) : sourcesOf(module, next));
    if ((result = sources === true)) break;
    if (Array.isArray(sources)) for (const source of sources) seen.add(source);
  }
  for (const settled of result ? [expression] : seen) answers.set(settled, result);
  return result;
}

/** What the sign comes from, or else the answer. */
function sourcesOf(module: Module, expression: Expression): (Expression | Variable)[] | boolean {
  const node = coreOf(expression);
  const type = module.typeOf(node);
  if (type.kind !== "primitive" || !isNumber(type) || /^(U|Word)/.test(type.name)) return false;
  switch (node.kind) {
    case "literal":
      return false;
    case "unary":
      return node.operator === "-" || [node.operand];
    case "binary":
      return (node.operator === "-" && !isCount(module, node.left)) || [node.left, node.right];
    case "conditional":
      return [node.then, node.otherwise];
    case "cast":
      return node.operator === "as" ? [node.operand] : type !== int;
    case "call":
      return module.knownCallee(node) === "NumberStatics.convert"
        ? node.arguments.map(({ value }) => value)
        : type !== int;
    case "identifier": {
      const variable = module.referentOf(node);
      if (variable?.kind !== "variable") return false;
      return variable.node.kind === "variable" ? [variable] : variable.role === "parameter" || type !== int;
    }
    default:
      return type !== int;
  }
}

function valuesOf({ node, uses }: Variable): Expression[] {
  const assigned = uses.flatMap((use) =>
    use.parent?.kind === "assignment" && use.parent.target === use ? [use.parent.value] : [],
  );
  return node.kind === "variable" ? [node.value, ...assigned] : assigned;
}

/** `items.length - 1` is an index. */
function isCount(module: Module, node: Expression): boolean {
  return module.memberAt(coreOf(node))?.known?.endsWith("Members.length") === true;
}
