/** The places where Cadence allows a new line, and where a person would put one. */
import type * as Tree from "../../syntax/tree.js";

/** Places that are broken together, such as before each argument of a call. */
export interface BreakGroup extends Tree.Span {
  /** `clause`: between the halves of `a ?? b`. `list`: among arguments. `awkward`: only if nothing else helps. */
  readonly kind: "clause" | "list" | "awkward";
  /** The offsets at which indented lines would start. */
  readonly starts: readonly number[];
  /** The offset of the bracket that would start the line after them. */
  readonly close?: number;
}

type Authorization = NonNullable<Tree.ReferenceTypeNode["authorization"]>;

/** Half a line: the `&T` after it may need the next one. */
const LONG_ENTITLEMENTS = 70;
const LONGEST_ENTITLEMENTS = 110;
const CLAUSE_OPERATORS = new Set(["??", "&&", "||"]);

export function breakGroupsOf(node: Tree.Node, text: string): BreakGroup[] {
  return [...clausesOf(node, text), ...listsOf(node, text), ...typeListsOf(node, text)];
}

function clausesOf(node: Tree.Node, text: string): BreakGroup[] {
  const group = (kind: BreakGroup["kind"], starts: number[]): BreakGroup[] => [
    { kind, start: node.start, end: node.end, starts },
  ];
  switch (node.kind) {
    case "binary":
      return CLAUSE_OPERATORS.has(node.operator) ? group("clause", operatorsOfChain(node)) : [];
    case "conditional":
      return group("clause", [text.indexOf("?", node.test.end), text.indexOf(":", node.then.end)]);
    case "condition":
      return node.message ? group("clause", [node.message.start]) : [];
    case "block":
      return [bracketed("clause", node, node.statements)];
    case "composite":
      return [bracketed("clause", { start: node.bodyStart, end: node.end }, node.members)];
    case "cast":
      return group("awkward", [node.operatorStart]);
    case "field":
      return group("awkward", [node.type.start]);
    case "function":
      return node.returnType
        ? [{ kind: "awkward", start: node.start, end: node.returnType.end, starts: [node.returnType.start] }]
        : [];
    case "variable":
    case "assignment":
      return group("awkward", [node.value.start]);
    default:
      return [];
  }
}

function listsOf(node: Tree.Node, text: string): BreakGroup[] {
  switch (node.kind) {
    case "call":
      return [...callChainOf(node), bracketed("list", { start: node.argumentsStart, end: node.end }, node.arguments)];
    case "function":
    case "closure":
    case "event":
    case "transaction":
      return [bracketed("list", node.parameters, node.parameters.items)];
    case "array":
      return [bracketed("list", node, node.elements)];
    case "dictionary":
      return [
        bracketed(
          "list",
          node,
          node.entries.map(({ key }) => key),
        ),
      ];
    case "composite": {
      const starts = node.conformances.map(({ start }) => start);
      const close = text[node.bodyStart] === "{" ? { close: node.bodyStart } : {};
      return [{ kind: "list", start: node.start, end: node.bodyStart + 1, starts, ...close }];
    }
    default:
      return [];
  }
}

function typeListsOf(node: Tree.Node, text: string): BreakGroup[] {
  switch (node.kind) {
    case "call": {
      const brackets = { start: node.callee.end, end: text.lastIndexOf(">", node.argumentsStart) + 1 };
      return node.typeArguments.length > 0 ? [bracketed("awkward", brackets, node.typeArguments)] : [];
    }
    case "instantiationType":
      return [bracketed("awkward", { start: node.base.end, end: node.end }, node.typeArguments)];
    case "intersectionType":
      // In the old `T{I}`, a space after the brace would end the type.
      return node.base || node.interfaces.length < 2 ? [] : [bracketed("awkward", node, node.interfaces)];
    case "referenceType":
      return node.authorization ? entitledTypeOf(node, node.authorization, text) : [];
    default:
      return [];
  }
}

function entitledTypeOf(node: Tree.ReferenceTypeNode, list: Authorization, text: string): BreakGroup[] {
  if (mustBeBroken(node, list)) return [bracketed("awkward", list, list.names)];
  const starts = list.end - list.start > LONG_ENTITLEMENTS ? [text.indexOf("&", list.end)] : [];
  return [{ kind: "awkward", start: node.start, end: node.end, starts }];
}

/**
 * A list of entitlements is broken only where that does not depend on what else is still to be fixed on its line: in a
 * signer's type, which has a line of its own, and where the list alone nearly fills one.
 */
function mustBeBroken({ parent, inner }: Tree.ReferenceTypeNode, { start, end }: Tree.Span): boolean {
  const isAccount = inner.kind === "nominalType" && inner.names[0]?.text === "Account";
  return (isAccount && parent?.kind === "parameter") || end - start > LONGEST_ENTITLEMENTS;
}

function bracketed(kind: BreakGroup["kind"], { start, end }: Tree.Span, items: readonly Tree.Span[]): BreakGroup {
  return { kind, start, end, starts: items.map((item) => item.start), close: end - 1 };
}

/** Each `&&` of `a && b && c`, given the whole of it; none for a part. */
function operatorsOfChain(top: Tree.BinaryExpression): number[] {
  const isLink = (node: Tree.Node | undefined): node is Tree.BinaryExpression =>
    node?.kind === "binary" && node.operator === top.operator;
  if (isLink(top.parent)) return [];
  const links = [top];
  for (const link of links) links.push(...[link.left, link.right].filter(isLink));
  return links.map(({ operatorStart }) => operatorStart).sort((a, b) => a - b);
}

/** What a call or member is applied to: `a.b()` in `a.b()!`. */
function innerLinkOf(node: Tree.Node | undefined): Tree.Expression | undefined {
  if (node?.kind === "call") return node.callee;
  if (node?.kind === "member" || node?.kind === "index") return node.object;
  return node?.kind === "force" ? node.operand : undefined;
}

/** The dots that follow a call in `a.get(x).borrow()!.id()`, given its last call; none for an earlier one. */
function callChainOf(last: Tree.CallExpression): BreakGroup[] {
  for (let link: Tree.Node = last; link.parent && innerLinkOf(link.parent) === link; link = link.parent)
    if (link.parent.kind === "call") return [];
  const starts: number[] = [];
  for (let link = innerLinkOf(last); link; link = innerLinkOf(link)) {
    if (link.kind !== "member") continue;
    const { object } = link;
    if ((object.kind === "force" ? object.operand : object).kind === "call") starts.push(link.dotStart);
  }
  return [{ kind: "list", start: last.start, end: last.end, starts: starts.reverse() }];
}
