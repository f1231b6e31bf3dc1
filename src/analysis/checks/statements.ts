/** Returns, jumps, loops and switches. */
import type { Routine } from "../../semantics/model.js";
import { isSubtype } from "../../semantics/subtyping.js";
import * as types from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { searchUpwards } from "../../syntax/indexes.js";
import { isWithin } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import { checkPurity } from "./assignments.js";
import type { Check } from "./check.js";
import { checkInspected, checkPassed } from "./moves.js";
import { canFinish } from "./obligations.js";
import { isCertain, lacksEquality, quoted } from "./traits.js";

function mustReturn({ module, node }: Routine): boolean {
  if (node.kind === "transaction" || !node.returnType) return false;
  const type = resolveType(module, node.returnType);
  return type !== types.voidType && type.kind !== "unknown";
}

export function checkRoutine({ module, problem }: Check, routine: Routine): void {
  const { node, member } = routine;
  const { pre, post } = routine.parent?.node ?? {};
  if (node.kind === "closure" && [pre, post].some((conditions) => conditions && isWithin(node, conditions)))
    problem(node.keyword, "A condition cannot hold a function expression.");
  if (node.kind === "transaction" || !node.body || !node.returnType) return;
  const { statements } = node.body;
  if (statements.at(-1)?.kind === "return" || (member?.owner?.isInterface && statements.length === 0)) return;
  if (mustReturn(routine) && canFinish(module, routine, node.body))
    problem(node.returnType, "The function can reach its end without returning a value.");
}

export function checkReturn(check: Check, node: Tree.ReturnStatement): void {
  const routine = check.module.routineOf(node);
  if (node.value) {
    const written = routine?.node.kind === "transaction" ? undefined : routine?.node.returnType;
    if (written) checkPurity(check, node.value, resolveType(check.module, written));
    return checkPassed(check, node.value);
  }
  if (routine && mustReturn(routine))
    check.problem(node, "This `return` needs a value, which starts on the same line.");
}

const stopsAt = (...kinds: Tree.Node["kind"][]): ReturnType<typeof searchUpwards> =>
  searchUpwards(({ kind }) => kinds.includes(kind));
const jumpTargets = {
  break: stopsAt("function", "closure", "for", "while", "switch"),
  continue: stopsAt("function", "closure", "for", "while"),
};

export function checkJump({ problem }: Check, node: Tree.JumpStatement): void {
  const target = jumpTargets[node.kind](node);
  if (!target || target.kind === "function" || target.kind === "closure")
    problem(node, `\`${node.kind}\` is outside a loop.`);
}

export function checkLoop(check: Check, node: Tree.ForStatement): void {
  const { module, problem } = check;
  checkInspected(check, node.iterable);
  const type = module.typeOf(node.iterable);
  const target = type.kind === "reference" ? type.target : type;
  if (!isCertain(target)) return;
  if (types.isResource(type) && type.kind !== "dictionary")
    problem(node.iterable, "Cannot loop over resources: loop over a reference to them.");
  else if (target.kind !== "array" && target.kind !== "dictionary" && target !== types.string)
    problem(node.iterable, `Cannot loop over ${quoted(type)}.`);
  else if (type.kind === "dictionary" && node.index) problem(node.index, "A loop over a dictionary has no index.");
}

export function checkSwitch({ module, problem }: Check, { subject, cases }: Tree.SwitchStatement): void {
  const type = module.typeOf(subject);
  if (lacksEquality(type)) problem(subject, `Cannot switch on ${quoted(type)}, which has no equality.`);
  for (const branch of cases) {
    const { value, statements } = branch;
    if (statements.length === 0) problem(branch, "A case needs a statement: write `break`.");
    if (!value && branch !== cases.at(-1)) problem(branch, "`default` must be the last case.");
    if (value && !isSubtype(module.typeOf(value), type))
      problem(value, `Expected ${quoted(type)}, but this is ${quoted(module.typeOf(value))}.`);
  }
}

export function checkGuard({ module, problem }: Check, node: Tree.GuardStatement): void {
  const routine = module.routineOf(node);
  if (routine && canFinish(module, routine, node.otherwise))
    problem(node.otherwise, "The `else` of a `guard` must return, abort or jump.");
}
