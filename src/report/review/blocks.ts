/** The review report before it has a format. Every string is plain text, which each renderer escapes. */

/** A string's backticks quote code; `code` is code throughout, whatever it holds. */
export type Inline = string | { readonly code: string };
export type Line = readonly Inline[];

export type Block =
  | { readonly kind: "paragraph"; readonly line: Line }
  | { readonly kind: "list"; readonly items: readonly Line[] }
  | { readonly kind: "table"; readonly head: readonly string[]; readonly rows: readonly (readonly Line[])[] }
  | { readonly kind: "diff"; readonly lines: readonly string[] }
  | { readonly kind: "card" | "fold"; readonly title: Line; readonly blocks: readonly Block[] };

export interface Section {
  readonly id: string;
  readonly title: string;
  readonly count: number;
  readonly introduction: string;
  readonly blocks: Iterable<Block>;
}

export interface Review {
  readonly title: string;
  readonly introduction: string;
  /** Most dangerous first. */
  readonly sections: readonly Section[];
}

export function renderLine(line: Line, text: (text: string) => string, code: (code: string) => string): string {
  const renderProse = (prose: string): string =>
    prose
      .split(/`([^`]+)`/)
      .map((piece, index) => (index % 2 === 1 ? code(piece) : text(piece)))
      .join("");
  return line.map((inline) => (typeof inline === "string" ? renderProse(inline) : code(inline.code))).join("");
}
