import { type Cst, END } from "../cst.js";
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

  constructor(readonly problems: Problems) {}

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

  /** Steps over the comma after an item of a list, which only the last item and placeholders may lack. */
  afterItem(item: Cst): Cst {
    const { next } = item;
    if (next.tokenType === T.Comma) return next.next;
    if (next.next !== END && next.tokenType !== T.Colon && !isPlaceholder(item) && !isPlaceholder(next)) {
      this.report({ start: item.end - Math.min(1, item.end - item.start), end: item.end }, "Expected `,` after this.");
    }
    return next;
  }
}

export function isPlaceholder(element: Cst): boolean {
  let first = element;
  while (first.first !== END) first = first.first;
  return first.tokenType === T.Placeholder;
}

export function checkNesting(depth: number, at: Span): void {
  if (depth > MAX_NESTING) throw new LimitError(at, "nesting");
}

export function nameOf({ start, end, image }: Cst): Name {
  return { start, end, text: image };
}

export function spanOf({ start, end }: Cst): Span {
  return { start, end };
}

/** An array that grew by `push` has room for 17 items; trees live long, so they keep exact copies. */
export function trimmed<Item>(items: Item[]): readonly Item[] {
  return items.length === 0 ? NONE : items.slice();
}
