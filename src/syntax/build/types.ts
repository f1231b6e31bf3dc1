import { Cursor, endOf, imageOf, is, kindOf, type Part, partAt, partsOf, spanOf, startOf } from "../cst.js";
import * as T from "../tokens.js";
import type { Authorization, Name, NominalTypeNode, TypeNode } from "../tree.js";
import { type Builder, checkNesting, nameOf, NONE, trimmed } from "./builder.js";

/** A type that may begin with `@`. */
export function buildAnnotation(b: Builder, node: Part): TypeNode {
  if (kindOf(node) === T.Identifier) return nominal(b, [nameOf(node)]);
  const parts = new Cursor(node);
  if (!parts.isAt(T.At)) return buildFrom(b, parts);
  const { mark } = b;
  const start = startOf(parts.take());
  const inner = buildFrom(b, parts);
  return b.add(mark, { kind: "resourceType", start, end: inner.end, parent: undefined, inner });
}

function buildType(b: Builder, node: Part): TypeNode {
  return kindOf(node) === T.Identifier ? nominal(b, [nameOf(node)]) : buildFrom(b, new Cursor(node));
}

/** `{…}` and `<…>` bind more tightly than `&`, and `?` less. */
function buildFrom(b: Builder, parts: Cursor): TypeNode {
  const { mark } = b;
  let references = takeReferences(b, parts);
  let innerMark = b.mark;
  let type = buildPrimary(b, parts.take());
  for (let depth = 1; parts.remaining > 0; depth++) {
    const suffix = parts.take();
    checkNesting(depth, suffix);
    if (!is(suffix, T.OptionalMark)) {
      type = applyList(b, innerMark, type, suffix);
      continue;
    }
    if (references !== undefined) type = applyReferences(b, references, type);
    references = undefined;
    innerMark = mark;
    if (kindOf(suffix) === T.DoubleQuestion) type = optional(b, mark, type, endOf(suffix) - 1);
    type = optional(b, mark, type, endOf(suffix));
  }
  return references === undefined ? type : applyReferences(b, references, type);
}

/** Each `&`, `auth &` or `auth(…) &` before a type. */
function takeReferences(b: Builder, parts: Cursor): Reference[] | undefined {
  let references: Reference[] | undefined;
  while (parts.isAt(T.Ampersand) || parts.isAt(T.Auth) || parts.isAt(T.At)) {
    if (parts.isAt(T.At)) {
      b.reportAt(parts.take(), "`@` may stand only at the start of the whole type.");
      continue;
    }
    const { mark } = b;
    const start = startOf(parts.next);
    const authorization = parts.isAt(T.Auth) ? buildAuthorization(b, parts) : undefined;
    const ampersand = parts.take();
    checkNesting(
      (references ??= []).push({ mark, start, authorization, ampersandStart: startOf(ampersand) }),
      ampersand,
    );
  }
  return references;
}

/** `T{I, J}` or `T<A, B>` */
function applyList(b: Builder, mark: number, base: TypeNode, list: Part): TypeNode {
  const { start } = base;
  const end = endOf(list);
  const parts = new Cursor(list, 1);
  if (kindOf(list) === "typeArguments") {
    const typeArguments = buildAnnotations(b, parts);
    return b.add(mark, { kind: "instantiationType", start, end, parent: undefined, base, typeArguments });
  }
  b.hasOldSyntax = true;
  const interfaces = buildNominals(b, parts);
  return b.add(mark, {
    kind: "intersectionType",
    start,
    end,
    parent: undefined,
    base,
    braceStart: startOf(list),
    interfaces,
  });
}

interface Reference {
  readonly mark: number;
  readonly start: number;
  readonly authorization: Authorization | undefined;
  readonly ampersandStart: number;
}

function applyReferences(b: Builder, references: readonly Reference[], referenced: TypeNode): TypeNode {
  if (referenced.kind === "nominalType" && referenced.names.length === 1 && referenced.names[0]?.text === "Account") {
    b.usedAccountTypes.add("Account");
  }
  return references.reduceRight<TypeNode>(
    (inner, { mark, start, authorization, ampersandStart }) =>
      b.add(mark, {
        kind: "referenceType",
        start,
        end: inner.end,
        parent: undefined,
        authorization,
        ampersandStart,
        inner,
      }),
    referenced,
  );
}

function optional(b: Builder, mark: number, inner: TypeNode, end: number): TypeNode {
  return b.add(mark, { kind: "optionalType", start: inner.start, end, parent: undefined, inner });
}

function buildAuthorization(b: Builder, parts: Cursor): Authorization {
  const auth = parts.take();
  if (parts.isAt("entitlements")) return buildEntitlements(b, auth, parts.take());
  b.hasOldSyntax = true;
  return { start: startOf(auth), end: endOf(auth), names: NONE, anyOf: false, isMapping: false };
}

/** The list after `auth` or `access`. */
export function buildEntitlements(b: Builder, keyword: Part, list: Part): Authorization {
  const parts = new Cursor(list, 1);
  const isMapping = parts.takeIf(T.Mapping) !== undefined;
  const separator = kindOf(parts.peek(1));
  b.hasNewSyntax = true;
  for (let at = 1; is(parts.peek(at), T.EntitlementSeparator); at += 2) {
    if (kindOf(parts.peek(at)) !== separator)
      b.reportAt(parts.peek(at), "Entitlements are joined by `,` or by `|`, not by both.");
  }
  return {
    start: startOf(keyword),
    end: endOf(list),
    names: buildNominals(b, parts),
    anyOf: separator === T.Bar,
    isMapping,
  };
}

function buildPrimary(b: Builder, node: Part): TypeNode {
  switch (kindOf(node)) {
    case "nominal":
      return buildNominal(b, node);
    case "arrayType":
      return buildArray(b, node);
    case "bracedType":
      return buildBraced(b, node);
    case "parenthesizedType":
      return buildParenthesized(b, node);
    case "functionType":
      return buildFunction(b, node);
    default:
      return opaque(b, node);
  }
}

function opaque(b: Builder, node: Part): TypeNode {
  return b.add(b.mark, { kind: "opaqueType", start: startOf(node), end: endOf(node), parent: undefined });
}

export function buildNominal(b: Builder, node: Part): NominalTypeNode {
  const parts = partsOf(node);
  const names = [nameOf(parts[0] as Part)];
  // Dots stand between the names.
  for (let at = 2; at < parts.length; at += 2) names.push(nameOf(parts[at] as Part));
  return nominal(b, names.length === 1 ? names : trimmed(names));
}

function nominal(b: Builder, names: readonly Name[]): NominalTypeNode {
  const { start, text } = names[0] as Name;
  const { end } = names[names.length - 1] as Name;
  if (text === "AuthAccount" || text === "PublicAccount") b.usedAccountTypes.add(text);
  return b.add(b.mark, { kind: "nominalType", start, end, parent: undefined, names });
}

/** Takes a list with `,` or `|` between its items. */
export function buildNominals(b: Builder, parts: Cursor): readonly NominalTypeNode[] {
  const types: NominalTypeNode[] = [];
  while (parts.isAt("nominal")) {
    types.push(buildNominal(b, parts.take()));
    if (is(parts.next, T.EntitlementSeparator)) parts.skip();
  }
  return trimmed(types);
}

/** Takes a list with commas between its items. */
export function buildAnnotations(b: Builder, parts: Cursor): readonly TypeNode[] {
  const types: TypeNode[] = [];
  while (parts.isAt("type")) {
    types.push(buildAnnotation(b, parts.take()));
    if (parts.isAt("type") || parts.isAt(T.Comma)) b.takeComma(parts);
  }
  return trimmed(types);
}

function buildArray(b: Builder, node: Part): TypeNode {
  const { mark } = b;
  const { start, end } = spanOf(node);
  const element = buildType(b, partAt(node, 1));
  const length = partAt(node, 3);
  const size = kindOf(length) === T.Integer ? Number(imageOf(length).replaceAll("_", "")) : undefined;
  return b.add(mark, { kind: "arrayType", start, end, parent: undefined, element, size });
}

function buildBraced(b: Builder, node: Part): TypeNode {
  const { mark } = b;
  const { start, end } = spanOf(node);
  const parts = new Cursor(node, 1);
  if (kindOf(parts.peek(1)) === T.Colon) {
    const key = buildType(b, parts.take());
    const value = buildType(b, parts.skip().take());
    return b.add(mark, { kind: "dictionaryType", start, end, parent: undefined, key, value });
  }
  const types = buildAnnotations(b, parts);
  if (parts.isAt(T.Colon) || !types.every((type) => type.kind === "nominalType")) {
    b.reportAt(node, "Expected `{Key: Value}`, or the names of interfaces, between these braces.");
    return b.add(mark, { kind: "opaqueType", start, end, parent: undefined });
  }
  return b.add(mark, {
    kind: "intersectionType",
    start,
    end,
    parent: undefined,
    base: undefined,
    braceStart: start,
    interfaces: types,
  });
}

/** `(T)`, or the old function type `((A, B): R)`. */
function buildParenthesized(b: Builder, node: Part): TypeNode {
  const { mark } = b;
  const { start, end } = spanOf(node);
  const first = partAt(node, 1);
  if (kindOf(first) === "type" && partsOf(node).length === 3) {
    const inner = buildType(b, first);
    return b.add(mark, { kind: "parenthesizedType", start, end, parent: undefined, inner });
  }
  const list = partAt(first, 0);
  if (kindOf(list) !== "parenthesizedType" || partsOf(first).length > 1 || kindOf(partAt(node, 2)) !== T.Colon) {
    b.reportAt(node, "Expected one type between these parentheses. A function type is written `fun(A): R`.");
    return opaque(b, node);
  }
  b.hasOldSyntax = true;
  const parts = new Cursor(list, 1);
  const parameters = buildAnnotations(b, parts);
  if (parts.isAt(T.Colon)) b.reportAt(parts.next, "Expected `)`, but found `:`.");
  const returnType = buildAnnotation(b, partAt(node, 3));
  return b.add(mark, {
    kind: "functionType",
    start,
    end,
    parent: undefined,
    isOldSyntax: true,
    isView: false,
    parametersStart: startOf(list),
    parameters,
    returnType,
  });
}

function buildFunction(b: Builder, node: Part): TypeNode {
  const { mark } = b;
  const { start, end } = spanOf(node);
  const parts = new Cursor(node);
  const isView = parts.takeIf(T.View) !== undefined;
  const parametersStart = startOf(parts.skip().take());
  b.hasNewSyntax = true;
  const parameters = buildAnnotations(b, parts);
  const returnType = parts.skip().takeIf(T.Colon) && buildAnnotation(b, parts.take());
  return b.add(mark, {
    kind: "functionType",
    start,
    end,
    parent: undefined,
    isOldSyntax: false,
    isView,
    parametersStart,
    parameters,
    returnType,
  });
}
