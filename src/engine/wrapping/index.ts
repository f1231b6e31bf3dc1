/** Breaks the lines that fixes have made too long, so that no rule has to count columns. Only spaces change. */
import type { Source } from "../../project/source.js";
import type { ParsedSource } from "../../project/source.js";
import { indentAt, lineEndAt, lineStartAt } from "../../syntax/layout.js";
import { overlapping, touching } from "../../syntax/spans.js";
import type { Span } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { append } from "../../util/maps.js";
import { indentStepOf } from "../indentation.js";
import type { TextEdit } from "../results.js";
import { breakGroupsOf, type BreakGroup } from "./breaks.js";
import { split, type Ruler } from "./split.js";

const MAX_COLUMNS = 140;
/** An author who wrote a line nearly as long does not want it broken. */
const TOLERATED_GROWTH = 1.1;
/** A longer line was generated or minified. */
const MAX_BREAKABLE = 2000;

function widthOf(text: string): number {
  return text.replaceAll("\t", "    ").length;
}

/** The lines of `after` that the edits made too long. */
export function overlongLines(before: string, edits: readonly TextEdit[], after: string): Span[] {
  const lines: Span[] = [];
  let shift = 0;
  let seenTo = -1;
  for (const edit of edits) {
    const written = { start: edit.start + shift, end: edit.start + shift + edit.text.length };
    shift = written.end - edit.end;
    for (let at = Math.max(written.start, seenTo); at <= written.end; at = seenTo) {
      const line = { start: lineStartAt(after, at), end: lineEndAt(after, at) };
      seenTo = (after[line.end] === "\r" ? line.end + 1 : line.end) + 1;
      const width = line.end - line.start > MAX_BREAKABLE ? 0 : widthOf(after.slice(line.start, line.end));
      if (width <= MAX_COLUMNS) continue;
      const isInserted = edit.start === edit.end && written.start <= line.start && line.end <= written.end;
      if (isInserted || width > widestLineAt(before, edit) * TOLERATED_GROWTH) lines.push(line);
    }
  }
  return lines;
}

function widestLineAt(text: string, { start, end }: Span): number {
  const lines = text.slice(lineStartAt(text, start), lineEndAt(text, end)).split(/\r?\n/);
  return lines.reduce((widest, line) => Math.max(widest, widthOf(line)), 0);
}

/** The edits that break those of a document's lines that hold this program's code. */
export function wrappingEdits({ source, tree }: ParsedSource, documentLines: readonly Span[]): TextEdit[] {
  const { text, offset } = source;
  const lines = overlapping(documentLines, { start: offset, end: offset + text.length })
    .map(({ start, end }) => ({ start: start - offset, end: end - offset }))
    .filter((line) => touching(tree.damaged, line).length === 0 && !hasLineDirective(text, line));
  if (lines.length === 0 || !takesNewLines(source)) return [];
  const groups = new Map<Span, BreakGroup[]>();
  for (const declaration of tree.declarations) {
    walk(declaration, (node) => {
      if (overlapping(lines, node).length === 0 || node.kind === "string") return false;
      for (const group of breakGroupsOf(node, text))
        for (const line of overlapping(lines, group)) append(groups, line, group);
      return true;
    });
  }
  const step = indentStepOf(text);
  const opaque = [tree.comments, tree.placeholders];
  return lines.flatMap((line) => breakLine(source, line, groups.get(line) ?? [], step, opaque));
}

/** A host's quoted string would need an escape, and its line would be no shorter. */
function takesNewLines({ document, offset, text, origin, escape }: Source): boolean {
  if (origin === "file") return true;
  return (escape?.("\n") ?? "\n") === "\n" && document.text.slice(offset, offset + text.length).includes("\n");
}

/** `// cadence-migrate-disable-next-line` and `-line` would cover only one of the pieces. */
function hasLineDirective(text: string, { start, end }: Span): boolean {
  const above = lineStartAt(text, Math.max(start - 1, 0));
  return /cadence-migrate-disable-(next-)?line/.test(text.slice(above, end));
}

/** Offsets count from the program's start, so a line that begins in the host's code has a negative one. */
function breakLine(
  { document, offset, text }: Source,
  line: Span,
  groups: readonly BreakGroup[],
  step: string,
  opaque: readonly (readonly Span[])[],
): TextEdit[] {
  const original = (start: number, end: number): string => document.text.slice(offset + start, offset + end);
  // The program's text has spaces where the host has a margin, such as Markdown's `>`.
  const indentation = line.start < 0 ? indentAt(document.text, offset) : indentAt(text, line.start);
  const start = line.start + indentation.length;
  const margin = original(line.start, start);
  const ruler: Ruler = {
    excessOf: (piece) => widthOf(margin + step.repeat(piece.depth) + original(piece.start, piece.end)) - MAX_COLUMNS,
    gapBefore(at) {
      if (opaque.some((spans) => overlapping(spans, { start: at, end: at }).length > 0)) return undefined;
      let gap = at;
      while (text[gap - 1] === " " || text[gap - 1] === "\t") gap--;
      // Other spaces stand for the host's escapes.
      return original(gap, at) === text.slice(gap, at) ? gap : undefined;
    },
  };
  const pieces = split({ start, end: line.end, depth: 0 }, groups, ruler);
  const isCrlf = original(line.end, line.end + 1) === "\r" || original(line.start - 2, line.start) === "\r\n";
  return pieces.slice(1).map((piece, index) => ({
    path: document.path,
    start: offset + (pieces[index]?.end ?? piece.start),
    end: offset + piece.start,
    text: `${isCrlf ? "\r\n" : "\n"}${margin}${step.repeat(piece.depth)}`,
  }));
}
