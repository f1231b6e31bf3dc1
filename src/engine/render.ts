/** Turns arranged edits into text. */
import { resultOf, type Recursion } from "../util/recursion.js";
import type { Module } from "../semantics/module.js";
import { countWhile, overlapping } from "../syntax/spans.js";
import type { Span } from "../syntax/tree.js";
import { contains, isQuoted, type EditNode } from "./edit-tree.js";
import type { Edit, Quote } from "./fix.js";
import type { TextEdit } from "./results.js";

/**
 * Edits of the module's document: sorted, disjoint, and no larger than the lines that change.
 * `inner` are the sorted edits of the programs in the module's own strings, which go wherever their string goes.
 */
export function render(module: Module, roots: readonly EditNode[], inner: readonly TextEdit[] = []): TextEdit[] {
  const renderer = new Renderer(module, roots, inner);
  const { document, lineEnd } = module.source;
  const replaced = roots.map(({ edit }) => edit);
  const edits = inner.filter((edit) => overlapping(replaced, edit).length === 0);
  for (const root of roots) {
    const { start } = root.edit;
    const replacement = resultOf(renderer.edit(root));
    if (renderer.rescued.size > 0) {
      const at = lineForComments(module, start, replaced);
      const indent = renderer.original({ start: at, end: at + module.lines.indentAt(at).length });
      const ending = lineEnd ?? renderer.lineEndAt(start);
      const lines = [...renderer.rescued].map((it) => `${indent}${renderer.original(it)}${ending}`);
      edits.push({ path: document.path, ...inDocument(module, { start: at, end: at }), text: lines.join("") });
      renderer.rescued.clear();
    }
    edits.push({ path: document.path, ...inDocument(module, root.edit), text: replacement });
  }
  return edits.sort((a, b) => a.start - b.start || a.end - b.end);
}

function inDocument({ source: { offset, outsideEscapes } }: Module, { start, end }: Span): Span {
  return { start: offset + (outsideEscapes?.(start) ?? start), end: offset + (outsideEscapes?.(end) ?? end) };
}

/** The nearest start of a line that a comment can stand above. Cadence refuses one above a line that goes on with an operator. */
function lineForComments({ source: { text }, lines, tree }: Module, offset: number, replaced: readonly Span[]): number {
  const operator = /[ \t]*(?:[-+*%&|^<>=?:.]|!=|\/\s|as\b)/y;
  for (let at = lines.startAt(offset); ;) {
    const point = { start: at, end: at };
    const [around] = [...overlapping(replaced, point), ...overlapping(tree.comments, point)];
    operator.lastIndex = at;
    if (at === 0 || !(around || operator.test(text))) return at;
    at = lines.startAt(around?.start ?? at - 1);
  }
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const pieces: string[] = [];
  let done = 0;
  for (const edit of edits) {
    pieces.push(text.slice(done, edit.start), edit.text);
    done = edit.end;
  }
  pieces.push(text.slice(done));
  return pieces.join("");
}

class Renderer {
  /** Comments in replaced text, which must go somewhere. */
  readonly rescued = new Set<Span>();

  constructor(
    private readonly module: Module,
    private readonly roots: readonly EditNode[],
    private readonly inner: readonly TextEdit[],
  ) {}

  original(span: Span): string {
    const { start, end } = inDocument(this.module, span);
    const text = this.module.source.document.text.slice(start, end);
    if (this.inner.length === 0) return text;
    const within = overlapping(this.inner, { start, end });
    return applyEdits(
      text,
      within.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
    );
  }

  lineEndAt(offset: number): string {
    const { text } = this.module.source;
    const start = this.module.lines.startAt(text[offset] === "\n" ? offset + 1 : offset);
    return text[start === 0 ? this.module.lines.endAt(0) : start - 2] === "\r" ? "\r\n" : "\n";
  }

  /** Edits nest as deeply as a chain is long. */
  *edit({ edit, children }: EditNode): Recursion<string> {
    this.rescueComments(edit);
    let text = "";
    for (const part of edit.parts) {
      if (typeof part === "string") text += this.newText(part, edit.start);
      else text += yield contains(edit, part) ? this.quote(part, children) : this.copy(part, edit);
    }
    return text;
  }

  /** A quote from elsewhere in the program, as it reads there once it is fixed. */
  private *copy(quote: Quote, into: Edit): Recursion<string> {
    if (contains(quote, into)) return yield this.quote(quote, []);
    let level = this.roots;
    const isAround = ({ edit }: EditNode): boolean => contains(edit, quote) && !contains(quote, edit);
    for (let around = level.find(isAround); around; around = level.find(isAround)) level = around.children;
    // Comments inside the quote are kept at its original place, so this copy must not keep them again.
    const rescued = [...this.rescued];
    // Lines that are inserted before a statement are no part of the expression that it starts with.
    const text = yield this.quote(
      quote,
      level.filter(({ edit }) => edit.end > quote.start),
    );
    this.rescued.clear();
    for (const comment of rescued) this.rescued.add(comment);
    return text;
  }

  private newText(text: string, at: number): string {
    const { escape, document, offset, origin } = this.module.source;
    const escaped = escape ? escape(text) : text;
    if (!text.includes("\n")) return escaped;
    // In a Markdown quotation, each line starts with the markers that the parser sees as indentation.
    const lineStart = offset + this.module.lines.startAt(at);
    const markers =
      origin === "documentation" ? (/^[ >]*>/.exec(document.text.slice(lineStart, lineStart + 40))?.[0] ?? "") : "";
    return escaped.replace(new RegExp(`\\n {0,${markers.length}}`, "g"), this.lineEndAt(at) + markers);
  }

  private *quote(quote: Quote, children: readonly EditNode[]): Recursion<string> {
    let text = "";
    let done = quote.start;
    const first = countWhile(children, ({ edit }) => edit.start < quote.start);
    for (const child of children.slice(
      first,
      countWhile(children, ({ edit }) => edit.start <= quote.end),
    )) {
      if (!contains(quote, child.edit)) continue;
      text += this.original({ start: done, end: child.edit.start }) + (yield this.edit(child));
      done = child.edit.end;
    }
    text += this.original({ start: done, end: quote.end });
    const { reindent } = quote;
    return reindent ? text.replace(new RegExp(`\\n${reindent.from}(?![\\r\\n])`, "g"), `\n${reindent.to}`) : text;
  }

  private rescueComments(edit: Edit): void {
    // The shortest comment is `//`.
    if (edit.dropsComments || edit.end - edit.start < 2) return;
    for (const comment of overlapping(this.module.tree.comments, edit))
      if (!isQuoted(edit, comment)) this.rescued.add(comment);
  }
}
