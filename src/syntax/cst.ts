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
  image: string;
  start: number;
  end: number;
  gap: Gap;
  first: Cst;
  next: Cst;
}

/** Ends every list of children, so that looking past the end needs no test. */
export const END: Cst = createEnd();

function createEnd(): Cst {
  const end = { tokenType: EOF, image: "", start: 0, end: 0, gap: Gap.newline, first: {}, next: {} } as Cst;
  return (end.first = end.next = end);
}

/** Enough for the largest real contracts. */
const POOL_SIZE = 1 << 18;
/** A concrete tree outlives a collection or two but not its parse, which is the dearest garbage; so it is reused. */
const pool: Cst[] = [];
let used = 0;

/** The element is valid until `releaseCsts` is called. */
export function createCst(tokenType: TokenType, image: string, start: number, end: number, gap: Gap): Cst {
  if (used === pool.length) {
    const fresh = { tokenType, image, start, end, gap, first: END, next: END };
    if (used === POOL_SIZE) return fresh;
    pool.push(fresh);
  }
  const element = pool[used++] as Cst;
  element.tokenType = tokenType;
  element.image = image;
  element.start = start;
  element.end = end;
  element.gap = gap;
  element.first = element.next = END;
  return element;
}

export function releaseCsts(): void {
  // A full pool links to the elements that did not fit in it, and would keep them alive.
  if (used === POOL_SIZE) for (const element of pool) element.first = element.next = END;
  used = 0;
}

/** Whether the token is of this type or category. */
export function is(token: Cst, type: TokenType): boolean {
  return token.tokenType === type || type.categoryMatchesMap?.[token.tokenType.tokenTypeIdx ?? 0] === true;
}
