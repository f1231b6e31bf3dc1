/** Finds references that a function uses after it has moved the resource that they point at or into. */
import { builtins } from "../../semantics/known.js";
import { routineOfMember } from "../../semantics/members.js";
import type { Member, Routine, Variable } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isResource, underlying, unwrapped } from "../../semantics/types.js";
import {
  assertedValueOf,
  coreOf,
  isSelf,
  isWithin,
  receiverOf,
  rootOf,
  siblingsOf,
  statementOf,
} from "../../syntax/queries.js";
import { countWhile } from "../../syntax/spans.js";
import type * as Tree from "../../syntax/tree.js";
import { alwaysExits } from "./exits.js";
import type { Hierarchy } from "../hierarchy.js";
import { perModule } from "../memo.js";

/** The resource that a reference points at or into. */
interface Origin {
  /** A variable, or a field or element of something. */
  readonly place: Tree.Expression;
  /** The reference came out of a call, so that no checker can tell where it points. */
  readonly isIndirect: boolean;
}

export interface StaleReference {
  readonly variable: Variable;
  readonly declaration: Tree.VariableDeclaration;
  /** The expressions that give up the resource before one of the uses. */
  readonly moves: readonly Tree.Expression[];
  readonly uses: readonly Tree.Identifier[];
  /** Whether the 1.x checker sees it. Otherwise the code compiles, and aborts. */
  readonly isRejected: boolean;
}

/** By declaration. They are found in source order, so that a chain of constants is never followed. */
const originsIn = perModule(() => new Map<Tree.Node, Origin | undefined>());
const exitsIn = perModule(() => new Map<readonly Tree.Statement[], readonly Tree.Statement[]>());

export function staleReferencesIn(module: Module): StaleReference[] {
  const found: StaleReference[] = [];
  for (const variable of module.facts.variables) {
    const { node: declaration, type } = variable;
    if (declaration.kind !== "variable" || unwrapped(type).kind !== "reference" || !isResource(underlying(type)))
      continue;
    const origin = originOf(module, declaration.value);
    originsIn(module).set(declaration, origin);
    if (!origin) continue;
    const candidates = movesOf(module, origin.place).filter(({ start }) => start >= declaration.value.end);
    if (candidates.length === 0) continue;
    const reassigned = variable.uses.find((use) => use.parent?.kind === "assignment" && use.parent.target === use);
    const uses = variable.uses.filter(
      (use) => !(reassigned && reassigned.start <= use.start) && candidates.some((move) => reaches(module, move, use)),
    );
    const moves = candidates.filter((move) => uses.some((use) => reaches(module, move, use)));
    const isRejected = !origin.isIndirect && moves.some(({ kind }) => kind === "identifier");
    if (uses.length > 0) found.push({ variable, declaration, moves, uses, isRejected });
  }
  return found;
}

function originOf(module: Module, expression: Tree.Expression): Origin | undefined {
  const node = uncast(expression);
  switch (node.kind) {
    case "reference": {
      const place = coreOf(node.operand);
      return isResource(module.typeOf(place)) ? { place, isIndirect: false } : undefined;
    }
    case "identifier": {
      const referent = module.referentOf(node);
      const declaration = referent?.kind === "variable" ? referent.node : undefined;
      if (declaration?.kind !== "variable" || declaration.keyword.text !== "let") return undefined;
      const origins = originsIn(module);
      return origins.has(declaration) ? origins.get(declaration) : originOf(module, declaration.value);
    }
    case "call": {
      const place = lenderOf(module, node);
      return place && { place, isIndirect: true };
    }
    default:
      return undefined;
  }
}

/** The resource that a call returns a reference to, or into. */
function lenderOf(module: Module, call: Tree.CallExpression): Tree.Expression | undefined {
  const callee = module.memberAt(call.callee);
  const receiver = receiverOf(call);
  if (!callee) return undefined;
  if (receiver && lendsFromSelf(callee)) {
    return isResource(module.typeOf(receiver)) ? coreOf(receiver) : originOf(module, receiver)?.place;
  }
  const routine = routineOfMember(callee);
  const returned = new Set(routine?.returns.map(({ value }) => value && callee.module.referentOf(uncast(value))));
  const argument =
    returned.size === 1 ? call.arguments[routine?.parameters.findIndex((it) => returned.has(it)) ?? -1] : undefined;
  return argument && originOf(module, argument.value)?.place;
}

function uncast(expression: Tree.Expression): Tree.Expression {
  let node = assertedValueOf(expression);
  while (node.kind === "cast") node = assertedValueOf(node.operand);
  return node;
}

function lendsFromSelf(callee: Member): boolean {
  if (callee.owner?.compositeKind !== "resource") return false;
  if (callee.known) return callee.name === "borrowNFT" || callee.name === "borrowViewResolver";
  return (routineOfMember(callee)?.returns ?? []).some(({ value }) => {
    const source = value && uncast(value);
    const declaration = source && callee.module.referentOf(source);
    const made =
      declaration?.kind === "variable" && declaration.node.kind === "variable"
        ? uncast(declaration.node.value)
        : source;
    return made?.kind === "reference" && isSelf(rootOf(made.operand));
  });
}

function movesOf(module: Module, place: Tree.Expression): Tree.Expression[] {
  const root = module.referentOf(rootOf(place));
  const owned =
    root?.kind === "variable" && root.role !== "self" && isResource(root.type) ? root.uses.filter(isMoved) : [];
  const routine = module.routineOf(place);
  if (!routine || place.kind === "identifier") return owned;
  const isSame = (left: Tree.Expression, right: Tree.Expression | undefined): boolean =>
    right !== undefined && module.spellingOf(left) === module.spellingOf(right);
  if (place.kind === "index" && !isConstant(module, place.index)) return owned;
  const replaced = routine.writes
    .filter(({ target, node }) => node.kind !== "assignment" && isSame(place, target))
    .map(({ target }) => target);
  if (place.kind !== "index") return [...owned, ...replaced];
  const removed = routine.calls
    .map(({ node }) => node)
    .filter(
      (call) =>
        module.knownCallee(call)?.endsWith("Members.remove") &&
        isSame(place.object, receiverOf(call)) &&
        isSame(place.index, call.arguments[0]?.value),
    );
  return [...owned, ...replaced, ...removed];
}

function isConstant(module: Module, node: Tree.Expression): boolean {
  const referent = module.referentOf(node);
  if (referent?.kind !== "variable") return node.kind === "literal" || node.kind === "string" || node.kind === "member";
  return referent.node.kind !== "variable" || referent.node.keyword.text === "let";
}

function isMoved(use: Tree.Expression): boolean {
  let value = use;
  while (value.parent?.kind === "parenthesized" || value.parent?.kind === "force" || value.parent?.kind === "cast")
    value = value.parent;
  const { parent } = value;
  if (parent?.kind === "unary") return parent.operator === "<-";
  if (parent?.kind === "assignment") return parent.value === value;
  return parent?.kind === "variable" || parent?.kind === "destroy" || parent?.kind === "swap";
}

/** Whether control can pass from a move to a later use. */
function reaches(module: Module, move: Tree.Expression, use: Tree.Expression): boolean {
  if (use.start < move.end) return false;
  for (let statement = statementOf(move); statement; statement = statement.parent && statementOf(statement.parent)) {
    if (isWithin(use, statement)) return isInHeadOf(move, statement);
    const exit = firstExitFrom(module, statement);
    const end = siblingsOf(statement).at(-1)?.end ?? statement.end;
    if (isWithin(use, { start: statement.start, end })) return !exit || use.start < exit.end;
    if (exit) return false;
  }
  return false;
}

/** The statement, or the first after it in its block, that always exits. */
function firstExitFrom(module: Module, statement: Tree.Statement): Tree.Statement | undefined {
  const siblings = siblingsOf(statement);
  const exits = exitsIn(module).get(siblings) ?? siblings.filter((it) => alwaysExits(module, it));
  exitsIn(module).set(siblings, exits);
  return exits[countWhile(exits, ({ start }) => start < statement.start)];
}

/** Whether an expression belongs to the statement itself, rather than to one of its branches. */
function isInHeadOf(node: Tree.Expression, statement: Tree.Statement): boolean {
  if (statementOf(node) !== statement) return false;
  // A failed `as?` leaves the resource where it was.
  return !(statement.kind === "if" && node.parent?.kind === "cast");
}

/** Whether a stretch of a function, or anything that it calls, may assign one of the fields. */
export function mayAssign(
  hierarchy: Hierarchy,
  start: Routine | undefined,
  span: Tree.Span,
  fields: readonly Member[],
): boolean {
  if (!start) return true;
  const names = new Set(fields.map(({ name }) => name));
  const bodies = [{ routine: start, counts: (node: Tree.Span): boolean => isWithin(node, span) }];
  const seen = new Set<Routine>();
  for (const { routine, counts } of bodies) {
    if (
      routine.writes.some(({ node, target }) => counts(node) && target.kind === "member" && names.has(target.name.text))
    )
      return true;
    for (const { node, callee, signature } of routine.calls) {
      const member = callee?.kind === "composite" ? callee.initializer : callee;
      if (!counts(node) || signature?.isView) continue;
      if (member?.kind !== "member" || member.node.kind === "field") return true;
      // What a deployed contract or a callback does is out of sight.
      if (
        member.known &&
        (member.module !== builtins() || signature?.parameters.some(({ type }) => type.kind === "function"))
      )
        return true;
      for (const next of hierarchy.implementationsOf(member).map(routineOfMember)) {
        if (!next || seen.has(next)) continue;
        seen.add(next);
        bodies.push({ routine: next, counts: () => true });
      }
    }
  }
  return false;
}
