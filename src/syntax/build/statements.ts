import { Cursor, endOf, firstLeafOf, kindOf, type Part, spanOf, startOf } from "../cst.js";
import { Gap } from "../gaps.js";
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
import { buildConstruction, buildExpression, opaque } from "./expressions.js";
import { buildAnnotation, buildNominal } from "./types.js";

/** The statements among the parts that are left. */
export function buildStatements(b: Builder, parts: Cursor): readonly Statement[] {
  const statements: Statement[] = [];
  let previous: Part | undefined;
  while (parts.remaining > 0) {
    const part = parts.take();
    const statement = buildStatement(b, part);
    if (statement !== undefined) {
      if (previous !== undefined && sharesLine(b, previous, part))
        b.reportAt(part, "Expected a new line or `;` before this statement.");
      statements.push(statement);
    }
    previous = statement === undefined ? undefined : part;
  }
  return trimmed(statements);
}

function sharesLine(b: Builder, previous: Part, statement: Part): boolean {
  if (b.gapBefore(statement) === Gap.newline || kindOf(firstLeafOf(statement)) === "missing") return false;
  return !isPlaceholder(previous) && !isPlaceholder(statement);
}

function buildStatement(b: Builder, part: Part): Statement | undefined {
  switch (kindOf(part)) {
    case "expressionStatement":
      return buildExpressionStatement(b, part);
    case "variable":
      return buildVariable(b, part, b.mark, undefined);
    case "ifStatement":
      return buildIf(b, part);
    case "emitStatement":
      return buildEmit(b, part);
    case "declaration":
      return buildLocalDeclaration(b, part);
    case "conditions":
      b.reportAt(part, "Conditions belong at the start of a function, `pre` before `post`.");
      return undefined;
    case T.CloseBrace:
      return undefined;
    default:
      return buildAfterKeyword(b, part);
  }
}

/** The other statements, which all begin with their keyword. Undefined for `;` and for a token that was skipped. */
function buildAfterKeyword(b: Builder, part: Part): Statement | undefined {
  const { mark } = b;
  const { start, end } = spanOf(part);
  const parts = new Cursor(part, 1);
  switch (kindOf(part)) {
    case "returnStatement": {
      const value = parts.remaining === 0 ? undefined : buildExpression(b, parts.next);
      return b.add(mark, { kind: "return", start, end, parent: undefined, value });
    }
    case "forStatement": {
      const first = nameOf(parts.take());
      const index = parts.takeIf(T.Comma) && first;
      const name = index === undefined ? first : nameOf(parts.take());
      const iterable = buildExpression(b, parts.skip().take());
      const body = buildBlock(b, parts.take());
      return b.add(mark, { kind: "for", start, end, parent: undefined, index, name, iterable, body });
    }
    case "whileStatement": {
      const test = buildExpression(b, parts.take());
      return b.add(mark, { kind: "while", start, end, parent: undefined, test, body: buildBlock(b, parts.take()) });
    }
    case "switchStatement": {
      const subject = buildExpression(b, parts.take());
      return b.add(mark, { kind: "switch", start, end, parent: undefined, subject, cases: buildCases(b, parts) });
    }
    case "guardStatement": {
      const test = buildTest(b, parts.take());
      const otherwise = buildBlock(b, parts.skip().take());
      return b.add(mark, { kind: "guard", start, end, parent: undefined, test, otherwise });
    }
    case "removeStatement": {
      const attachment = buildNominal(b, parts.take());
      const from = buildExpression(b, parts.skip().take());
      return b.add(mark, { kind: "remove", start, end, parent: undefined, attachment, from });
    }
    case T.Break:
      return b.add(mark, { kind: "break", start, end, parent: undefined });
    case T.Continue:
      return b.add(mark, { kind: "continue", start, end, parent: undefined });
    default:
      return undefined;
  }
}

function buildLocalDeclaration(b: Builder, node: Part): Statement | undefined {
  const declaration = buildDeclaration(b, node);
  if (declaration === undefined) return undefined;
  const { kind } = declaration;
  if (kind === "variable" || kind === "function" || kind === "composite") return declaration;
  b.reportAt(node, "Expected a statement. This cannot be declared inside a function.");
  return undefined;
}

function buildBlock(b: Builder, node: Part): Block {
  const { mark } = b;
  const { start, end } = spanOf(node);
  return b.add(mark, {
    kind: "block",
    start,
    end,
    parent: undefined,
    statements: buildStatements(b, new Cursor(node, 1)),
  });
}

function transferOf(token: Part): Transfer {
  return nameOf(token) as Transfer;
}

export function buildVariable(
  b: Builder,
  node: Part,
  mark: number,
  access: AccessModifier | undefined,
): VariableDeclaration {
  const parts = new Cursor(node);
  const keyword = nameOf(parts.take());
  const name = nameOf(parts.take());
  const end = endOf(node);
  const type = parts.takeIf(T.Colon) && buildAnnotation(b, parts.take());
  const hasValue = parts.remaining > 0;
  if (!hasValue) b.reportAt(node, "Expected `=` or `<-`, and a value.");
  const transfer: Transfer = hasValue ? transferOf(parts.take()) : { start: end, end, text: "=" };
  const value = hasValue ? buildExpression(b, parts.take()) : opaque(b, transfer);
  const secondTransfer = parts.remaining > 0 ? transferOf(parts.take()) : undefined;
  const secondValue = secondTransfer && buildExpression(b, parts.take());
  if (parts.remaining > 0) b.report({ start: startOf(parts.next), end }, "A declaration has at most two transfers.");
  return b.add(mark, {
    kind: "variable",
    start: (access ?? keyword).start,
    end,
    parent: undefined,
    access,
    keyword,
    name,
    type,
    transfer,
    value,
    secondTransfer,
    secondValue,
  });
}

function buildExpressionStatement(b: Builder, node: Part): Statement {
  const { mark } = b;
  const parts = new Cursor(node);
  const left = buildExpression(b, parts.take());
  const { start } = left;
  if (parts.remaining === 0)
    return b.add(mark, { kind: "expressionStatement", start, end: left.end, parent: undefined, expression: left });
  const operator = parts.take();
  const right = buildExpression(b, parts.next);
  const { end } = right;
  if (kindOf(operator) === T.Swap) return b.add(mark, { kind: "swap", start, end, parent: undefined, left, right });
  const transfer = transferOf(operator);
  return b.add(mark, { kind: "assignment", start, end, parent: undefined, target: left, transfer, value: right });
}

function buildTest(b: Builder, node: Part): Expression | VariableDeclaration {
  return kindOf(node) === "variable" ? buildVariable(b, node, b.mark, undefined) : buildExpression(b, node);
}

function buildIf(b: Builder, node: Part): IfStatement {
  const branches: { mark: number; start: number; test: IfStatement["test"]; then: Block }[] = [];
  const parts = new Cursor(node);
  const end = endOf(node);
  for (; parts.isAt(T.If); parts.takeIf(T.Else)) {
    const start = startOf(parts.take());
    branches.push({ mark: b.mark, start, test: buildTest(b, parts.take()), then: buildBlock(b, parts.take()) });
  }
  let otherwise: IfStatement["otherwise"] = parts.remaining === 0 ? undefined : buildBlock(b, parts.next);
  for (const { mark, start, test, then } of branches.reverse()) {
    otherwise = b.add<IfStatement>(mark, { kind: "if", start, end, parent: undefined, test, then, otherwise });
  }
  return otherwise as IfStatement;
}

function buildCases(b: Builder, parts: Cursor): readonly SwitchCase[] {
  const cases: SwitchCase[] = [];
  for (; parts.remaining > 0; parts.skip()) if (parts.isAt("switchCase")) cases.push(buildCase(b, parts.next));
  return trimmed(cases);
}

function buildCase(b: Builder, node: Part): SwitchCase {
  const { mark } = b;
  const parts = new Cursor(node);
  const value = kindOf(parts.take()) === T.Case ? buildExpression(b, parts.take()) : undefined;
  const colon = parts.take();
  const statements = buildStatements(b, parts);
  const end = statements.at(-1)?.end ?? endOf(colon);
  return b.add(mark, { kind: "case", start: startOf(node), end, parent: undefined, value, statements });
}

export function buildEmit(b: Builder, node: Part): EmitStatement {
  const { mark } = b;
  const call = buildConstruction(b, new Cursor(node, 1));
  return b.add(mark, { kind: "emit", start: startOf(node), end: call.end, parent: undefined, call });
}
