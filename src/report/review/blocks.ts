/** The review report before it has a format. Every string is plain text, which each renderer escapes. */

/** A string's backticks quote code; `code` is code throughout, whatever it holds. */
export type Inline = string | { readonly code: string } | Marked;
/** A link to the card whose id is `target`, or words to catch the eye. */
export type Marked = { readonly text: string; readonly target: string } | { readonly notable: string };
export type Line = readonly Inline[];

export type Block =
  | { readonly kind: "paragraph"; readonly line: Line }
  | { readonly kind: "list"; readonly items: readonly Line[] }
  | { readonly kind: "table"; readonly head: readonly string[]; readonly rows: readonly (readonly Line[])[] }
  | { readonly kind: "diff"; readonly lines: readonly string[] }
  | { readonly kind: "card" | "fold"; readonly id?: string; readonly title: Line; readonly blocks: readonly Block[] };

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
  /** What a section without content says. */
  readonly none?: string;
  /** Most dangerous first. */
  readonly sections: readonly Section[];
}

/** Whether a section that counts nothing has nothing to show either. */
export function isBare({ blocks }: Section): boolean {
  return !Array.isArray(blocks) || blocks.length === 0;
}

export function renderLine(
  line: Line,
  text: (text: string) => string,
  code: (code: string) => string,
  mark: (marked: Marked) => string,
): string {
  const renderProse = (prose: string): string =>
    prose
      .split(/`([^`]+)`/)
      .map((piece, index) => (index % 2 === 1 ? code(piece) : text(piece)))
      .join("");
  const render = (inline: Inline): string => {
    if (typeof inline === "string") return renderProse(inline);
    return "code" in inline ? code(inline.code) : mark(inline);
  };
  return line.map(render).join("");
}
