/** Whether control can pass from one place in a function to another. */
import type { Routine } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isWithin, siblingsOf, statementOf } from "../../syntax/queries.js";
import { countWhile } from "../../syntax/spans.js";
import type * as Tree from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { perModule } from "../memo.js";
import { alwaysExits } from "./exits.js";

const exitsIn = perModule(() => new Map<readonly Tree.Statement[], readonly Tree.Statement[]>());

/** What ends a way through the code. */
export interface Barriers {
  /** Statements. One counts where every way passes it. */
  readonly statements: readonly Tree.Node[];
  /** The declaration of the variable that matters. A loop around it makes a new one in each round. */
  readonly declaration: Tree.Node;
}

/** Whether `to` can be evaluated after `from`, with none of the barriers between them. */
export function reaches(module: Module, from: Tree.Expression, to: Tree.Expression, barriers: Barriers): boolean {
  const isOpen = (start: number, end: number, sides: readonly Tree.Node[]): boolean =>
    !barriers.statements.some((it) => isWithin(it, { start, end }) && sides.some((side) => covers(it, side)));
  for (const stretch of stretchesAfter(module, from, barriers.declaration)) {
    if (!isWithin(to, stretch)) continue;
    const isReached = stretch.isRepeat
      ? isOpen(from.end, stretch.end, [from]) && isOpen(stretch.start, to.start, [to])
      : isOpen(from.end, to.start, [from, to]);
    if (isReached) return true;
  }
  return false;
}

interface Stretch extends Tree.Span {
  /** It is the next round of a loop. */
  readonly isRepeat?: boolean;
}

/** The stretches of code that can run after an expression. */
function* stretchesAfter(module: Module, from: Tree.Expression, declaration: Tree.Node): Generator<Stretch> {
  let jump: Tree.Statement | undefined;
  for (const statement of statementsAround(from)) {
    yield* stretchesInside(statement, from, declaration, jump);
    if (jump && !catches(statement, jump)) continue;
    const exit = firstExitFrom(module, statement, from);
    yield { start: statement.end, end: (exit ?? siblingsOf(statement).at(-1) ?? statement).end };
    if (exit?.kind === "expressionStatement") return;
    jump = exit && jumpIn(exit);
    if (exit && !jump) break;
  }
  yield* stretchesAfterBody(module.routineOf(from)?.node);
}

/** From the inside out. */
function* statementsAround(node: Tree.Node): Generator<Tree.Statement> {
  for (let it = statementOf(node); it; it = it.parent && statementOf(it.parent)) yield it;
}

function* stretchesInside(
  statement: Tree.Statement,
  from: Tree.Expression,
  declaration: Tree.Node,
  jump: Tree.Statement | undefined,
): Generator<Stretch> {
  if (isInHeadOf(from, statement)) yield { start: from.end, end: statement.end };
  const repeated = jump?.kind === "break" ? undefined : repeatedPartOf(statement);
  if (repeated && isWithin(from, repeated) && !isWithin(declaration, statement))
    yield { start: repeated.start, end: repeated.end, isRepeat: true };
}

function repeatedPartOf(statement: Tree.Statement): Tree.Span | undefined {
  if (statement.kind === "for") return statement.body;
  return statement.kind === "while" ? statement : undefined;
}

function catches({ kind }: Tree.Statement, jump: Tree.Statement): boolean {
  return kind === "for" || kind === "while" || (kind === "switch" && jump.kind === "break");
}

/** A function's post-conditions, and the later phases of a transaction. */
function stretchesAfterBody(body: Routine["node"] | undefined): Stretch[] {
  if (body?.parent?.kind === "transaction") return [{ start: body.end, end: body.parent.end }];
  return body?.post && body.kind !== "transaction" ? [{ start: body.post.start, end: body.post.end }] : [];
}

/** Whether the statement runs before a later node whenever that does, or after an earlier one. */
function covers(statement: Tree.Node, node: Tree.Node): boolean {
  return statement.parent !== undefined && isWithin(node, statement.parent);
}

/** A `continue`, or else a `break`, among the ways in which a statement exits. */
function jumpIn(exit: Tree.Statement): Tree.Statement | undefined {
  let found: Tree.Statement | undefined;
  walk(exit, (node) => {
    if (node.kind === "continue" || (node.kind === "break" && !found)) found = node;
    return node.kind !== "for" && node.kind !== "while" && node.kind !== "closure";
  });
  return found;
}

/** The first statement of the block that always exits, from the one that holds `node` on. */
function firstExitFrom(module: Module, statement: Tree.Statement, node: Tree.Node): Tree.Statement | undefined {
  const siblings = siblingsOf(statement);
  const exits = exitsIn(module).get(siblings) ?? siblings.filter((it) => alwaysExits(module, it));
  exitsIn(module).set(siblings, exits);
  const start = statementOf(node) === statement ? statement.start : statement.end;
  return exits[countWhile(exits, (it) => it.start < start)];
}

/** Whether an expression belongs to the statement itself, rather than to one of its branches. */
function isInHeadOf(node: Tree.Expression, statement: Tree.Statement): boolean {
  if (statementOf(node) !== statement) return false;
  // A failed `as?` leaves the resource where it was.
  return !(statement.kind === "if" && node.parent?.kind === "cast");
}
