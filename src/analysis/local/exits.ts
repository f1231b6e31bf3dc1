/** Whether control can pass from a statement to the next, as the 1.x checker reckons it. */
import type { Module } from "../../semantics/module.js";
import { never } from "../../semantics/types.js";
import type { Statement } from "../../syntax/tree.js";

/** Whether every path through the statement returns, aborts or jumps. */
export function alwaysExits(module: Module, statement: Statement): boolean {
  switch (statement.kind) {
    case "return":
    case "break":
    case "continue":
      return true;
    case "expressionStatement":
      return statement.expression.kind === "call" && module.typeOf(statement.expression) === never;
    case "if": {
      let branch: typeof statement.otherwise = statement;
      for (; branch?.kind === "if"; branch = branch.otherwise)
        if (!anyExits(module, branch.then.statements)) return false;
      return branch !== undefined && anyExits(module, branch.statements);
    }
    case "switch":
      return (
        statement.cases.some(({ value }) => !value) &&
        statement.cases.every(({ statements }) => anyExits(module, statements) && !statements.some(mayBreak))
      );
    default:
      return false;
  }
}

function anyExits(module: Module, statements: readonly Statement[]): boolean {
  return statements.some((statement) => alwaysExits(module, statement));
}

/** Whether it holds a `break` that leaves the switch or loop around it. */
function mayBreak(statement: Statement): boolean {
  if (statement.kind === "guard") return statement.otherwise.statements.some(mayBreak);
  if (statement.kind !== "if") return statement.kind === "break";
  let branch: typeof statement.otherwise = statement;
  for (; branch?.kind === "if"; branch = branch.otherwise) if (branch.then.statements.some(mayBreak)) return true;
  return branch?.statements.some(mayBreak) ?? false;
}
