import type { Span, SyntaxProblem, ToleratedSyntax } from "./tree.js";

export const MAX_NESTING = 200;
/** More than 16 MB of ordinary code has. Each costs some hundred bytes of memory, however short it is. */
export const MAX_TOKENS = 4_000_000;

const LIMIT_MESSAGES = {
  nesting: `This code is nested more than ${MAX_NESTING} levels deep, which is the limit.`,
  stack: "This code is nested too deeply for the stack that Node has here. It was not checked.",
  tokens: `The file has more than ${MAX_TOKENS / 1e6} million tokens, which is the limit. It was not checked.`,
};

/** Abandons the parse, before it can exhaust the stack or the memory. */
export class LimitError extends Error {
  constructor(
    readonly at: Span,
    limit: keyof typeof LIMIT_MESSAGES,
  ) {
    super(LIMIT_MESSAGES[limit]);
  }
}

/** Collects the errors of the lexer, the grammar and the tree builder. */
export class Problems {
  readonly toleratedSyntax: ToleratedSyntax[] = [];
  private readonly errors: SyntaxProblem[] = [];
  private readonly spans: Span[] = [];

  report(start: number, end: number, message: string): void {
    this.errors.push({ start, end, message });
    this.damage(start, end);
  }

  tolerate(start: number, end: number): void {
    this.toleratedSyntax.push({ start, end, replacement: "", hidCondition: false });
  }

  damage(start: number, end: number): void {
    this.spans.push({ start, end });
  }

  /** The first error of each line; the others tend to follow from it. */
  firstErrors(text: string): SyntaxProblem[] {
    let reportedTo = -1;
    return this.errors.sort(byStart).filter((error) => {
      if (error.start <= reportedTo) return false;
      reportedTo = lineEnd(text, error.start);
      return true;
    });
  }

  /** Whole lines, since what stands beside an error may have been misread too. */
  damagedLines(text: string): Span[] {
    const lines: { start: number; end: number }[] = [];
    for (const { start, end } of this.spans.sort(byStart)) {
      const last = lines.at(-1);
      if (last === undefined || start > last.end) {
        lines.push({ start: start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1, end: lineEnd(text, end) });
      } else if (end > last.end) {
        last.end = lineEnd(text, end);
      }
    }
    return lines;
  }
}

function byStart(a: Span, b: Span): number {
  return a.start - b.start;
}

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}
