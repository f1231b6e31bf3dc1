import { type Cst, END, Gap, is } from "../cst.js";
import * as R from "../grammar/rules.js";
import * as T from "../tokens.js";
import type {
  Argument,
  BinaryOperator,
  CallExpression,
  CastExpression,
  Expression,
  Literal,
  TypeNode,
  UnaryExpression,
} from "../tree.js";
import { type Builder, checkNesting, isPlaceholder, nameOf, NONE, trimmed } from "./builder.js";
import { buildClosure } from "./functions.js";
import { buildAnnotation, buildAnnotations } from "./types.js";

// prettier-ignore
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [["||"], ["&&"], ["==", "!=", "<", "<=", ">", ">="], ["??"], ["|"], ["^"], ["&"], ["<<", ">>"], ["+", "-"], ["*", "/", "%"]]
    .flatMap((operators, level) => operators.map((operator) => [operator, level] as const)),
);

interface PendingOperation {
  readonly left: Expression;
  readonly operator: BinaryOperator;
  readonly operatorStart: number;
  readonly precedence: number;
}

/** Where `buildOperand` stopped. A second result would cost an allocation for each operand. */
let afterOperand = END;

export function buildExpression(b: Builder, node: Cst): Expression {
  if (node.tokenType !== R.expression) return opaque(b, node);
  const { mark } = b;
  let test = buildOperand(b, node.first);
  if (afterOperand !== END && afterOperand.tokenType !== T.Question) test = buildOperations(b, test);
  const question = afterOperand;
  afterOperand = END;
  if (question === END) return test;
  const then = buildExpression(b, question.next);
  const otherwise = buildExpression(b, question.next.next.next);
  return b.add(mark, {
    kind: "conditional",
    start: node.start,
    end: node.end,
    parent: undefined,
    id: b.expressionCount++,
    test,
    then,
    otherwise,
  });
}

/** Applies precedence with a stack, so that no length of chain recurses. Only `??` groups to the right. */
function buildOperations(b: Builder, first: Expression): Expression {
  const pending: PendingOperation[] = [];
  let right = first;
  for (;;) {
    const at = afterOperand;
    const isDone = at === END || at.tokenType === T.Question;
    const isShift = at.next.tokenType === T.SecondGreater;
    const operator = (isShift ? ">>" : at.image) as BinaryOperator;
    const precedence = isDone ? -1 : (PRECEDENCE.get(operator) ?? 0);
    for (let top = pending.at(-1); top !== undefined; top = pending.at(-1)) {
      if (top.precedence < precedence || (top.precedence === precedence && operator === "??")) break;
      pending.pop();
      const { left } = top;
      right = b.add(b.mark - 2, {
        kind: "binary",
        start: left.start,
        end: right.end,
        parent: undefined,
        id: b.expressionCount++,
        operator: top.operator,
        operatorStart: top.operatorStart,
        left,
        right,
      });
    }
    if (isDone) return right;
    pending.push({ left: right, operator, operatorStart: at.start, precedence });
    right = buildOperand(b, isShift ? at.next.next : at.next);
  }
}

/** Suffixes bind most tightly, then prefixes, then casts; but `<-` takes a whole cast, as it has since 1.0. */
function buildOperand(b: Builder, first: Cst): Expression {
  const { mark } = b;
  let prefixes: Cst[] | undefined;
  let at = first;
  for (; at.tokenType !== T.Identifier && is(at, T.Prefix); at = at.next) checkNesting((prefixes ??= []).push(at), at);
  let operand = buildPrimary(b, at);
  for (at = at.next; at !== END; at = at.next) {
    const { tokenType } = at;
    const { start } = operand;
    if (tokenType === T.Dot || tokenType === T.QuestionDot) {
      operand = member(b, mark, operand, at);
      at = at.next;
    } else if (tokenType === R.argumentList) {
      operand = call(b, mark, operand, NONE, at);
    } else if (tokenType === T.Bang) {
      operand = b.add(mark, { kind: "force", start, end: at.end, parent: undefined, id: b.expressionCount++, operand });
    } else if (tokenType === T.OpenBracket) {
      const index = buildExpression(b, at.next);
      at = at.next.next;
      operand = b.add(mark, {
        kind: "index",
        start,
        end: at.end,
        parent: undefined,
        id: b.expressionCount++,
        object: operand,
        index,
      });
    } else if (tokenType === T.CallAngle) {
      const typeArguments = buildAnnotations(b, at.next);
      while (at.tokenType !== R.argumentList) at = at.next;
      operand = call(b, mark, operand, typeArguments, at);
    } else if (is(at, T.Cast)) {
      if (prefixes !== undefined) operand = applyPrefixes(b, prefixes, operand, true);
      const type = buildAnnotation(b, at.next);
      const operator = at.image as CastExpression["operator"];
      operand = b.add(mark, {
        kind: "cast",
        start: operand.start,
        end: type.end,
        parent: undefined,
        id: b.expressionCount++,
        operator,
        operatorStart: at.start,
        operand,
        type,
      });
      at = at.next;
    } else {
      break;
    }
  }
  afterOperand = at;
  return prefixes === undefined ? operand : applyPrefixes(b, prefixes, operand, false);
}

/** Takes those that it applies off the list. */
function applyPrefixes(b: Builder, prefixes: Cst[], innermost: Expression, stopsAtMove: boolean): Expression {
  const mark = b.mark - 1;
  const { end } = innermost;
  let operand = innermost;
  while (prefixes.length > 0 && !(stopsAtMove && prefixes.at(-1)?.tokenType === T.Move)) {
    const prefix = prefixes.pop() as Cst;
    const { start, tokenType } = prefix;
    if (tokenType === T.Ampersand) {
      operand = b.add(mark, { kind: "reference", start, end, parent: undefined, id: b.expressionCount++, operand });
    } else if (tokenType === T.SecondGreater) {
      b.report(prefix, "Expected an expression, but found `>`.");
    } else {
      if (tokenType === T.Star) b.hasNewSyntax = true;
      const operator = prefix.image as UnaryExpression["operator"];
      operand = b.add(mark, {
        kind: "unary",
        start,
        end,
        parent: undefined,
        id: b.expressionCount++,
        operator,
        operand,
      });
    }
  }
  return operand;
}

function member(b: Builder, mark: number, object: Expression, dot: Cst): Expression {
  const name = nameOf(dot.next);
  const optional = dot.tokenType === T.QuestionDot;
  return b.add(mark, {
    kind: "member",
    start: object.start,
    end: name.end,
    parent: undefined,
    id: b.expressionCount++,
    object,
    optional,
    dotStart: dot.start,
    name,
  });
}

function call(
  b: Builder,
  mark: number,
  callee: Expression,
  typeArguments: readonly TypeNode[],
  list: Cst,
): CallExpression {
  const items: Argument[] = [];
  for (let at = list.first.next; at.next !== END; at = b.afterItem(at)) {
    const { start } = at;
    const label = at.tokenType === R.expression ? undefined : nameOf(at);
    if (label !== undefined) at = at.next.next;
    items.push({ start, end: at.end, label, value: buildExpression(b, at) });
  }
  return b.add(mark, {
    kind: "call",
    start: callee.start,
    end: list.end,
    parent: undefined,
    id: b.expressionCount++,
    callee,
    typeArguments,
    argumentsStart: list.start,
    arguments: trimmed(items),
  });
}

/** The `A.B(…)` after `create`, `emit` or `attach`. */
export function buildConstruction(b: Builder, nominal: Cst): CallExpression {
  const { mark } = b;
  let callee = buildName(b, nominal.first);
  for (let dot = nominal.first.next; dot !== END; dot = dot.next.next) callee = member(b, mark, callee, dot);
  return call(b, mark, callee, NONE, nominal.next);
}

function buildPrimary(b: Builder, node: Cst): Expression {
  const { mark } = b;
  const { start, end, first } = node;
  switch (node.tokenType) {
    case T.Identifier:
      return buildName(b, node);
    case T.PlainString:
      return string(b, mark, node, NONE);
    case T.Integer:
      return literal(b, node, "integer", node.image);
    case T.FixedPoint:
      return literal(b, node, "fixedPoint", node.image);
    case T.Nil:
      return literal(b, node, "nil", node.image);
    case T.True:
    case T.False:
      return literal(b, node, "boolean", node.image);
    case R.parenthesized: {
      if (first.next.tokenType !== R.expression) return literal(b, node, "void", "()");
      const operand = buildExpression(b, first.next);
      return b.add(mark, { kind: "parenthesized", start, end, parent: undefined, id: b.expressionCount++, operand });
    }
    case R.array: {
      const elements: Expression[] = [];
      for (let at = first.next; at.next !== END; at = b.afterItem(at)) elements.push(buildExpression(b, at));
      return b.add(mark, {
        kind: "array",
        start,
        end,
        parent: undefined,
        id: b.expressionCount++,
        elements: trimmed(elements),
      });
    }
    case R.dictionary:
      return buildDictionary(b, node);
    case R.path:
      if (first.next.gap + first.next.next.gap + first.next.next.next.gap > Gap.none)
        b.report(node, "A path cannot have spaces in it.");
      return b.add(mark, {
        kind: "path",
        start,
        end,
        parent: undefined,
        id: b.expressionCount++,
        domain: first.next.image,
        identifier: first.next.next.next.image,
      });
    case R.create: {
      const construction = buildConstruction(b, first.next);
      return b.add(mark, {
        kind: "create",
        start,
        end,
        parent: undefined,
        id: b.expressionCount++,
        call: construction,
      });
    }
    case R.destroy: {
      const operand = buildExpression(b, first.next);
      return b.add(mark, { kind: "destroy", start, end, parent: undefined, id: b.expressionCount++, operand });
    }
    case R.attach: {
      const construction = buildConstruction(b, first.next);
      const base = buildExpression(b, first.next.next.next.next);
      return b.add(mark, {
        kind: "attach",
        start,
        end,
        parent: undefined,
        id: b.expressionCount++,
        call: construction,
        base,
      });
    }
    case R.closure:
      return buildClosure(b, node);
    case R.template: {
      const interpolations: Expression[] = [];
      for (let at = first.next; at !== END; at = at.next.next) interpolations.push(buildExpression(b, at));
      b.hasNewSyntax = true;
      return string(b, mark, node, trimmed(interpolations));
    }
    default:
      return buildName(b, node);
  }
}

function buildName(b: Builder, token: Cst): Expression {
  const { start, end, image } = token;
  if (image === "" || token.tokenType === T.Placeholder) return opaque(b, token);
  if (image === "AuthAccount") b.usedAccountTypes.add(image);
  return b.add(b.mark, { kind: "identifier", start, end, parent: undefined, id: b.expressionCount++, text: image });
}

function opaque(b: Builder, { start, end }: Cst): Expression {
  return b.add(b.mark, { kind: "opaque", start, end, parent: undefined, id: b.expressionCount++ });
}

function literal(b: Builder, { start, end }: Cst, literalKind: Literal["literalKind"], text: string): Expression {
  return b.add(b.mark, { kind: "literal", start, end, parent: undefined, id: b.expressionCount++, literalKind, text });
}

function string(b: Builder, mark: number, { start, end }: Cst, interpolations: readonly Expression[]): Expression {
  return b.add(mark, { kind: "string", start, end, parent: undefined, id: b.expressionCount++, interpolations });
}

function buildDictionary(b: Builder, { first, start, end }: Cst): Expression {
  const { mark } = b;
  const entries: { key: Expression; value: Expression }[] = [];
  for (let at = first.next; at.next !== END; at = b.afterItem(at)) {
    const key = buildExpression(b, at);
    if (at.next.tokenType === T.Colon) {
      at = at.next.next;
      entries.push({ key, value: buildExpression(b, at) });
    } else {
      if (!isPlaceholder(at)) b.report(at, "Expected `:` and a value after this key.");
      entries.push({ key, value: opaque(b, { ...at, start: at.end }) });
    }
  }
  return b.add(mark, {
    kind: "dictionary",
    start,
    end,
    parent: undefined,
    id: b.expressionCount++,
    entries: trimmed(entries),
  });
}
