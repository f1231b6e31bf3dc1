import type { TokenType } from "chevrotain";
import { EOF } from "./tokens.js";

/** What stands between a token and the one before it. A comment is a space. */
export const Gap = { none: 0, space: 1, newline: 2 } as const;
export type Gap = (typeof Gap)[keyof typeof Gap];

/**
 * A token, or a rule of the concrete syntax tree. Both have one shape, and children are linked in source order:
 * Chevrotain's dictionaries of arrays cost more than all the rest of parsing, and lose the order.
 */
export interface Cst {
  /** The token's type; for a rule, one that has the rule's name. */
  tokenType: TokenType;
  /** Empty for a rule, and for a token that recovery made up. */
  readonly image: string;
  start: number;
  end: number;
  readonly gap: Gap;
  first: Cst;
  next: Cst;
}

/** Ends every list of children, so that looking past the end needs no test. */
export const END: Cst = createEnd();

function createEnd(): Cst {
  const end = { tokenType: EOF, image: "", start: 0, end: 0, gap: Gap.newline, first: {}, next: {} } as Cst;
  return (end.first = end.next = end);
}

export function createCst(tokenType: TokenType, image: string, start: number, end: number, gap: Gap): Cst {
  return { tokenType, image, start, end, gap, first: END, next: END };
}

/** Whether the token is of this type or category. */
export function is(token: Cst, type: TokenType): boolean {
  return token.tokenType === type || type.categoryMatchesMap?.[token.tokenType.tokenTypeIdx ?? 0] === true;
}
