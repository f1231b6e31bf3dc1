/** Reads fields before the move, and uses those values after it. */
import { mayAssign } from "../../../src/analysis/effects/field-writes.js";
import { nameOf } from "../../../src/analysis/moves/holders.js";
import type { StaleReference } from "../../../src/analysis/moves/stale-references.js";
import { replace, type Edit, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Member } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { hasFieldsOrElements, unwrapped } from "../../../src/semantics/types.js";
import { callOf, isWithin, siblingsOf, statementOf } from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { insertAfter, insertBefore, prependStatements, type Line } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";

/** A chain of fields from a reference to a plain value. */
interface Read {
  readonly node: Tree.Expression;
  readonly name: string;
  /** The fields in the chain that are not constant. */
  readonly variables: readonly Member[];
}

export function readEarlier(context: RuleContext, stale: StaleReference): Fix | undefined {
  const { module } = context;
  const reads = stale.uses.map((use) => readOf(module, use, nameOf(stale.holder).replace("self.", "")));
  if (!reads.every((read) => read !== undefined)) return undefined;
  const names = new Map<string, string>();
  const edits = reads.map(({ node, name: base }) => {
    const name = names.get(module.textOf(node)) ?? freshLocal(module, node, base);
    names.set(module.textOf(node), name);
    return replace(module, node, name);
  });
  const lines: Line[] = [...names].map(([text, name]) => `let ${name} = ${text}`);
  const isConstant = reads.every(({ variables }) => variables.length === 0);
  const reading =
    (isConstant ? afterBinding(module, stale, lines) : undefined) ?? beforeMove(context, stale, reads, lines);
  return reading && { title: "Read the value before the move", edits: [...edits, reading] };
}

function afterBinding(
  module: Module,
  { bindings: [binding, other] }: StaleReference,
  lines: readonly Line[],
): Edit | undefined {
  const node = other ? undefined : binding?.node;
  if (node?.kind !== "variable" || node.parent?.kind === "guard") return undefined;
  return node.parent?.kind === "if"
    ? prependStatements(module, node.parent.then, lines)
    : insertAfter(module, node, lines);
}

function beforeMove(
  { module, analysis }: RuleContext,
  { moves, bindings }: StaleReference,
  reads: readonly Read[],
  lines: readonly Line[],
): Edit | undefined {
  const first = moves.map(({ node }) => node).reduce((a, b) => (a.start <= b.start ? a : b));
  const statement = statementOf(first);
  if (!statement || bindings.some(({ node }) => node.start >= statement.start)) return undefined;
  const routine = module.routineOf(statement);
  const isUnchanged = ({ node, variables }: Read): boolean => {
    // The whole statement of the use counts, since a loop in it can come round again.
    const holder = siblingsOf(statement).find((it) => isWithin(node, it));
    if (!holder || node.start < first.end || module.routineOf(node) !== routine) return false;
    const span = { start: statement.start, end: holder.end };
    return variables.length === 0 || !mayAssign(analysis.hierarchy, routine, span, variables);
  };
  const isRepeated =
    moves.some(({ node, uses }) => uses.some(({ start }) => start < node.start)) ||
    isInLoopAfter(statement, bindings[0]?.node);
  return !isRepeated && reads.every(isUnchanged) ? insertBefore(module, statement, lines) : undefined;
}

/** Whether the statement can run again while the reference stays the same. */
function isInLoopAfter(statement: Tree.Node, binding: Tree.Node | undefined): boolean {
  for (let outer = statement.parent; outer && !(binding && isWithin(binding, outer)); outer = outer.parent)
    if (outer.kind === "for" || outer.kind === "while") return true;
  return false;
}

function readOf(module: Module, use: Tree.Expression, base: string): Read | undefined {
  const variables: Member[] = [];
  for (let { parent }: Tree.Node = use; parent?.kind === "member"; parent = parent.parent) {
    const member = module.memberAt(parent);
    const call = callOf(parent);
    if (member?.known === "AnyMembers.getType" && call) return { node: call, name: `${base}Type`, variables };
    if (member?.node.kind !== "field" || changesUnseen(member)) break;
    if (member.node.keyword?.text !== "let") variables.push(member);
    const type = unwrapped(module.typeOf(parent));
    if (["unknown", "function"].includes(type.kind)) break;
    if (type.kind !== "reference" && !hasFieldsOrElements(type)) return { node: parent, name: member.name, variables };
  }
  return undefined;
}

/** `length`, `keys` and `owner` change without an assignment. */
function changesUnseen({ known }: Member): boolean {
  return /^(Array|Dictionary)Members|\.owner$/.test(known ?? "");
}
