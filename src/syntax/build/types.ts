import { type Cst, END, is } from "../cst.js";
import * as R from "../grammar/rules.js";
import * as T from "../tokens.js";
import type { Authorization, Name, NominalTypeNode, TypeNode } from "../tree.js";
import { type Builder, checkNesting, nameOf, NONE, trimmed } from "./builder.js";

/** A type that may begin with `@`. */
export function buildAnnotation(b: Builder, node: Cst): TypeNode {
  const { first, start, end } = node;
  if (first.tokenType !== T.At) return buildFrom(b, first);
  const { mark } = b;
  const inner = buildFrom(b, first.next);
  return b.add(mark, { kind: "resourceType", start, end, parent: undefined, inner });
}

function buildType(b: Builder, node: Cst): TypeNode {
  return buildFrom(b, node.first);
}

/** `{…}` and `<…>` bind more tightly than `&`, and `?` less. */
function buildFrom(b: Builder, first: Cst): TypeNode {
  const { mark } = b;
  let references: Reference[] | undefined;
  let at = first;
  for (; at.tokenType === T.Ampersand || at.tokenType === T.Auth || at.tokenType === T.At; at = at.next) {
    if (at.tokenType === T.At) {
      b.report(at, "`@` may stand only at the start of the whole type.");
      continue;
    }
    const { start } = at;
    const referenceMark = b.mark;
    let authorization: Authorization | undefined;
    if (at.tokenType === T.Auth) {
      authorization = buildAuthorization(b, at);
      at = at.next.tokenType === R.entitlements ? at.next.next : at.next;
    }
    (references ??= []).push({ mark: referenceMark, start, authorization, ampersandStart: at.start });
    checkNesting(references.length, at);
  }
  let innerMark = b.mark;
  let type = buildPrimary(b, at);
  let depth = 0;
  for (at = at.next; at !== END; at = at.next) {
    checkNesting(++depth, at);
    const { end } = at;
    if (at.tokenType === R.restrictions) {
      b.hasOldSyntax = true;
      const interfaces = buildNominals(b, at.first.next);
      type = b.add(innerMark, {
        kind: "intersectionType",
        start: type.start,
        end,
        parent: undefined,
        base: type,
        braceStart: at.start,
        interfaces,
      });
    } else if (at.tokenType === R.typeArguments) {
      const typeArguments = buildAnnotations(b, at.first.next);
      type = b.add(innerMark, {
        kind: "instantiationType",
        start: type.start,
        end,
        parent: undefined,
        base: type,
        typeArguments,
      });
    } else {
      if (references !== undefined) type = applyReferences(b, references, type);
      references = undefined;
      innerMark = mark;
      if (at.tokenType === T.DoubleQuestion) type = optional(b, mark, type, end - 1);
      type = optional(b, mark, type, end);
    }
  }
  return references === undefined ? type : applyReferences(b, references, type);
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

function buildAuthorization(b: Builder, auth: Cst): Authorization {
  if (auth.next.tokenType === R.entitlements) return buildEntitlements(b, auth);
  b.hasOldSyntax = true;
  return { start: auth.start, end: auth.end, names: NONE, anyOf: false, isMapping: false };
}

/** What follows the given `auth` or `access`. */
export function buildEntitlements(b: Builder, keyword: Cst): Authorization {
  const list = keyword.next;
  const isMapping = list.first.next.tokenType === T.Mapping;
  const first = isMapping ? list.first.next.next : list.first.next;
  b.hasNewSyntax = true;
  for (let at = first.next; is(at, T.EntitlementSeparator); at = at.next.next) {
    if (at.tokenType !== first.next.tokenType) b.report(at, "Entitlements are joined by `,` or by `|`, not by both.");
  }
  return {
    start: keyword.start,
    end: list.end,
    names: buildNominals(b, first),
    anyOf: first.next.tokenType === T.Bar,
    isMapping,
  };
}

function buildPrimary(b: Builder, node: Cst): TypeNode {
  switch (node.tokenType) {
    case R.nominal:
      return buildNominal(b, node);
    case R.arrayType:
      return buildArray(b, node);
    case R.bracedType:
      return buildBraced(b, node);
    case R.parenthesizedType:
      return buildParenthesized(b, node);
    case R.functionType:
      return buildFunction(b, node);
    default:
      return opaque(b, node);
  }
}

function opaque(b: Builder, { start, end }: Cst): TypeNode {
  return b.add(b.mark, { kind: "opaqueType", start, end, parent: undefined });
}

export function buildNominal(b: Builder, { first, start, end }: Cst): NominalTypeNode {
  if (first.image === "AuthAccount" || first.image === "PublicAccount") b.usedAccountTypes.add(first.image);
  let names: readonly Name[] = [nameOf(first)];
  if (first.next !== END) {
    const all = [...names];
    for (let dot = first.next; dot !== END; dot = dot.next.next) all.push(nameOf(dot.next));
    names = trimmed(all);
  }
  return b.add(b.mark, { kind: "nominalType", start, end, parent: undefined, names });
}

/** A list with one separator between its items. */
export function buildNominals(b: Builder, first: Cst): readonly NominalTypeNode[] {
  const types: NominalTypeNode[] = [];
  for (let at = first; at.tokenType === R.nominal; at = at.next.next) types.push(buildNominal(b, at));
  return trimmed(types);
}

/** A list with commas between its items. */
export function buildAnnotations(b: Builder, first: Cst): readonly TypeNode[] {
  const types: TypeNode[] = [];
  for (let at = first; at.tokenType === R.type; at = at.next.tokenType === R.type ? b.afterItem(at) : afterComma(at)) {
    types.push(buildAnnotation(b, at));
  }
  return trimmed(types);
}

function afterComma({ next }: Cst): Cst {
  return next.tokenType === T.Comma ? next.next : next;
}

function afterTypes(first: Cst): Cst {
  let at = first;
  while (at.tokenType === R.type) at = afterComma(at);
  return at;
}

function buildArray(b: Builder, { first, start, end }: Cst): TypeNode {
  const { mark } = b;
  const element = buildType(b, first.next);
  const length = first.next.next.next;
  const size = length.tokenType === T.Integer ? Number(length.image.replaceAll("_", "")) : undefined;
  return b.add(mark, { kind: "arrayType", start, end, parent: undefined, element, size });
}

function buildBraced(b: Builder, node: Cst): TypeNode {
  const { mark } = b;
  const { start, end } = node;
  const first = node.first.next;
  if (first.next.tokenType === T.Colon) {
    const key = buildType(b, first);
    const value = buildType(b, first.next.next);
    return b.add(mark, { kind: "dictionaryType", start, end, parent: undefined, key, value });
  }
  const types = buildAnnotations(b, first);
  if (afterTypes(first).tokenType === T.Colon || !types.every((type) => type.kind === "nominalType")) {
    b.report(node, "Expected `{Key: Value}`, or the names of interfaces, between these braces.");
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

function buildParenthesized(b: Builder, node: Cst): TypeNode {
  const { mark } = b;
  const { start, end } = node;
  const first = node.first.next;
  if (first.tokenType === R.type && first.next.tokenType === T.CloseParen) {
    const inner = buildType(b, first);
    return b.add(mark, { kind: "parenthesizedType", start, end, parent: undefined, inner });
  }
  const list = first.first;
  if (list.tokenType !== R.parenthesizedType || list.next !== END || first.next.tokenType !== T.Colon) {
    b.report(node, "Expected one type between these parentheses. A function type is written `fun(A): R`.");
    return opaque(b, node);
  }
  b.hasOldSyntax = true;
  const parameters = buildAnnotations(b, list.first.next);
  const rest = afterTypes(list.first.next);
  if (rest.tokenType === T.Colon) b.report(rest, "Expected `)`, but found `:`.");
  const returnType = buildAnnotation(b, first.next.next);
  return b.add(mark, {
    kind: "functionType",
    start,
    end,
    parent: undefined,
    isOldSyntax: true,
    isView: false,
    parametersStart: list.start,
    parameters,
    returnType,
  });
}

function buildFunction(b: Builder, { first, start, end }: Cst): TypeNode {
  const { mark } = b;
  const isView = first.tokenType === T.View;
  const open = isView ? first.next.next : first.next;
  b.hasNewSyntax = true;
  const parameters = buildAnnotations(b, open.next);
  const colon = afterTypes(open.next).next;
  const returnType = colon === END ? undefined : buildAnnotation(b, colon.next);
  return b.add(mark, {
    kind: "functionType",
    start,
    end,
    parent: undefined,
    isOldSyntax: false,
    isView,
    parametersStart: open.start,
    parameters,
    returnType,
  });
}
