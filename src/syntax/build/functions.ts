import { type Cst, END, is } from "../cst.js";
import * as R from "../grammar/rules.js";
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
import { type Builder, nameOf, NONE, spanOf, trimmed } from "./builder.js";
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
  node: Cst,
  mark: number,
  access: AccessModifier | undefined,
  leadingView: Cst | undefined,
): FunctionDeclaration {
  const keyword = node.first.tokenType === T.View ? node.first.next : node.first;
  const view = keyword === node.first ? leadingView : node.first;
  const role = (keyword.image || "fun") as FunctionDeclaration["role"];
  if (role === "destroy") b.hasOldSyntax = true;
  const name = keyword.tokenType === T.Fun ? keyword.next : keyword;
  let at = name.next;
  const typeParameters = at.tokenType === R.typeParameters ? buildTypeParameters(b, at) : NONE;
  if (at.tokenType === R.typeParameters) at = at.next;
  const parameters = at.tokenType === R.parameters ? buildParameters(b, at) : noParameters(name);
  const { returnType, pre, post, body } = buildImplementation(b, at.tokenType === R.parameters ? at.next : at);
  return b.add(mark, {
    kind: "function",
    start: (leadingView ?? access ?? node).start,
    end: node.end,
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

export function buildClosure(b: Builder, { first, start, end }: Cst): FunctionExpression {
  const { mark } = b;
  const view = first.tokenType === T.View ? spanOf(first) : undefined;
  const keyword = view === undefined ? first : first.next;
  const parameters = buildParameters(b, keyword.next);
  const { returnType, pre, post, body } = buildImplementation(b, keyword.next.next);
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

function buildTypeParameters(b: Builder, list: Cst): FunctionDeclaration["typeParameters"] {
  const items: FunctionDeclaration["typeParameters"][number][] = [];
  for (let at = list.first.next; at !== END; at = at.next.next) {
    const name = nameOf(at);
    const hasBound = at.next.tokenType === T.Colon;
    if (hasBound) at = at.next.next;
    items.push({ name, bound: hasBound ? buildAnnotation(b, at) : undefined });
  }
  return items;
}

export function noParameters({ end }: Cst): ParameterList {
  return { start: end, end, items: NONE };
}

export function buildParameters(b: Builder, list: Cst): ParameterList {
  const items: Parameter[] = [];
  for (let at = list.first.next; at.next !== END; at = at.next) {
    if (at.tokenType === T.Comma || isWholeParameter(at)) continue;
    const { mark } = b;
    const { start } = at;
    const label = at.next.tokenType === T.Colon ? undefined : nameOf(at);
    if (label !== undefined) at = at.next;
    const name = nameOf(at);
    at = at.next.next;
    const type = buildAnnotation(b, at);
    const hasDefault = at.next.tokenType === T.Equals;
    if (hasDefault) at = at.next.next;
    const defaultValue = hasDefault ? buildExpression(b, at) : undefined;
    const lacksComma = is(at.next, T.Name) && !isWholeParameter(at.next);
    items.push(
      b.add(mark, {
        kind: "parameter",
        start,
        end: at.end,
        parent: undefined,
        label,
        name,
        type,
        defaultValue,
        lacksComma,
      }),
    );
  }
  return { start: list.start, end: list.end, items: trimmed(items) };
}

/** A placeholder that stands for any number of parameters. */
function isWholeParameter({ tokenType, next }: Cst): boolean {
  return (
    tokenType === T.Placeholder && next.tokenType !== T.Colon && (!is(next, T.Name) || next.next.tokenType !== T.Colon)
  );
}

/** What follows the parameters. */
function buildImplementation(b: Builder, first: Cst): Implementation {
  const hasType = first.tokenType === T.Colon;
  const returnType = hasType ? buildAnnotation(b, first.next) : undefined;
  const block = hasType ? first.next.next : first;
  if (block === END) return { returnType, pre: undefined, post: undefined, body: undefined };
  let at = block.first.next;
  let pre: Conditions | undefined;
  let post: Conditions | undefined;
  for (; at.tokenType === R.conditions && post === undefined; at = at.next) {
    if (at.first.tokenType === T.Post) post = buildConditions(b, at);
    else if (pre === undefined) pre = buildConditions(b, at);
    else break;
  }
  const { mark } = b;
  const statements = buildStatements(b, at);
  const body = b.add(mark, { kind: "block", start: block.start, end: block.end, parent: undefined, statements });
  return { returnType, pre, post, body };
}

export function buildConditions(b: Builder, node: Cst): Conditions {
  const items: (Condition | EmitStatement)[] = [];
  for (let at = node.first.next; at !== END; at = at.next) {
    if (at.tokenType === R.emitStatement) items.push(buildEmit(b, at));
    if (at.tokenType !== R.expression) continue;
    const { mark } = b;
    const test = buildExpression(b, at);
    const hasMessage = at.next.tokenType === T.Colon && at.next.next.tokenType === R.expression;
    if (hasMessage) at = at.next.next;
    const message = hasMessage ? buildExpression(b, at) : undefined;
    items.push(b.add(mark, { kind: "condition", start: test.start, end: at.end, parent: undefined, test, message }));
  }
  return { start: node.start, end: node.end, items: trimmed(items) };
}
