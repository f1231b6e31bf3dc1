import { Cursor, endOf, imageOf, kindOf, type Part, partAt, partsOf, spanOf, startOf } from "../cst.js";
import * as T from "../tokens.js";
import type {
  AccessModifier,
  CompositeDeclaration,
  Conditions,
  Declaration,
  FieldDeclaration,
  FunctionDeclaration,
  ImportDeclaration,
  MappingRule,
  Name,
} from "../tree.js";
import { type Builder, nameOf, NONE, trimmed } from "./builder.js";
import { buildExpression } from "./expressions.js";
import { buildConditions, buildFunction, buildParameters, noParameters } from "./functions.js";
import { buildVariable } from "./statements.js";
import { buildAnnotation, buildEntitlements, buildNominal, buildNominals } from "./types.js";

/** A file may be a fragment of a contract, so the top level takes members too. */
export function buildProgram(b: Builder, program: Part): readonly Declaration[] {
  const declarations = buildMembers(b, program);
  for (const declaration of declarations) {
    if (declaration.kind === "field" && declaration.access === undefined) {
      b.report(declaration, declaration.keyword ? "Expected `=` or `<-`, and a value." : "Expected a declaration.");
    }
  }
  return declarations;
}

function buildMembers(b: Builder, node: Part): readonly Declaration[] {
  const members: Declaration[] = [];
  for (const part of partsOf(node)) {
    if (kindOf(part) === "conditions") b.reportAt(part, "Conditions belong in a function or a transaction.");
    const member = kindOf(part) === "declaration" ? buildDeclaration(b, part) : undefined;
    if (member !== undefined) members.push(member);
  }
  return trimmed(members);
}

export function buildDeclaration(b: Builder, declaration: Part): Declaration | undefined {
  const { mark } = b;
  const parts = new Cursor(declaration);
  const start = startOf(parts.next);
  const leadingView = parts.takeIf(T.View);
  const access = parts.isAt("access") ? buildAccess(b, parts.take()) : undefined;
  const node = parts.next;
  switch (parts.kind) {
    case "functionDeclaration":
      return buildFunction(b, node, mark, access, leadingView);
    case "variable":
    case "field": {
      const field = new Cursor(node);
      const keyword = parts.isAt("variable") ? nameOf(field.take()) : undefined;
      const name = nameOf(field.take());
      if (!field.takeIf(T.Colon) || field.remaining > 1) return buildVariable(b, node, mark, access);
      const type = buildAnnotation(b, field.next);
      return b.add(mark, { kind: "field", start, end: type.end, parent: undefined, access, keyword, name, type });
    }
    case "event": {
      const name = nameOf(partAt(node, 1));
      const parameters = buildParameters(b, partAt(node, 2));
      return b.add(mark, { kind: "event", start, end: parameters.end, parent: undefined, access, name, parameters });
    }
    case "composite":
      return buildComposite(b, node, mark, access);
    case "enumCase": {
      const name = nameOf(partAt(node, 1));
      return b.add(mark, { kind: "enumCase", start, end: name.end, parent: undefined, access, name });
    }
    case "entitlement":
      return buildEntitlement(b, node, mark, access);
    default:
      return buildUnmodified(b, node, access);
  }
}

function buildEntitlement(b: Builder, node: Part, mark: number, access: AccessModifier | undefined): Declaration {
  const end = endOf(node);
  const parts = new Cursor(node, 1);
  b.hasNewSyntax = true;
  const isMapping = parts.remaining > 1 && parts.takeIf(T.Mapping) !== undefined;
  const name = parts.take();
  if (!isMapping && parts.remaining > 0) b.reportAt(parts.next, "Only an `entitlement mapping` has a body.");
  const rules: MappingRule[] = [];
  for (parts.skip(); parts.isAt("nominal");) {
    const first = parts.take();
    const hasArrow = parts.takeIf(T.Arrow) !== undefined;
    if (hasArrow === (imageOf(partAt(first, 0)) === "include")) b.reportAt(first, "Expected `A -> B` or `include M`.");
    const from = hasArrow ? buildNominal(b, first) : undefined;
    if (parts.isAt("nominal")) rules.push({ from, to: buildNominal(b, parts.take()) });
  }
  return b.add(mark, {
    kind: "entitlement",
    start: access?.start ?? startOf(node),
    end,
    parent: undefined,
    access,
    name: nameOf(name),
    isMapping,
    rules: trimmed(rules),
  });
}

/** The declarations that have no access modifier. */
function buildUnmodified(b: Builder, node: Part, access: AccessModifier | undefined): Declaration | undefined {
  if (partsOf(node).length === 0) return undefined;
  // The real parsers let one before an import pass.
  if (kindOf(node) === "importDeclaration") return buildImport(b, node);
  if (access !== undefined) b.report(access, "This declaration takes no access modifier.");
  if (kindOf(node) === "transaction") return buildTransaction(b, node);
  const { mark } = b;
  const { start, end } = spanOf(node);
  const expression = partAt(node, 1);
  const value = buildExpression(b, expression);
  return b.add(mark, { kind: "pragma", start, end, parent: undefined, name: imageOf(partAt(expression, 0)), value });
}

/** The `all` of `(all)`, if the parentheses hold a single word. */
function onlyWordOf(list: Part): string | undefined {
  const names = partsOf(list).length === 3 ? partsOf(partAt(list, 1)) : NONE;
  return names.length === 1 ? imageOf(names[0] as Part) : undefined;
}

function buildAccess(b: Builder, node: Part): AccessModifier {
  const parts = new Cursor(node);
  const keyword = parts.take();
  const list = parts.takeIf("entitlements");
  const start = startOf(keyword);
  const end = endOf(list ?? keyword);
  if (list === undefined || kindOf(keyword) === T.Pub) {
    b.hasOldSyntax = true;
    if (list && onlyWordOf(list) !== "set") b.reportAt(list, "Expected `(set)`, or no parentheses, after `pub`.");
    const level = kindOf(keyword) === T.Priv ? "priv" : list ? "pub(set)" : "pub";
    return { start, end, level, names: NONE, anyOf: false };
  }
  const word = onlyWordOf(list);
  if (word === "all" || word === "self" || word === "contract" || word === "account") {
    return { start, end, level: word, names: NONE, anyOf: false };
  }
  const { names, anyOf, isMapping } = buildEntitlements(b, keyword, list);
  return { start, end, level: isMapping ? "mapping" : "entitled", names, anyOf };
}

function buildComposite(
  b: Builder,
  node: Part,
  mark: number,
  access: AccessModifier | undefined,
): CompositeDeclaration {
  const parts = new Cursor(node);
  const keyword = parts.take();
  const compositeKind = imageOf(keyword) as CompositeDeclaration["compositeKind"];
  const isInterface = parts.takeIf(T.Interface) !== undefined;
  const name = parts.take();
  b.declaredTypes.add(imageOf(name));
  const forKeyword = parts.takeIf(T.For);
  const baseType = forKeyword && buildNominal(b, parts.take());
  if (!forKeyword && compositeKind === "attachment") b.reportAt(name, "Expected `for` and a type after this name.");
  if (forKeyword && compositeKind !== "attachment") b.reportAt(forKeyword, "Expected `:` or `{`, but found `for`.");
  const conformances = parts.takeIf(T.Colon) ? buildNominals(b, parts) : NONE;
  const members = buildMembers(b, parts.next);
  checkMembers(b, members);
  return b.add(mark, {
    kind: "composite",
    start: access?.start ?? startOf(node),
    end: endOf(node),
    parent: undefined,
    access,
    compositeKind,
    keyword: spanOf(keyword),
    isInterface,
    name: nameOf(name),
    baseType,
    conformances,
    bodyStart: startOf(parts.next),
    members,
  });
}

function checkMembers(b: Builder, members: readonly Declaration[]): void {
  for (const member of members) {
    if (member.kind === "variable" && member.transfer.end > member.transfer.start) {
      b.report(member.transfer, "A field takes its first value in `init`, not where it is declared.");
    } else if (member.kind === "import" || member.kind === "transaction") {
      b.report(
        { start: member.start, end: member.start + member.kind.length },
        `Expected a member, but found \`${member.kind}\`.`,
      );
    }
  }
}

interface TransactionBody {
  readonly fields: FieldDeclaration[];
  prepare?: FunctionDeclaration;
  execute?: FunctionDeclaration;
  pre?: Conditions;
  post?: Conditions;
}

/** Says whether the part has a place there. */
function addToTransaction(b: Builder, body: TransactionBody, part: Part): boolean {
  if (kindOf(part) === "conditions") {
    const keyword = imageOf(partAt(part, 0)) as "pre" | "post";
    if (body[keyword] !== undefined) return false;
    body[keyword] = buildConditions(b, part);
    return true;
  }
  const member = buildDeclaration(b, part);
  if (member?.kind === "field" && member.keyword !== undefined) body.fields.push(member);
  else if (member?.kind !== "function" || (member.role !== "prepare" && member.role !== "execute") || body[member.role])
    return false;
  else body[member.role] = member;
  return true;
}

function buildTransaction(b: Builder, node: Part): Declaration {
  const { mark } = b;
  const { start, end } = spanOf(node);
  const parts = new Cursor(node);
  const keyword = parts.take();
  const parameters = parts.isAt("parameters") ? buildParameters(b, parts.take()) : noParameters(keyword);
  const body: TransactionBody = { fields: [] };
  for (const part of partsOf(parts.next)) {
    if (kindOf(part) !== "declaration" && kindOf(part) !== "conditions") continue;
    if (!addToTransaction(b, body, part))
      b.reportAt(
        part,
        "Expected a `let` or `var` without a value, or one each of `prepare`, `pre`, `execute` and `post`.",
      );
  }
  const { fields, prepare, pre, execute, post } = body;
  return b.add(mark, {
    kind: "transaction",
    start,
    end,
    parent: undefined,
    parameters,
    fields: trimmed(fields),
    prepare,
    pre,
    execute,
    post,
  });
}

function buildImport(b: Builder, node: Part): ImportDeclaration {
  const { start, end } = spanOf(node);
  const names: { name: Name; alias: Name | undefined }[] = [];
  const parts = new Cursor(node, 1);
  // Each round ends by stepping over a comma or `from`.
  for (; parts.remaining > 1; parts.skip()) {
    const name = nameOf(parts.take());
    const alias = parts.takeIf(T.As) && nameOf(parts.take());
    b.hasNewSyntax ||= alias !== undefined;
    b.declaredTypes.add((alias ?? name).text);
    names.push({ name, alias });
  }
  const locationKind = locationKindOf(parts.next);
  const written = nameOf(parts.next);
  if (locationKind === "address" && !written.text.startsWith("0x"))
    b.report(written, "Expected an address that begins with `0x`.");
  const location =
    locationKind === "string" ? { ...written, text: written.text.replace(/^"|"$/g, "").trim() } : written;
  return b.add(b.mark, {
    kind: "import",
    start,
    end,
    parent: undefined,
    names: trimmed(names),
    locationKind,
    location,
  });
}

function locationKindOf(location: Part): ImportDeclaration["locationKind"] {
  const tokenType = kindOf(location);
  if (tokenType === T.PlainString) return "string";
  if (tokenType === T.Integer) return "address";
  return tokenType === T.Placeholder || tokenType === "missing" ? "placeholder" : "identifier";
}
