/** Declarations of variables, assignments and swaps. */
import type { Type } from "../../semantics/model.js";
import { isSameType } from "../../semantics/subtyping.js";
import * as types from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { isSelf, withoutParentheses } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { checkTaken } from "./moves.js";
import { isCertain, isNoResource, quoted } from "./traits.js";

export function checkVariable(check: Check, node: Tree.VariableDeclaration): void {
  const { module, problem } = check;
  const { parent, value, secondValue } = node;
  const type = module.typeOf(value);
  checkTransfer(check, node.transfer, node.type ? resolveType(module, node.type) : type);
  if (node.type) checkPurity(check, value, resolveType(module, node.type));
  if (node.access && parent) problem(node.access, "A local variable has no access modifier.");
  if (parent?.kind === "if" || parent?.kind === "guard") checkBinding(check, node, parent.kind);
  const isEmpty =
    (value.kind === "array" && value.elements.length === 0) ||
    (value.kind === "dictionary" && value.entries.length === 0);
  if (isEmpty && !node.type) problem(value, "An empty literal has no type of its own: give the variable one.");
  if (!secondValue) return checkTaken(check, value);
  if (isNoResource(type)) problem(value, `Only a resource can be replaced in this way, and this is ${quoted(type)}.`);
  if (node.secondTransfer) checkTransfer(check, node.secondTransfer, type);
  checkTarget(check, value);
  checkTaken(check, secondValue);
}

function checkBinding({ module, problem }: Check, node: Tree.VariableDeclaration, keyword: string): void {
  const type = module.typeOf(node.value);
  if (isCertain(type) && type.kind !== "optional")
    problem(node.value, `\`${keyword} ${node.keyword.text}\` takes an optional, and this is ${quoted(type)}.`);
  else if (
    node.type &&
    isCertain(types.unwrapped(type)) &&
    types.describe(resolveType(module, node.type)) === types.describe(type)
  )
    problem(node.type, "The variable holds what is inside the optional: remove a `?` from its type.");
}

export function checkAssignment(check: Check, { target, transfer, value }: Tree.Assignment): void {
  const type = check.module.typeOf(target);
  checkTarget(check, target);
  checkTransfer(check, transfer, type);
  checkPurity(check, value, type);
  checkTaken(check, value);
  if (!types.isResource(type)) return;
  if (transfer.text === "<-!" ? type.kind !== "optional" : !isInitialized(check, target))
    check.problem(target, "This would lose the resource that is there: swap with `<->`, or use `<-!` on an optional.");
}

export function checkSwap(check: Check, node: Tree.Swap): void {
  const [left, right] = [check.module.typeOf(node.left), check.module.typeOf(node.right)];
  checkTarget(check, node.left);
  checkTarget(check, node.right);
  if (!isSameType(left, right)) check.problem(node, `Cannot swap ${quoted(left)} and ${quoted(right)}.`);
}

/**
 * A function that is assigned where a `view` function is expected. Arguments of calls are reported by `view-functions`.
 */
export function checkPurity({ module, problem }: Check, value: Tree.Expression, expected: Type): void {
  if (losesPurity(types.unwrapped(module.typeOf(value)), types.unwrapped(expected)))
    problem(value, "This function does not have the `view` that its type asks for.");
}

function losesPurity(given: Type, wanted: Type): boolean {
  if (given.kind !== "function" || wanted.kind !== "function") return false;
  return (
    (wanted.isView && !given.isView) ||
    losesPurity(given.result, wanted.result) ||
    wanted.parameters.some(({ type }, i) => losesPurity(type, given.parameters[i]?.type ?? type))
  );
}

function checkTransfer({ problem }: Check, transfer: Tree.Transfer, type: Type): void {
  if (transfer.text === "=") {
    if (types.isResource(type)) problem(transfer, "A resource must be moved: write `<-` for `=`.");
  } else if (isNoResource(type)) {
    problem(transfer, `${quoted(type)} is not a resource: write \`=\` for \`${transfer.text}\`.`);
  }
}

/** Whether it is a field of `self` in the function that gives the fields their first values. */
function isInitialized({ module }: Check, target: Tree.Expression): boolean {
  const routine = target.kind === "member" && isSelf(target.object) ? module.routineOf(target)?.node : undefined;
  return routine?.kind === "function" && (routine.role === "init" || routine.role === "prepare");
}

function checkTarget(check: Check, written: Tree.Expression): void {
  const { module, problem } = check;
  const target = withoutParentheses(written);
  let root = target;
  while (root.kind === "member" || root.kind === "index") root = withoutParentheses(root.object);
  if (root.kind === "opaque") return;
  if (root.kind !== "identifier") return problem(target, "What is assigned to must start from a variable.");
  if (target.kind === "member" && target.optional) return problem(target, "Cannot assign through `?.`.");
  if (target.kind === "index" && module.typeOf(target.object) === types.string)
    return problem(target, "The characters of a string cannot be assigned to.");
  const referent = module.referentOf(target);
  if (!referent) return;
  const { node } = referent;
  const isDeclared = node.kind === "variable" || node.kind === "field";
  if (isDeclared && (node.keyword?.text !== "let" || (node.kind === "field" && isInitialized(check, target)))) return;
  const name = target.kind === "member" ? target.name : target;
  problem(name, `\`${module.textOf(name)}\` is a constant${isDeclared ? ": declare it with `var`" : ""}.`);
}
