/** Chooses where one long line is broken. */
import { isWithin } from "../../syntax/spans.js";
import type { Span } from "../../syntax/tree.js";
import type { BreakGroup } from "./breaks.js";

/** A stretch of the line that will have a line of its own, indented by `depth` more levels. */
export interface Piece extends Span {
  readonly depth: number;
}

export interface Ruler {
  /** By how many columns a piece is too long. */
  excessOf(piece: Piece): number;
  /** Where the spaces before an offset begin, or undefined if no line may start at it. */
  gapBefore(offset: number): number | undefined;
}

interface Layout {
  readonly pieces: readonly Piece[];
  readonly cost: number;
}

/** How ugly it is to break a group, and to break inside one that stays whole, for each of its first items. */
const COSTS = {
  clause: { broken: 1, skipped: 4 },
  list: { broken: 2, skipped: 2 },
  awkward: { broken: 5, skipped: 0 },
} as const;
const COST_OF_A_LINE = 0.5;
const COST_OF_A_LONG_LINE = 100;
/** After this many tries on one line, the first group that can be broken is taken. */
const MAX_TRIES = 400;

/** `groups` are the outermost first. What cannot be broken, such as a string, stays long. */
export function split(line: Piece, all: readonly BreakGroup[], ruler: Ruler): readonly Piece[] {
  let tries = 0;
  const layOut = (piece: Piece, candidates: readonly BreakGroup[]): Layout => {
    const excess = ruler.excessOf(piece);
    if (excess <= 0) return { pieces: [piece], cost: 0 };
    let best: Layout = { pieces: [piece], cost: COST_OF_A_LONG_LINE + excess };
    const groups = candidates.filter(({ starts }) => starts.some((at) => piece.start < at && at < piece.end));
    for (const group of groups) {
      const pieces = piecesOf(piece, group, ruler);
      if (pieces.length === 1) continue;
      // A group around this one cannot be broken afterwards, as that would move these pieces to the right.
      const outer = groups.filter((other) => other !== group && isWithin(group, other));
      const others = groups.filter((other) => !isWithin(group, other));
      const layouts = pieces.map((it) => layOut(it, others));
      const costs = [
        costOfBreaking(group, piece) + COST_OF_A_LINE * (pieces.length - 1),
        ...outer.map(({ kind, starts }) => COSTS[kind].skipped * Math.min(starts.length, 3)),
        ...layouts.map(({ cost }) => cost),
      ];
      const cost = costs.reduce((a, b) => a + b);
      if (cost < best.cost) best = { pieces: layouts.flatMap((it) => it.pieces), cost };
      if (++tries > MAX_TRIES) break;
    }
    return best;
  };
  return layOut(line, all).pieces;
}

function costOfBreaking({ kind, start, end, close }: BreakGroup, piece: Piece): number {
  // The later lines of `f(a, fun() {…` would keep their indentation.
  const isLeftOpen = close !== undefined && start >= piece.start && end > piece.end;
  return isLeftOpen ? 2 * COSTS.awkward.broken : COSTS[kind].broken;
}

function piecesOf(whole: Piece, { starts, close }: BreakGroup, ruler: Ruler): Piece[] {
  if (starts.length === 0) return [whole];
  // A line that starts with one of the group's items is indented already.
  const inner = starts.includes(whole.start) ? whole.depth : whole.depth + 1;
  const isOpenedHere = (starts[0] ?? 0) > whole.start;
  const breaks = starts.map((start) => ({ start, depth: inner }));
  if (close !== undefined && isOpenedHere) breaks.push({ start: close, depth: whole.depth });
  const pieces: Piece[] = [];
  let rest = whole;
  for (const { start, depth } of breaks) {
    const end = start > rest.start && start < rest.end ? ruler.gapBefore(start) : undefined;
    if (end === undefined) continue;
    pieces.push({ ...rest, end });
    rest = { start, end: whole.end, depth };
  }
  return [...pieces, rest];
}
