/** Reading Chevrotain's concrete syntax tree. */
import { type CstNode, EOF, type IToken, tokenMatcher, type TokenType } from "chevrotain";
import type { Span } from "./tree.js";

/**
 * The grammar gives every child this one label, so that a node has a single list in source order. A list for each
 * name would lose the order of statements and operators, and cost an array for nearly every token.
 */
export const PART = { LABEL: "parts" } as const;

export type Part = IToken | CstNode;

// prettier-ignore
export type RuleName =
  | "program" | "members" | "declaration" | "access" | "variable" | "field" | "functionDeclaration" | "typeParameters"
  | "parameters" | "composite" | "event" | "entitlement" | "enumCase" | "transaction" | "importDeclaration" | "pragma"
  | "block" | "conditions" | "expressionStatement" | "returnStatement" | "ifStatement" | "guardStatement"
  | "whileStatement" | "forStatement" | "switchStatement" | "switchCase" | "emitStatement" | "removeStatement"
  | "expression" | "argumentList" | "parenthesized" | "array" | "dictionary" | "path" | "template" | "create"
  | "destroy" | "attach" | "closure"
  | "type" | "nominal" | "entitlements" | "typeArguments" | "restrictions" | "arrayType" | "bracedType"
  | "parenthesizedType" | "functionType"
  // Stands for a token or a choice that the text lacks. It has a location and no parts.
  | "missing";

/** A token's type, or a node's rule. */
export type Kind = TokenType | RuleName;

export function endOfText(startOffset: number): IToken {
  return { image: "", startOffset, tokenTypeIdx: EOF.tokenTypeIdx ?? 0, tokenType: EOF };
}

/** What is found past the last part, so that looking there needs no test. */
const NO_PART = endOfText(0);
const NO_PARTS: readonly Part[] = [];

function isToken(part: Part): part is IToken {
  return (part as Partial<IToken>).tokenType !== undefined;
}

export function kindOf(part: Part): Kind {
  return (part as Partial<IToken>).tokenType ?? ((part as CstNode).name as RuleName);
}

/** Whether the part is a token of this type or category. */
export function is(part: Part, type: TokenType): boolean {
  return isToken(part) && tokenMatcher(part, type);
}

/** Empty for a node. */
export function imageOf(part: Part): string {
  return (part as Partial<IToken>).image ?? "";
}

export function partsOf(part: Part): readonly Part[] {
  return (part as Partial<CstNode>).children?.parts ?? NO_PARTS;
}

export function partAt(node: Part, index: number): Part {
  return partsOf(node)[index] ?? NO_PART;
}

/** The first token, or what stands for it if it is missing. */
export function firstLeafOf(part: Part): Part {
  let leaf = part;
  for (let parts; (parts = (leaf as Partial<CstNode>).children?.parts) !== undefined;) leaf = parts[0] as Part;
  return leaf;
}

/** Spans are taken from the tokens when they are needed, which is cheaper than `nodeLocationTracking`. */
export function startOf(part: Part): number {
  const start = (part as Partial<IToken>).startOffset;
  if (start !== undefined) return start;
  const leaf = firstLeafOf(part);
  return isToken(leaf) ? leaf.startOffset : (leaf.location?.startOffset ?? 0);
}

/** The offset after the last character. */
export function endOf(part: Part): number {
  let leaf = part;
  for (let parts; (parts = (leaf as Partial<CstNode>).children?.parts) !== undefined;)
    leaf = parts[parts.length - 1] as Part;
  return isToken(leaf) ? leaf.startOffset + leaf.image.length : startOf(leaf);
}

export function spanOf(part: Part): Span {
  return { start: startOf(part), end: endOf(part) };
}

/** Reads the parts of one node from left to right. */
export class Cursor {
  /** The part that `take` will return. */
  next: Part;
  /** That of `next`; `EOF` when all are taken. */
  kind: Kind;
  /** How many parts are left, with `next`. */
  remaining: number;
  private readonly parts: readonly Part[];

  constructor(node: Part, from = 0) {
    const parts = (this.parts = partsOf(node));
    this.remaining = parts.length - from;
    this.next = from < parts.length ? (parts[from] as Part) : NO_PART;
    this.kind = kindOf(this.next);
  }

  /** The part so many places after `next`. */
  peek(distance: number): Part {
    return distance < this.remaining ? (this.parts[this.parts.length - this.remaining + distance] as Part) : NO_PART;
  }

  isAt(kind: Kind): boolean {
    return this.kind === kind;
  }

  skip(): this {
    this.take();
    return this;
  }

  take(): Part {
    const { next, parts } = this;
    const remaining = --this.remaining;
    this.next = remaining > 0 ? (parts[parts.length - remaining] as Part) : NO_PART;
    this.kind = kindOf(this.next);
    return next;
  }

  takeIf(kind: Kind): Part | undefined {
    return this.kind === kind ? this.take() : undefined;
  }
}
