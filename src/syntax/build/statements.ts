import { type Cst, END, Gap } from "../cst.js";
import * as R from "../grammar/rules.js";
import * as T from "../tokens.js";
import type {
  AccessModifier,
  Block,
  EmitStatement,
  Expression,
  IfStatement,
  Statement,
  SwitchCase,
  Transfer,
  VariableDeclaration,
} from "../tree.js";
import { type Builder, isPlaceholder, nameOf, trimmed } from "./builder.js";
import { buildDeclaration } from "./declarations.js";
import { buildConstruction, buildExpression } from "./expressions.js";
import { buildAnnotation, buildNominal } from "./types.js";

/** The statements among this element and those after it. */
export function buildStatements(b: Builder, first: Cst): readonly Statement[] {
  const statements: Statement[] = [];
  let previous = END;
  for (let at = first; at !== END; at = at.next) {
    const statement = buildStatement(b, at);
    if (statement !== undefined) {
      if (at.gap !== Gap.newline && previous !== END && !isPlaceholder(previous) && !isPlaceholder(at)) {
        b.report(at, "Expected a new line or `;` before this statement.");
      }
      statements.push(statement);
    }
    previous = statement === undefined ? END : at;
  }
  return trimmed(statements);
}

function buildStatement(b: Builder, node: Cst): Statement | undefined {
  const { mark } = b;
  const { start, end, first } = node;
  switch (node.tokenType) {
    case R.expressionStatement:
      return buildExpressionStatement(b, node);
    case R.variable:
      return buildVariable(b, node, mark, undefined);
    case R.returnStatement: {
      const value = first.next === END ? undefined : buildExpression(b, first.next);
      return b.add(mark, { kind: "return", start, end, parent: undefined, value });
    }
    case R.ifStatement:
      return buildIf(b, node);
    case R.emitStatement:
      return buildEmit(b, node);
    case R.forStatement:
      return buildFor(b, node);
    case R.whileStatement: {
      const test = buildExpression(b, first.next);
      return b.add(mark, { kind: "while", start, end, parent: undefined, test, body: buildBlock(b, first.next.next) });
    }
    case R.switchStatement:
      return buildSwitch(b, node);
    case R.guardStatement: {
      const test = buildTest(b, first.next);
      const otherwise = buildBlock(b, first.next.next.next);
      return b.add(mark, { kind: "guard", start, end, parent: undefined, test, otherwise });
    }
    case R.removeStatement: {
      const attachment = buildNominal(b, first.next);
      const from = buildExpression(b, first.next.next.next);
      return b.add(mark, { kind: "remove", start, end, parent: undefined, attachment, from });
    }
    case T.Break:
      return b.add(mark, { kind: "break", start, end, parent: undefined });
    case T.Continue:
      return b.add(mark, { kind: "continue", start, end, parent: undefined });
    case R.declaration:
      return buildLocalDeclaration(b, node);
    case R.conditions:
      b.report(node, "Conditions belong at the start of a function, `pre` before `post`.");
      return undefined;
    default:
      return undefined;
  }
}

function buildLocalDeclaration(b: Builder, node: Cst): Statement | undefined {
  const declaration = buildDeclaration(b, node);
  if (declaration === undefined) return undefined;
  const { kind } = declaration;
  if (kind === "variable" || kind === "function" || kind === "composite") return declaration;
  b.report(node, "Expected a statement. This cannot be declared inside a function.");
  return undefined;
}

function buildBlock(b: Builder, { first, start, end }: Cst): Block {
  const { mark } = b;
  return b.add(mark, { kind: "block", start, end, parent: undefined, statements: buildStatements(b, first.next) });
}

function transferOf({ start, end, image }: Cst): Transfer {
  return { start, end, text: (image || "=") as Transfer["text"] };
}

export function buildVariable(
  b: Builder,
  node: Cst,
  mark: number,
  access: AccessModifier | undefined,
): VariableDeclaration {
  const { first, end } = node;
  let at = first.next.next;
  const type = at.tokenType === T.Colon ? buildAnnotation(b, at.next) : undefined;
  if (type !== undefined) at = at.next.next;
  if (at === END) {
    b.report(node, "Expected `=` or `<-`, and a value.");
    const nothing = { ...END, start: end, end };
    at = { ...nothing, next: nothing };
  }
  const value = buildExpression(b, at.next);
  const second = at.next.next;
  const secondValue = second === END ? undefined : buildExpression(b, second.next);
  if (second.next.next !== END)
    b.report({ start: second.next.next.start, end }, "A declaration has at most two transfers.");
  return b.add(mark, {
    kind: "variable",
    start: access?.start ?? node.start,
    end,
    parent: undefined,
    access,
    keyword: nameOf(first),
    name: nameOf(first.next),
    type,
    transfer: transferOf(at),
    value,
    secondTransfer: second === END ? undefined : transferOf(second),
    secondValue,
  });
}

function buildExpressionStatement(b: Builder, { first, start, end }: Cst): Statement {
  const { mark } = b;
  const left = buildExpression(b, first);
  const operator = first.next;
  if (operator === END)
    return b.add(mark, { kind: "expressionStatement", start, end, parent: undefined, expression: left });
  const right = buildExpression(b, operator.next);
  if (operator.tokenType === T.Swap) return b.add(mark, { kind: "swap", start, end, parent: undefined, left, right });
  return b.add(mark, {
    kind: "assignment",
    start,
    end,
    parent: undefined,
    target: left,
    transfer: transferOf(operator),
    value: right,
  });
}

function buildTest(b: Builder, node: Cst): Expression | VariableDeclaration {
  return node.tokenType === R.variable ? buildVariable(b, node, b.mark, undefined) : buildExpression(b, node);
}

function buildIf(b: Builder, { first, end }: Cst): IfStatement {
  const branches: { mark: number; start: number; test: IfStatement["test"]; then: Block }[] = [];
  let at = first;
  // Each round steps over `if`, the test, the block and `else`.
  for (; at.tokenType === T.If; at = at.next.next.next.next) {
    branches.push({ mark: b.mark, start: at.start, test: buildTest(b, at.next), then: buildBlock(b, at.next.next) });
  }
  let otherwise: IfStatement["otherwise"] = at === END ? undefined : buildBlock(b, at);
  for (const { mark, start, test, then } of branches.reverse()) {
    otherwise = b.add<IfStatement>(mark, { kind: "if", start, end, parent: undefined, test, then, otherwise });
  }
  return otherwise as IfStatement;
}

function buildFor(b: Builder, { first, start, end }: Cst): Statement {
  const { mark } = b;
  const index = first.next.next.tokenType === T.Comma ? nameOf(first.next) : undefined;
  const name = index === undefined ? first.next : first.next.next.next;
  const iterable = buildExpression(b, name.next.next);
  const body = buildBlock(b, name.next.next.next);
  return b.add(mark, { kind: "for", start, end, parent: undefined, index, name: nameOf(name), iterable, body });
}

function buildSwitch(b: Builder, { first, start, end }: Cst): Statement {
  const { mark } = b;
  const subject = buildExpression(b, first.next);
  const cases: SwitchCase[] = [];
  for (let at = first.next.next; at !== END; at = at.next)
    if (at.tokenType === R.switchCase) cases.push(buildCase(b, at));
  return b.add(mark, { kind: "switch", start, end, parent: undefined, subject, cases: trimmed(cases) });
}

function buildCase(b: Builder, { first, start }: Cst): SwitchCase {
  const { mark } = b;
  const value = first.tokenType === T.Case ? buildExpression(b, first.next) : undefined;
  const colon = value === undefined ? first.next : first.next.next;
  const statements = buildStatements(b, colon.next);
  return b.add(mark, {
    kind: "case",
    start,
    end: (statements.at(-1) ?? colon).end,
    parent: undefined,
    value,
    statements,
  });
}

export function buildEmit(b: Builder, { first, start, end }: Cst): EmitStatement {
  const { mark } = b;
  return b.add(mark, { kind: "emit", start, end, parent: undefined, call: buildConstruction(b, first.next) });
}
