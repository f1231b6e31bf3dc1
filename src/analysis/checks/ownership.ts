/** Every resource in a variable, or in a field of a transaction, is moved exactly once. */
import { typeOfMember } from "../../semantics/members.js";
import type { Member, Routine, Variable } from "../../semantics/model.js";
import { isResource } from "../../semantics/types.js";
import { isSelf, withParentheses } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import { append } from "../../util/maps.js";
import type { Check } from "./check.js";
import { certaintyOf, unmetAfter, type Step } from "./obligations.js";

interface Holder {
  readonly name: Tree.Name;
  /** The offset from which it holds the resource. */
  readonly from: number;
  readonly uses: readonly Tree.Expression[];
}

export function checkOwnership(check: Check): void {
  const holders = new Map<Routine, Holder[]>();
  collectVariables(check, holders);
  for (const member of check.module.members) collectTransactionField(check, member, holders);
  for (const [routine, held] of holders) {
    const body = routine.node.kind === "transaction" ? undefined : routine.node.body;
    if (!body || (routine.member?.owner?.isInterface && body.statements.length === 0)) continue;
    const steps = held.flatMap((holder) => stepsOf(check, holder));
    for (const { name } of unmetAfter(routine, body, steps)) check.problem(name, lossOf(name));
  }
}

function collectVariables(check: Check, holders: Map<Routine, Holder[]>): void {
  const { module, problem } = check;
  for (const variable of module.facts.variables) {
    const { routine, name, role, node, uses } = variable;
    if (!isResource(variable.type) || (role !== "local" && role !== "parameter")) continue;
    if (!routine) {
      checkGlobal(check, variable);
      continue;
    }
    const captured = capturesOf(variable);
    for (const use of captured) problem(use, captureOf(name.text));
    const from = node.kind === "variable" ? (startOfBinding(node) ?? node.end) : 0;
    if (captured.length === 0) append(holders, routine, { name, from, uses });
  }
}

/** A resource at the top of a file need not be moved, but can be only once. */
function checkGlobal({ module, problem }: Check, { name, uses }: Variable): void {
  const atTop = uses.filter((use) => !module.routineOf(use));
  const moved = atTop.find((use) => movedAt(use) !== undefined);
  const late = moved && atTop.find(({ start }) => start > moved.start);
  if (late) problem(late, movedAlready(name));
}

function collectTransactionField({ module, problem }: Check, member: Member, holders: Map<Routine, Holder[]>): void {
  const transaction = member.owner?.node;
  if (transaction?.kind !== "transaction" || member.node.kind !== "field" || !isResource(typeOfMember(member))) return;
  const routine = transaction.execute && module.facts.routines.get(transaction.execute);
  for (const use of module.facts.uses)
    if (use.member === member && use.routine && !use.routine.member && use.routine.parent)
      problem(use.node, captureOf(member.name));
  if (routine) append(holders, routine, fieldHolder(member, routine));
  else problem(member.node.name, lossOf(member.node.name));
}

function movedAlready({ text }: Tree.Name): string {
  return `The resource \`${text}\` may have been moved or destroyed by now.`;
}

/** The uses of a variable in the functions inside its own. */
export function capturesOf({ uses, routine }: Variable): Tree.Identifier[] {
  return routine?.children.length ? uses.filter((use) => routine.module.routineOf(use) !== routine) : [];
}

function captureOf(name: string): string {
  return `A function cannot capture the resource \`${name}\`: use a reference.`;
}

function lossOf({ text }: Tree.Name): string {
  return `The resource \`${text}\` can be lost: move or destroy it on every path.`;
}

function fieldHolder(field: Member, execute: Routine): Holder {
  const uses = field.module.facts.uses
    .filter(({ member, routine, node }) => member === field && routine === execute && isSelf(node.object))
    .map(({ node }) => node);
  return { name: field.node.name, from: 0, uses };
}

/** Where the variable of an `if let` or a `guard let` has been given its value. */
function startOfBinding({ parent }: Tree.VariableDeclaration): number | undefined {
  return parent?.kind === "if" ? parent.then.start + 1 : parent?.kind === "guard" ? parent.end + 1 : undefined;
}

/** The offset at which a use has moved the resource, if it does. */
function movedAt(use: Tree.Expression): number | undefined {
  const node = withParentheses(use);
  const { parent } = node;
  switch (parent?.kind) {
    case "unary":
    case "destroy":
    case "force":
    case "attach":
      return parent.end;
    case "cast": {
      if (parent.operator !== "as?") return parent.end;
      const binding = withParentheses(parent).parent;
      return (binding?.kind === "variable" ? startOfBinding(binding) : undefined) ?? parent.end;
    }
    case "binary":
      return parent.operator === "??" && parent.left === node ? parent.end : undefined;
    case "variable":
      return (parent.secondValue ?? parent.value) === node ? parent.end : undefined;
    case "assignment":
      return parent.value === node ? parent.end : undefined;
    default:
      return undefined;
  }
}

function stepsOf({ problem }: Check, holder: Holder): Step<Holder>[] {
  const steps: Step<Holder>[] = [{ at: holder.from, apply: (ledger) => ledger.set(holder, "owed") }];
  for (const use of holder.uses) {
    const certainty = certaintyOf(use);
    const at = movedAt(use);
    if (certainty === "inCondition" || (use.parent?.kind === "assignment" && use.parent.target === use)) continue;
    // The branches of a conditional expression are not told apart.
    if (at !== undefined && certainty === "inOneBranch") return [];
    steps.push({
      at: neededUntil(use),
      apply(ledger) {
        if ((ledger.get(holder) ?? "owed") !== "owed") problem(use, movedAlready(holder.name));
      },
    });
    if (at !== undefined)
      steps.push({ at, apply: (ledger) => ledger.set(holder, certainty === "always" ? "met" : "metOnSomePaths") });
  }
  return steps;
}

/** In `r.f(<-r)` and `let old <- r[0] <- r`, the first `r` is still needed after the second has moved. */
function neededUntil(use: Tree.Expression): number {
  const { parent } = use;
  // The checker does not see this for a transaction's field.
  if (use.kind !== "identifier") return use.start;
  const outer =
    parent?.kind === "member" || (parent?.kind === "index" && parent.object === use) ? parent.parent : undefined;
  const isCalled = outer?.kind === "call" && outer.callee === parent;
  const isReplaced = outer?.kind === "variable" && outer.secondValue !== undefined && outer.value === parent;
  return isCalled || isReplaced ? outer.end + 0.5 : use.start;
}
