import { type Cst, END } from "../cst.js";
import * as R from "../grammar/rules.js";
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
import { type Builder, nameOf, NONE, spanOf, trimmed } from "./builder.js";
import { buildExpression } from "./expressions.js";
import { buildConditions, buildFunction, buildParameters, noParameters } from "./functions.js";
import { buildVariable } from "./statements.js";
import { buildAnnotation, buildEntitlements, buildNominal, buildNominals } from "./types.js";

/** A file may be a fragment of a contract, so the top level takes members too. */
export function buildProgram(b: Builder, program: Cst): readonly Declaration[] {
  const declarations = buildMembers(b, program.first);
  for (const declaration of declarations) {
    if (declaration.kind === "field" && declaration.access === undefined) {
      b.report(declaration, declaration.keyword ? "Expected `=` or `<-`, and a value." : "Expected a declaration.");
    }
  }
  return declarations;
}

function buildMembers(b: Builder, first: Cst): readonly Declaration[] {
  const members: Declaration[] = [];
  for (let at = first; at !== END; at = at.next) {
    if (at.tokenType === R.conditions) b.report(at, "Conditions belong in a function or a transaction.");
    const member = at.tokenType === R.declaration ? buildDeclaration(b, at) : undefined;
    if (member !== undefined) members.push(member);
  }
  return trimmed(members);
}

export function buildDeclaration(b: Builder, declaration: Cst): Declaration | undefined {
  const { mark } = b;
  const { start, end } = declaration;
  const leadingView = declaration.first.tokenType === T.View ? declaration.first : undefined;
  const modifier = leadingView?.next ?? declaration.first;
  const access = modifier.tokenType === R.access ? buildAccess(b, modifier) : undefined;
  const node = access === undefined ? modifier : modifier.next;
  const { first } = node;
  switch (node.tokenType) {
    case R.functionDeclaration:
      return buildFunction(b, node, mark, access, leadingView);
    case R.variable:
    case R.field: {
      const name = node.tokenType === R.field ? first : first.next;
      if (name.next.tokenType !== T.Colon || name.next.next.next !== END) return buildVariable(b, node, mark, access);
      const keyword = name === first ? undefined : nameOf(first);
      const type = buildAnnotation(b, name.next.next);
      return b.add(mark, { kind: "field", start, end, parent: undefined, access, keyword, name: nameOf(name), type });
    }
    case R.event: {
      const parameters = buildParameters(b, first.next.next);
      return b.add(mark, {
        kind: "event",
        start,
        end,
        parent: undefined,
        access,
        name: nameOf(first.next),
        parameters,
      });
    }
    case R.composite:
      return buildComposite(b, node, mark, access);
    case R.enumCase:
      return b.add(mark, { kind: "enumCase", start, end, parent: undefined, access, name: nameOf(first.next) });
    case R.entitlement:
      return buildEntitlement(b, node, mark, access);
    default:
      return buildUnmodified(b, node, access);
  }
}

function buildEntitlement(b: Builder, node: Cst, mark: number, access: AccessModifier | undefined): Declaration {
  const { first, end } = node;
  b.hasNewSyntax = true;
  const isMapping = first.next.tokenType === T.Mapping && first.next.next !== END;
  const name = isMapping ? first.next.next : first.next;
  if (!isMapping && name.next !== END) b.report(name.next, "Only an `entitlement mapping` has a body.");
  const rules: MappingRule[] = [];
  for (let at = name.next.next; at.tokenType === R.nominal; at = at.next) {
    const hasArrow = at.next.tokenType === T.Arrow;
    if (hasArrow === (at.first.image === "include")) b.report(at, "Expected `A -> B` or `include M`.");
    const from = hasArrow ? buildNominal(b, at) : undefined;
    at = hasArrow ? at.next.next : at.next;
    rules.push({ from, to: buildNominal(b, at) });
  }
  return b.add(mark, {
    kind: "entitlement",
    start: access?.start ?? node.start,
    end,
    parent: undefined,
    access,
    name: nameOf(name),
    isMapping,
    rules: trimmed(rules),
  });
}

/** The declarations that have no access modifier. */
function buildUnmodified(b: Builder, node: Cst, access: AccessModifier | undefined): Declaration | undefined {
  const { start, end, first, tokenType } = node;
  if (first === END) return undefined;
  // The real parsers let one before an import pass.
  if (access !== undefined && tokenType !== R.importDeclaration)
    b.report(access, "This declaration takes no access modifier.");
  if (tokenType === R.importDeclaration) return buildImport(b, node);
  if (tokenType === R.transaction) return buildTransaction(b, node);
  const { mark } = b;
  const value = buildExpression(b, first.next);
  return b.add(mark, { kind: "pragma", start, end, parent: undefined, name: first.next.first.image, value });
}

function buildAccess(b: Builder, node: Cst): AccessModifier {
  const { start, end, first } = node;
  const inner = first.next.first.next;
  const word = inner.first.next === END && inner.next.next === END ? inner.first.image : undefined;
  if (first.tokenType !== T.Access) {
    b.hasOldSyntax = true;
    if (first.next !== END && word !== "set") b.report(first.next, "Expected `(set)`, or no parentheses, after `pub`.");
    const level = first.tokenType === T.Priv ? "priv" : first.next === END ? "pub" : "pub(set)";
    return { start, end, level, names: NONE, anyOf: false };
  }
  if (word === "all" || word === "self" || word === "contract" || word === "account") {
    return { start, end, level: word, names: NONE, anyOf: false };
  }
  const { names, anyOf, isMapping } = buildEntitlements(b, first);
  return { start, end, level: isMapping ? "mapping" : "entitled", names, anyOf };
}

function buildComposite(b: Builder, node: Cst, mark: number, access: AccessModifier | undefined): CompositeDeclaration {
  const { first } = node;
  const compositeKind = first.image as CompositeDeclaration["compositeKind"];
  const isInterface = first.next.tokenType === T.Interface;
  const name = isInterface ? first.next.next : first.next;
  b.declaredTypes.add(name.image);
  let at = name.next;
  const baseType = at.tokenType === T.For ? buildNominal(b, at.next) : undefined;
  if (baseType !== undefined) at = at.next.next;
  if (baseType === undefined && compositeKind === "attachment")
    b.report(name, "Expected `for` and a type after this name.");
  if (baseType !== undefined && compositeKind !== "attachment")
    b.report(name.next, "Expected `:` or `{`, but found `for`.");
  const conformances = at.tokenType === T.Colon ? buildNominals(b, at.next) : NONE;
  while (at.tokenType !== R.members) at = at.next;
  const members = buildMembers(b, at.first);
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
  return b.add(mark, {
    kind: "composite",
    start: access?.start ?? node.start,
    end: node.end,
    parent: undefined,
    access,
    compositeKind,
    keyword: spanOf(first),
    isInterface,
    name: nameOf(name),
    baseType,
    conformances,
    bodyStart: at.start,
    members,
  });
}

function buildTransaction(b: Builder, { first, start, end }: Cst): Declaration {
  const { mark } = b;
  const hasParameters = first.next.tokenType === R.parameters;
  const parameters = hasParameters ? buildParameters(b, first.next) : noParameters(first);
  const fields: FieldDeclaration[] = [];
  let prepare: FunctionDeclaration | undefined;
  let execute: FunctionDeclaration | undefined;
  let pre: Conditions | undefined;
  let post: Conditions | undefined;
  for (let at = (hasParameters ? first.next.next : first.next).first; at !== END; at = at.next) {
    if (at.tokenType !== R.declaration && at.tokenType !== R.conditions) continue;
    const member = at.tokenType === R.declaration ? buildDeclaration(b, at) : undefined;
    const part = member?.kind === "function" ? member.role : at.first.image;
    if (member?.kind === "field" && member.keyword !== undefined) fields.push(member);
    else if (member?.kind === "function" && part === "prepare" && prepare === undefined) prepare = member;
    else if (member?.kind === "function" && part === "execute" && execute === undefined) execute = member;
    else if (part === "pre" && pre === undefined) pre = buildConditions(b, at);
    else if (part === "post" && post === undefined) post = buildConditions(b, at);
    else
      b.report(at, "Expected a `let` or `var` without a value, or one each of `prepare`, `pre`, `execute` and `post`.");
  }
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

function buildImport(b: Builder, { first, start, end }: Cst): ImportDeclaration {
  const names: { name: Name; alias: Name | undefined }[] = [];
  let at = first.next;
  // Each round ends by stepping over a comma or `from`.
  for (; at.next !== END; at = at.next.next) {
    const name = nameOf(at);
    const hasAlias = at.next.tokenType === T.As;
    if (hasAlias) at = at.next.next;
    b.hasNewSyntax ||= hasAlias;
    b.declaredTypes.add(at.image);
    names.push({ name, alias: hasAlias ? nameOf(at) : undefined });
  }
  const locationKind = locationKindOf(at);
  if (locationKind === "address" && !at.image.startsWith("0x"))
    b.report(at, "Expected an address that begins with `0x`.");
  const text = locationKind === "string" ? at.image.replace(/^"|"$/g, "").trim() : at.image;
  const location = { start: at.start, end: at.end, text };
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

function locationKindOf({ tokenType }: Cst): ImportDeclaration["locationKind"] {
  if (tokenType === T.PlainString) return "string";
  if (tokenType === T.Integer) return "address";
  return tokenType === T.Placeholder || tokenType === R.missing ? "placeholder" : "identifier";
}
