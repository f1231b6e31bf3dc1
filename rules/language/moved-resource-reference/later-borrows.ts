/** Borrows the resource again after each move: into a new constant where one will do, or else into the same variable. */
import { nameOf, typeOfHolder, usesOf, type Holder } from "../../../src/analysis/moves/holders.js";
import type { StaleReference } from "../../../src/analysis/moves/stale-references.js";
import { replace, type Edit, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Module } from "../../../src/semantics/module.js";
import { isWithin } from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { insertAfter, insertBefore, prependStatements, removeLines, type Line } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";
import { renewalsOf, type Renewal } from "./renewals.js";

export function borrowAgain(context: RuleContext, stale: StaleReference): Fix | undefined {
  const { module } = context;
  const renewals = renewalsOf(context, stale) ?? [];
  const [first, second] = renewals;
  const edits =
    first && ((second ? undefined : intoConstant(module, stale, first)) ?? intoHolder(module, stale, renewals));
  if (!edits) return undefined;
  for (const { statement, preparation, imports } of renewals) {
    if (preparation) edits.push(insertBefore(module, statement, [preparation]));
    edits.push(...(imports ?? []));
  }
  return { title: "Borrow the resource again after the move", edits, unsafe: renewals.find((it) => it.unsafe)?.unsafe };
}

/** In `if let token <- take() { … }`, the resource has only moved where the branch runs. */
function afterMove(module: Module, { statement }: Renewal, lines: readonly Line[]): Edit {
  return statement.kind === "if"
    ? prependStatements(module, statement.then, lines)
    : insertAfter(module, statement, lines);
}

function intoConstant(
  module: Module,
  { holder, bindings, uses }: StaleReference,
  renewal: Renewal,
): Edit[] | undefined {
  const { statement, isConditional, borrowed, move } = renewal;
  const rest = statement.kind === "if" ? statement.then : { start: statement.end, end: statement.parent?.end ?? 0 };
  if (isConditional || bindings.length > 1 || holder.kind !== "variable" || holder.type.kind === "optional")
    return undefined;
  if (!uses.every((use) => isWithin(use, rest))) return undefined;
  const { node } = move.binding;
  const isOnlyUsedAfter =
    uses.length === holder.uses.length && node.kind === "variable" && !node.type && isPlainReference(node);
  const name = isOnlyUsedAfter ? holder.name.text : nameAfterMove(module, holder);
  const edits = isOnlyUsedAfter ? [removeLines(module, node)] : uses.map((use) => replace(module, use, name));
  return [...edits, afterMove(module, renewal, [`let ${name} = ${borrowed}`])];
}

function nameAfterMove(module: Module, holder: Holder): string {
  return freshLocal(module, holder.node, `${nameOf(holder).replace(/AfterMove\d*$/, "")}AfterMove`);
}

/** `= &variable as &T`, which can go without a trace. */
function isPlainReference({ value, parent }: Tree.VariableDeclaration | Tree.Assignment): boolean {
  const reference = value.kind === "cast" ? value.operand : value;
  return parent?.kind !== "if" && reference.kind === "reference" && reference.operand.kind === "identifier";
}

function intoHolder(module: Module, stale: StaleReference, renewals: readonly Renewal[]): Edit[] | undefined {
  const { node } = stale.holder;
  const keyword = node.kind === "field" || node.kind === "variable" ? node.keyword : undefined;
  const [only, other] = renewals;
  if (!keyword) return only && !other ? intoCopy(module, stale, only) : undefined;
  const edits = renewals.flatMap((renewal) => assignment(module, stale, renewal, nameOf(stale.holder)));
  const replaced = only && !other ? supersededBy(module, stale, only) : undefined;
  if (replaced) return [...edits, removeLines(module, replaced)];
  return keyword.text === "let" ? [...edits, replace(module, keyword, "var")] : edits;
}

/** An assignment just before the move, whose value nothing uses. */
function supersededBy(module: Module, { holder }: StaleReference, renewal: Renewal): Tree.Node | undefined {
  const { statement, isConditional, move } = renewal;
  const { node } = move.binding;
  if (isConditional || node.kind !== "assignment" || node.parent !== statement.parent || statement.kind === "if")
    return undefined;
  const between = { start: node.end, end: statement.end };
  const isNeeded = usesOf(module, holder).some((use) => isWithin(use, between));
  const isNext =
    node.parent?.kind === "block" && node.parent.statements.find(({ start }) => start >= node.end) === statement;
  return isPlainReference(node) && isNext && !isNeeded ? node : undefined;
}

/** A parameter or a loop's variable cannot be assigned. */
function intoCopy(module: Module, stale: StaleReference, renewal: Renewal): Edit[] | undefined {
  const { holder, uses } = stale;
  const { statement } = renewal;
  if (!uses.every((use) => isWithin(use, { start: statement.start, end: statement.parent?.end ?? 0 })))
    return undefined;
  const name = nameAfterMove(module, holder);
  return [
    insertBefore(module, statement, [`var ${name} = ${nameOf(holder)}`]),
    ...assignment(module, stale, renewal, name),
    ...uses.map((use) => replace(module, use, name)),
  ];
}

function assignment(module: Module, { holder }: StaleReference, renewal: Renewal, name: string): Edit[] {
  const { statement, isConditional, borrowed, uuid = "" } = renewal;
  if (!isConditional) return [afterMove(module, renewal, [`${name} = ${borrowed}`])];
  const before = freshLocal(module, renewal.move.node, `${nameOf(holder).replace("self.", "")}UUID`);
  const isOptional = typeOfHolder(holder).kind === "optional";
  const test = `${isOptional && uuid.endsWith("?.uuid") ? `${before} != nil && ` : ""}${uuid} == ${before}`;
  return [
    insertBefore(module, statement, [`let ${before} = ${nameOf(holder)}${isOptional ? "?" : ""}.uuid`]),
    afterMove(module, renewal, [`if ${test} {`, `\t${name} = ${borrowed}`, "}"]),
  ];
}
