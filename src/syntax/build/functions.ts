import { Cursor, endOf, imageOf, is, kindOf, type Part, partAt, spanOf, startOf } from "../cst.js";
import * as T from "../tokens.js";
import type {
  AccessModifier,
  Block,
  Condition,
  Conditions,
  EmitStatement,
  FunctionDeclaration,
  FunctionExpression,
  Parameter,
  ParameterList,
  TypeNode,
} from "../tree.js";
import { type Builder, nameOf, NONE, trimmed } from "./builder.js";
import { buildExpression } from "./expressions.js";
import { buildEmit, buildStatements } from "./statements.js";
import { buildAnnotation } from "./types.js";

interface Implementation {
  readonly returnType: TypeNode | undefined;
  readonly pre: Conditions | undefined;
  readonly post: Conditions | undefined;
  readonly body: Block | undefined;
}

export function buildFunction(
  b: Builder,
  node: Part,
  mark: number,
  access: AccessModifier | undefined,
  leadingView: Part | undefined,
): FunctionDeclaration {
  const parts = new Cursor(node);
  const view = parts.takeIf(T.View) ?? leadingView;
  const keyword = parts.take();
  const role = (imageOf(keyword) || "fun") as FunctionDeclaration["role"];
  if (role === "destroy") b.hasOldSyntax = true;
  const name = kindOf(keyword) === T.Fun ? parts.take() : keyword;
  const typeParameters = parts.isAt("typeParameters") ? buildTypeParameters(b, parts.take()) : NONE;
  const parameters = parts.isAt("parameters") ? buildParameters(b, parts.take()) : noParameters(name);
  const { returnType, pre, post, body } = buildImplementation(b, parts);
  return b.add(mark, {
    kind: "function",
    start: leadingView ? startOf(leadingView) : (access?.start ?? startOf(node)),
    end: body?.end ?? endOf(node),
    parent: undefined,
    access,
    role,
    name: nameOf(name),
    typeParameters,
    view: view && spanOf(view),
    keyword: spanOf(keyword),
    parameters,
    returnType,
    pre,
    post,
    body,
  });
}

export function buildClosure(b: Builder, node: Part): FunctionExpression {
  const { mark } = b;
  const { start, end } = spanOf(node);
  const parts = new Cursor(node);
  const view = parts.isAt(T.View) ? spanOf(parts.take()) : undefined;
  const keyword = parts.take();
  const parameters = buildParameters(b, parts.take());
  const { returnType, pre, post, body } = buildImplementation(b, parts);
  return b.add(mark, {
    kind: "closure",
    start,
    end,
    parent: undefined,
    id: b.expressionCount++,
    view,
    keyword: spanOf(keyword),
    parameters,
    returnType,
    pre,
    post,
    body,
  });
}

function buildTypeParameters(b: Builder, list: Part): FunctionDeclaration["typeParameters"] {
  const items: FunctionDeclaration["typeParameters"][number][] = [];
  for (const parts = new Cursor(list, 1); parts.remaining > 0; parts.skip()) {
    const name = nameOf(parts.take());
    items.push({ name, bound: parts.takeIf(T.Colon) && buildAnnotation(b, parts.take()) });
  }
  return items;
}

export function noParameters(before: Part): ParameterList {
  const end = endOf(before);
  return { start: end, end, items: NONE };
}

export function buildParameters(b: Builder, list: Part): ParameterList {
  const items: Parameter[] = [];
  const parts = new Cursor(list);
  const start = startOf(parts.take());
  while (parts.remaining > 1) {
    if (parts.isAt(T.Comma) || isAtWholeParameter(parts)) parts.skip();
    else items.push(buildParameter(b, parts));
  }
  return { start, end: endOf(parts.next), items: trimmed(items) };
}

function buildParameter(b: Builder, parts: Cursor): Parameter {
  const { mark } = b;
  const label = is(parts.peek(1), T.Name) ? nameOf(parts.take()) : undefined;
  const name = nameOf(parts.take());
  const type = buildAnnotation(b, parts.skip().take());
  const defaultValue = parts.takeIf(T.Equals) && buildExpression(b, parts.take());
  return b.add(mark, {
    kind: "parameter",
    start: (label ?? name).start,
    end: (defaultValue ?? type).end,
    parent: undefined,
    label,
    name,
    type,
    defaultValue,
    lacksComma: is(parts.next, T.Name) && !isAtWholeParameter(parts),
  });
}

/** A placeholder that stands for any number of parameters, and is not the name or the label of one. */
function isAtWholeParameter(parts: Cursor): boolean {
  if (!parts.isAt(T.Placeholder)) return false;
  const at = is(parts.peek(1), T.Name) ? 2 : 1;
  const colon = kindOf(parts.peek(at));
  return colon !== T.Colon && (colon !== "missing" || parts.remaining === at + 1);
}

/** What follows the parameters. */
function buildImplementation(b: Builder, signature: Cursor): Implementation {
  const returnType = signature.takeIf(T.Colon) && buildAnnotation(b, signature.take());
  if (signature.remaining === 0) return { returnType, pre: undefined, post: undefined, body: undefined };
  const parts = new Cursor(signature.next);
  const start = startOf(parts.take());
  const pre = takeConditions(b, parts, "pre");
  const post = takeConditions(b, parts, "post");
  const { mark } = b;
  const statements = buildStatements(b, parts);
  const body = b.add(mark, { kind: "block", start, end: endOf(parts.peek(-1)), parent: undefined, statements });
  return { returnType, pre, post, body };
}

function takeConditions(b: Builder, parts: Cursor, keyword: "pre" | "post"): Conditions | undefined {
  return parts.isAt("conditions") && imageOf(partAt(parts.next, 0)) === keyword
    ? buildConditions(b, parts.take())
    : undefined;
}

export function buildConditions(b: Builder, node: Part): Conditions {
  const items: (Condition | EmitStatement)[] = [];
  for (const parts = new Cursor(node, 1); parts.remaining > 0;) {
    if (parts.isAt("emitStatement")) items.push(buildEmit(b, parts.take()));
    else if (parts.isAt("expression")) items.push(buildCondition(b, parts));
    else parts.skip();
  }
  return { start: startOf(node), end: endOf(node), items: trimmed(items) };
}

function buildCondition(b: Builder, parts: Cursor): Condition {
  const { mark } = b;
  const test = buildExpression(b, parts.take());
  const message = parts.takeIf(T.Colon) && buildExpression(b, parts.take());
  return b.add(mark, {
    kind: "condition",
    start: test.start,
    end: (message ?? test).end,
    parent: undefined,
    test,
    message,
  });
}
