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
  return isToken(part) ? part.tokenType : (part.name as RuleName);
}

/** Whether the part is a token of this type or category. */
export function is(part: Part, type: TokenType): boolean {
  return isToken(part) && tokenMatcher(part, type);
}

/** Empty for a node. */
export function imageOf(part: Part): string {
  return isToken(part) ? part.image : "";
}

export function partsOf(part: Part): readonly Part[] {
  return isToken(part) ? NO_PARTS : (part.children.parts ?? NO_PARTS);
}

export function partAt(node: Part, index: number): Part {
  return partsOf(node)[index] ?? NO_PART;
}

/** The first token, or what stands for it if it is missing. */
export function firstLeafOf(part: Part): Part {
  let leaf = part;
  for (let parts = partsOf(leaf); parts.length > 0; parts = partsOf(leaf)) leaf = parts[0] as Part;
  return leaf;
}

/** Spans are taken from the tokens when they are needed, which is cheaper than `nodeLocationTracking`. */
export function startOf(part: Part): number {
  const leaf = isToken(part) ? part : firstLeafOf(part);
  return isToken(leaf) ? leaf.startOffset : (leaf.location?.startOffset ?? 0);
}

/** The offset after the last character. */
export function endOf(part: Part): number {
  let leaf = part;
  while (!isToken(leaf)) {
    const { parts } = leaf.children;
    if (parts === undefined) return startOf(leaf);
    leaf = parts[parts.length - 1] as Part;
  }
  return leaf.startOffset + leaf.image.length;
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
  private readonly parts: readonly Part[];
  private index: number;

  constructor(node: Part, from = 0) {
    this.parts = partsOf(node);
    this.index = from;
    this.next = this.peek(0);
    this.kind = kindOf(this.next);
  }

  get remaining(): number {
    return this.parts.length - this.index;
  }

  /** The part so many places after `next`. */
  peek(distance: number): Part {
    const index = this.index + distance;
    return index < this.parts.length ? (this.parts[index] as Part) : NO_PART;
  }

  isAt(kind: Kind): boolean {
    return this.kind === kind;
  }

  skip(): this {
    this.index++;
    this.next = this.peek(0);
    this.kind = kindOf(this.next);
    return this;
  }

  take(): Part {
    const { next } = this;
    this.skip();
    return next;
  }

  takeIf(kind: Kind): Part | undefined {
    return this.kind === kind ? this.take() : undefined;
  }
}
