import type { IToken } from "chevrotain";
import { type Cursor, firstLeafOf, imageOf, kindOf, type Part, spanOf, startOf } from "../cst.js";
import { Gap, type Gaps } from "../gaps.js";
import { LimitError, MAX_NESTING, type Problems } from "../problems.js";
import * as T from "../tokens.js";
import type { Name, Node, Span } from "../tree.js";

export const NONE: readonly never[] = [];

/** What the functions that turn one file's concrete tree into the compact one share. */
export class Builder {
  expressionCount = 0;
  hasOldSyntax = false;
  hasNewSyntax = false;
  /** Type names that date the code, unless it declares them itself. */
  readonly usedAccountTypes = new Set<string>();
  readonly declaredTypes = new Set<string>();
  /** The nodes that have no parent yet, in source order. */
  private readonly orphans: Node[] = [];

  constructor(
    private readonly problems: Problems,
    private readonly gaps: Gaps,
  ) {}

  /** To be taken before a node's children are built. */
  get mark(): number {
    return this.orphans.length;
  }

  /** Makes the node the parent of those that were added since the mark and have none. */
  add<Added extends Node>(mark: number, node: Added): Added {
    const { orphans } = this;
    while (orphans.length > mark) (orphans.pop() as Node).parent = node;
    orphans.push(node);
    return node;
  }

  report({ start, end }: Span, message: string): void {
    this.problems.report(start, end, message);
  }

  reportAt(part: Part, message: string): void {
    this.report(spanOf(part), message);
  }

  /** What is missing counts as touching what stands before it. */
  gapBefore(part: Part): Gap {
    const first = firstLeafOf(part);
    return kindOf(first) === "missing" ? Gap.none : this.gaps.before(first as IToken);
  }

  /** Takes the comma after an item of a list, which only the last item and placeholders may lack. */
  takeComma(parts: Cursor): void {
    if (parts.takeIf(T.Comma) || parts.remaining <= 1 || parts.isAt(T.Colon)) return;
    const item = parts.peek(-1);
    if (isPlaceholder(item) || isPlaceholder(parts.next)) return;
    const { start, end } = spanOf(item);
    this.report({ start: Math.max(start, end - 1), end }, "Expected `,` after this.");
  }
}

export function isPlaceholder(part: Part): boolean {
  return kindOf(firstLeafOf(part)) === T.Placeholder;
}

export function checkNesting(depth: number, at: Part): void {
  if (depth > MAX_NESTING) throw new LimitError(spanOf(at), "nesting");
}

export function nameOf(token: Part): Name {
  const start = startOf(token);
  const text = imageOf(token);
  return { start, end: start + text.length, text };
}

/** An array that grew by `push` has room for 17 items; trees live long, so they keep exact copies. */
export function trimmed<Item>(items: Item[]): readonly Item[] {
  return items.length === 0 ? NONE : items.slice();
}
