/** Every resource in a variable, or in a field of a transaction, is moved exactly once. */
import { append } from "../../semantics/facts.js";
import { typeOfMember } from "../../semantics/members.js";
import type { Member, Routine, Variable } from "../../semantics/model.js";
import { isResource } from "../../semantics/types.js";
import { isSelf, withParentheses } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { certaintyOf, unmetAfter, type Step } from "./obligations.js";

interface Holder {
  readonly name: Tree.Name;
  /** The offset from which it holds the resource. */
  readonly from: number;
  readonly uses: readonly Tree.Expression[];
}

export function checkOwnership(check: Check): void {
  const { module, problem } = check;
  const holders = new Map<Routine, Holder[]>();
  for (const variable of module.facts.variables) {
    const { routine, name, role, node } = variable;
    if (!routine || !isResource(variable.type) || (role !== "local" && role !== "parameter")) continue;
    const captured = capturesOf(variable);
    for (const use of captured) problem(use, captureOf(name.text));
    const from = node.kind === "variable" ? (startOfBinding(node) ?? node.end) : 0;
    if (captured.length === 0) append(holders, routine, { name, from, uses: variable.uses });
  }
  for (const member of module.members) {
    const transaction = member.owner?.node;
    if (transaction?.kind !== "transaction" || member.node.kind !== "field" || !isResource(typeOfMember(member)))
      continue;
    const routine = transaction.execute && module.facts.routines.get(transaction.execute);
    for (const use of module.facts.uses)
      if (use.member === member && use.routine && !use.routine.member && use.routine.parent)
        problem(use.node, captureOf(member.name));
    if (routine) append(holders, routine, fieldHolder(member, routine));
    else problem(member.node.name, lossOf(member.node.name));
  }
  for (const [routine, held] of holders) {
    const body = routine.node.kind === "transaction" ? undefined : routine.node.body;
    if (!body || (routine.member?.owner?.isInterface && body.statements.length === 0)) continue;
    const steps = held.flatMap((holder) => stepsOf(check, holder));
    for (const { name } of unmetAfter(routine, body, steps)) problem(name, lossOf(name));
  }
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
      at: use.start,
      apply(ledger) {
        if ((ledger.get(holder) ?? "owed") !== "owed")
          problem(use, `The resource \`${holder.name.text}\` may have been moved or destroyed by now.`);
      },
    });
    if (at !== undefined)
      steps.push({ at, apply: (ledger) => ledger.set(holder, certainty === "always" ? "met" : "metOnSomePaths") });
  }
  return steps;
}
