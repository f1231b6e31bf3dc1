import { Cursor, endOf, imageOf, is, kindOf, type Part, spanOf, startOf } from "../cst.js";
import { Gap } from "../gaps.js";
import * as T from "../tokens.js";
import type {
  Argument,
  BinaryOperator,
  CallExpression,
  CastExpression,
  Expression,
  Literal,
  Name,
  Span,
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

/** From an `expression` node, or the one token that stands for it. */
export function buildExpression(b: Builder, node: Part): Expression {
  if (kindOf(node) !== "expression") return buildPrimary(b, node);
  const { mark } = b;
  const parts = new Cursor(node);
  let test = buildOperand(b, parts);
  if (parts.remaining > 0 && !parts.isAt(T.Question)) test = buildOperations(b, parts, test);
  if (parts.remaining === 0) return test;
  const then = buildExpression(b, parts.skip().take());
  const otherwise = buildExpression(b, parts.skip().take());
  return b.add(mark, {
    kind: "conditional",
    start: startOf(node),
    end: endOf(node),
    parent: undefined,
    id: b.expressionCount++,
    test,
    then,
    otherwise,
  });
}

/** Applies precedence with a stack, so that no length of chain recurses. Only `??` groups to the right. */
function buildOperations(b: Builder, parts: Cursor, first: Expression): Expression {
  const pending: PendingOperation[] = [];
  let right = first;
  for (;;) {
    const isDone = parts.remaining === 0 || parts.isAt(T.Question);
    const token = isDone ? parts.next : parts.take();
    const operator = (parts.takeIf(T.SecondGreater) ? ">>" : imageOf(token)) as BinaryOperator;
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
    pending.push({ left: right, operator, operatorStart: startOf(token), precedence });
    right = buildOperand(b, parts);
  }
}

/** Suffixes bind most tightly, then prefixes, then casts; but `<-` takes a whole cast, as it has since 1.0. */
function buildOperand(b: Builder, parts: Cursor): Expression {
  const { mark } = b;
  let prefixes: Part[] | undefined;
  while (!parts.isAt(T.Identifier) && is(parts.next, T.Prefix)) {
    checkNesting((prefixes ??= []).push(parts.next), parts.take());
  }
  let operand = buildPrimary(b, parts.take());
  while (parts.remaining > 0) {
    const suffixed = applySuffix(b, mark, operand, parts);
    if (suffixed !== undefined) operand = suffixed;
    else if (is(parts.next, T.Cast))
      operand = cast(b, mark, prefixes ? applyPrefixes(b, prefixes, operand, true) : operand, parts);
    else break;
  }
  return prefixes === undefined ? operand : applyPrefixes(b, prefixes, operand, false);
}

/** `.name`, `(…)`, `!`, `[…]` or `<…>(…)`, if one comes next. */
function applySuffix(b: Builder, mark: number, operand: Expression, parts: Cursor): Expression | undefined {
  const { start } = operand;
  switch (parts.kind) {
    case T.Dot:
    case T.QuestionDot:
      return member(b, mark, operand, parts);
    case "argumentList":
      return call(b, mark, operand, NONE, parts.take());
    case T.Bang:
      return b.add(mark, {
        kind: "force",
        start,
        end: endOf(parts.take()),
        parent: undefined,
        id: b.expressionCount++,
        operand,
      });
    case T.OpenBracket: {
      const index = buildExpression(b, parts.skip().take());
      const end = endOf(parts.take());
      return b.add(mark, {
        kind: "index",
        start,
        end,
        parent: undefined,
        id: b.expressionCount++,
        object: operand,
        index,
      });
    }
    case T.CallAngle: {
      const typeArguments = buildAnnotations(b, parts.skip());
      return call(b, mark, operand, typeArguments, parts.skip().take());
    }
    default:
      return undefined;
  }
}

function cast(b: Builder, mark: number, operand: Expression, parts: Cursor): Expression {
  const operator = parts.take();
  const type = buildAnnotation(b, parts.take());
  return b.add(mark, {
    kind: "cast",
    start: operand.start,
    end: type.end,
    parent: undefined,
    id: b.expressionCount++,
    operator: imageOf(operator) as CastExpression["operator"],
    operatorStart: startOf(operator),
    operand,
    type,
  });
}

/** Takes those that it applies off the list. */
function applyPrefixes(b: Builder, prefixes: Part[], innermost: Expression, stopsAtMove: boolean): Expression {
  const mark = b.mark - 1;
  const { end } = innermost;
  let operand = innermost;
  while (prefixes.length > 0 && !(stopsAtMove && kindOf(prefixes.at(-1) as Part) === T.Move)) {
    const prefix = prefixes.pop() as Part;
    const start = startOf(prefix);
    const tokenType = kindOf(prefix);
    if (tokenType === T.Ampersand) {
      operand = b.add(mark, { kind: "reference", start, end, parent: undefined, id: b.expressionCount++, operand });
    } else if (tokenType === T.SecondGreater) {
      b.reportAt(prefix, "Expected an expression, but found `>`.");
    } else {
      if (tokenType === T.Star) b.hasNewSyntax = true;
      const operator = imageOf(prefix) as UnaryExpression["operator"];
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

function member(b: Builder, mark: number, object: Expression, parts: Cursor): Expression {
  const optional = parts.isAt(T.QuestionDot);
  const dotStart = startOf(parts.take());
  const name = nameOf(parts.take());
  return b.add(mark, {
    kind: "member",
    start: object.start,
    end: name.end,
    parent: undefined,
    id: b.expressionCount++,
    object,
    optional,
    dotStart,
    name,
  });
}

function call(
  b: Builder,
  mark: number,
  callee: Expression,
  typeArguments: readonly TypeNode[],
  list: Part,
): CallExpression {
  const items: Argument[] = [];
  const parts = new Cursor(list);
  const argumentsStart = startOf(parts.take());
  while (parts.remaining > 1) {
    const label = kindOf(parts.peek(1)) === T.Colon ? nameOf(parts.take()) : undefined;
    if (label !== undefined) parts.skip();
    const value = buildExpression(b, parts.take());
    items.push({ start: (label ?? value).start, end: value.end, label, value });
    b.takeComma(parts);
  }
  return b.add(mark, {
    kind: "call",
    start: callee.start,
    end: endOf(parts.next),
    parent: undefined,
    id: b.expressionCount++,
    callee,
    typeArguments,
    argumentsStart,
    arguments: trimmed(items),
  });
}

/** The `A.B(…)` after `create`, `emit` or `attach`. */
export function buildConstruction(b: Builder, parts: Cursor): CallExpression {
  const { mark } = b;
  const names = new Cursor(parts.take());
  let callee = buildName(b, names.take());
  while (names.remaining > 0) callee = member(b, mark, callee, names);
  return call(b, mark, callee, NONE, parts.take());
}

function buildPrimary(b: Builder, part: Part): Expression {
  const kind = kindOf(part);
  if (typeof kind === "string") return buildCompound(b, part);
  switch (kind) {
    case T.PlainString:
      return string(b, b.mark, spanOf(part), NONE);
    case T.Integer:
      return literal(b, nameOf(part), "integer");
    case T.FixedPoint:
      return literal(b, nameOf(part), "fixedPoint");
    case T.Nil:
      return literal(b, nameOf(part), "nil");
    case T.True:
    case T.False:
      return literal(b, nameOf(part), "boolean");
    default:
      return buildName(b, part);
  }
}

/** A primary expression of more than one token. */
function buildCompound(b: Builder, node: Part): Expression {
  const { mark } = b;
  const { start, end } = spanOf(node);
  const parts = new Cursor(node, 1);
  switch (kindOf(node)) {
    case "parenthesized": {
      if (!parts.isAt("expression")) return literal(b, { start, end, text: "()" }, "void");
      const operand = buildExpression(b, parts.next);
      return b.add(mark, { kind: "parenthesized", start, end, parent: undefined, id: b.expressionCount++, operand });
    }
    case "array": {
      const elements = buildElements(b, parts);
      return b.add(mark, { kind: "array", start, end, parent: undefined, id: b.expressionCount++, elements });
    }
    case "dictionary": {
      const entries = buildEntries(b, parts);
      return b.add(mark, { kind: "dictionary", start, end, parent: undefined, id: b.expressionCount++, entries });
    }
    case "path": {
      const domain = imageOf(parts.peek(0));
      const identifier = imageOf(parts.peek(2));
      if ([0, 1, 2].some((at) => b.gapBefore(parts.peek(at)) !== Gap.none))
        b.reportAt(node, "A path cannot have spaces in it.");
      return b.add(mark, { kind: "path", start, end, parent: undefined, id: b.expressionCount++, domain, identifier });
    }
    case "create": {
      const call = buildConstruction(b, parts);
      return b.add(mark, { kind: "create", start, end, parent: undefined, id: b.expressionCount++, call });
    }
    case "destroy": {
      const operand = buildExpression(b, parts.next);
      return b.add(mark, { kind: "destroy", start, end, parent: undefined, id: b.expressionCount++, operand });
    }
    case "attach": {
      const call = buildConstruction(b, parts);
      const base = buildExpression(b, parts.skip().take());
      return b.add(mark, { kind: "attach", start, end, parent: undefined, id: b.expressionCount++, call, base });
    }
    case "closure":
      return buildClosure(b, node);
    case "template": {
      const interpolations: Expression[] = [];
      for (; parts.remaining > 0; parts.skip()) interpolations.push(buildExpression(b, parts.take()));
      b.hasNewSyntax = true;
      return string(b, mark, { start, end }, trimmed(interpolations));
    }
    default:
      return opaque(b, { start, end });
  }
}

function buildName(b: Builder, token: Part): Expression {
  const text = imageOf(token);
  if (text === "" || kindOf(token) === T.Placeholder) return opaque(b, spanOf(token));
  if (text === "AuthAccount") b.usedAccountTypes.add(text);
  const start = startOf(token);
  const end = start + text.length;
  return b.add(b.mark, { kind: "identifier", start, end, parent: undefined, id: b.expressionCount++, text });
}

export function opaque(b: Builder, { start, end }: Span): Expression {
  return b.add(b.mark, { kind: "opaque", start, end, parent: undefined, id: b.expressionCount++ });
}

function literal(b: Builder, { start, end, text }: Name, literalKind: Literal["literalKind"]): Expression {
  return b.add(b.mark, { kind: "literal", start, end, parent: undefined, id: b.expressionCount++, literalKind, text });
}

function string(b: Builder, mark: number, { start, end }: Span, interpolations: readonly Expression[]): Expression {
  return b.add(mark, { kind: "string", start, end, parent: undefined, id: b.expressionCount++, interpolations });
}

function buildElements(b: Builder, parts: Cursor): readonly Expression[] {
  const elements: Expression[] = [];
  for (; parts.remaining > 1; b.takeComma(parts)) elements.push(buildExpression(b, parts.take()));
  return trimmed(elements);
}

function buildEntries(b: Builder, parts: Cursor): readonly { key: Expression; value: Expression }[] {
  const entries: { key: Expression; value: Expression }[] = [];
  for (; parts.remaining > 1; b.takeComma(parts)) {
    const node = parts.take();
    const key = buildExpression(b, node);
    if (parts.takeIf(T.Colon)) {
      entries.push({ key, value: buildExpression(b, parts.take()) });
    } else {
      if (!isPlaceholder(node)) b.reportAt(node, "Expected `:` and a value after this key.");
      entries.push({ key, value: opaque(b, { start: key.end, end: key.end }) });
    }
  }
  return trimmed(entries);
}
