/** Which resource variables each reference variable points into, as the 1.x checker reckons it: by text order alone. */
import type { Variable } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isResource, unwrapped } from "../../semantics/types.js";
import { withoutParentheses } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import { append } from "../../semantics/facts.js";
import { usesAfterVisibleMovesIn } from "../moves/stale-references.js";

/** For each resource variable, the uses of references that end when it moves. */
export function loansIn(module: Module): ReadonlyMap<Variable, readonly Tree.Identifier[]> {
  const loans = new Map<Variable, Tree.Identifier[]>();
  const lenders = new Map<Variable, readonly Variable[]>();
  const { variables } = module.facts;
  const references = variables.filter(({ type }) => unwrapped(type).kind === "reference");
  if (references.length === 0 || !variables.some(({ type }) => isResource(type))) return loans;
  for (const { variable, use, value } of references.flatMap(eventsOf).sort((a, b) => a.at - b.at)) {
    if (value) lenders.set(variable, lendersOf(module, value, lenders));
    else if (use) for (const lender of lenders.get(variable) ?? []) append(loans, lender, use);
  }
  if (loans.size === 0) return loans;
  // `moved-resource-reference` reports those that it finds, and may mend them.
  const reported = new Set(usesAfterVisibleMovesIn(module));
  return new Map([...loans].map(([lender, uses]) => [lender, uses.filter((use) => !reported.has(use))]));
}

interface Event {
  readonly at: number;
  readonly variable: Variable;
  readonly use?: Tree.Identifier;
  /** What the variable is given. */
  readonly value?: Tree.Expression;
}

function eventsOf(variable: Variable): Event[] {
  const { node, uses } = variable;
  const events = uses.map((use): Event => {
    const { parent } = use;
    const isAssigned = parent?.kind === "assignment" && parent.target === use;
    return isAssigned ? { at: parent.end, variable, value: parent.value } : { at: use.start, variable, use };
  });
  return node.kind === "variable" ? [{ at: node.end, variable, value: node.value }, ...events] : events;
}

function lendersOf(module: Module, value: Tree.Expression, known: Map<Variable, readonly Variable[]>): Variable[] {
  const found = new Set<Variable>();
  const pending = [value];
  for (const written of pending) {
    const node = withoutParentheses(written);
    if (node.kind === "force" || node.kind === "cast") pending.push(node.operand);
    else if (node.kind === "conditional") pending.push(node.then, node.otherwise);
    else if (node.kind === "binary" && node.operator === "??") pending.push(node.left, node.right);
    else {
      const root = rootVariableOf(module, node.kind === "reference" ? node.operand : node);
      for (const lender of root ? (known.get(root) ?? [root]) : []) if (isResource(lender.type)) found.add(lender);
    }
  }
  return [...found];
}

function rootVariableOf(module: Module, place: Tree.Expression): Variable | undefined {
  let node = withoutParentheses(place);
  while (node.kind === "member" || node.kind === "index") node = withoutParentheses(node.object);
  const referent = node.kind === "identifier" ? module.referentOf(node) : undefined;
  return referent?.kind === "variable" ? referent : undefined;
}
