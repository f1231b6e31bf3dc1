/** The lexer's patterns for strings, which must know whether a `)` closes a `\(`. */
import type { CustomPatternMatcherReturn, IToken } from "chevrotain";
import { readStringPiece } from "./strings.js";

/** How far the `)` of a `\(` is looked for. It keeps a file of unclosed ones linear. */
const SEARCHED_CHARACTERS = 2000;

const PIECE = /"(?:[^"\\\n]|\\.)*"|\/\/.*|[()"]/g;
const REST_OF_STRING = /(?:[^"\\\n]|\\[^(])*(?:"|\\\()/y;

/**
 * The offset of the `)` that closes an interpolation and lets its string go on, or `start` if there is none. Line
 * breaks may stand between the parentheses, so only this tells them from a string that is still being typed.
 */
function interpolationEnd(text: string, start: number): number {
  const rest = text.slice(start, start + SEARCHED_CHARACTERS);
  let depth = 1;
  for (const { 0: piece, index } of rest.matchAll(PIECE)) {
    if (piece === '"') break;
    if (piece === "(") depth++;
    if (piece !== ")" || --depth > 0) continue;
    REST_OF_STRING.lastIndex = index + 1;
    return REST_OF_STRING.test(rest) ? start + index : start;
  }
  return start;
}

/** The interpolations that are open at the place that the lexer has reached. */
class OpenInterpolations {
  /** For each, how many parentheses are open inside it. */
  private readonly parentheses: number[] = [];
  private tokensSeen = 0;
  /** The end of the line on which the outermost should close. One that does not is given up there. */
  private lineEnd = -1;

  constructor(
    private readonly text: string,
    private readonly tokens: readonly IToken[],
  ) {}

  /** Opens one whose code begins at `start`, and says whether it is inside another. */
  open(start: number): boolean {
    this.advanceTo(start);
    if (this.parentheses.push(0) > 1) return true;
    const end = interpolationEnd(this.text, start);
    if (end > this.lineEnd) this.lineEnd = this.text.indexOf("\n", end);
    if (this.lineEnd < 0) this.lineEnd = this.text.length;
    return false;
  }

  isClosedAt(offset: number): boolean {
    this.advanceTo(offset);
    return this.parentheses.at(-1) === 0;
  }

  close(): void {
    this.parentheses.pop();
  }

  private advanceTo(offset: number): void {
    const { parentheses, tokens } = this;
    if (offset > this.lineEnd) parentheses.length = 0;
    for (; parentheses.length > 0 && this.tokensSeen < tokens.length; this.tokensSeen++) {
      const { image, tokenType } = tokens[this.tokensSeen] as IToken;
      const change = image === "(" ? 1 : tokenType.name === "CloseParen" ? -1 : 0;
      parentheses.push((parentheses.pop() ?? 0) + change);
    }
    this.tokensSeen = tokens.length;
  }
}

/** Chevrotain hands each pattern the list of tokens so far, which stands for the run of the lexer. */
const openByRun = new WeakMap<readonly IToken[], OpenInterpolations>();

type Match = CustomPatternMatcherReturn | null;

function matchClosedPiece(text: string, start: number): Match {
  const { end, isInterrupted } = readStringPiece(text, start);
  return isInterrupted ? null : [text.slice(start, end)];
}

/** The payload is `true` if the piece's `\(` is inside another. */
function matchInterruptedPiece(text: string, start: number, tokens: IToken[]): Match {
  const { end, isInterrupted } = readStringPiece(text, start);
  if (!isInterrupted) return null;
  const open = openByRun.get(tokens) ?? new OpenInterpolations(text, tokens);
  openByRun.set(tokens, open);
  const match: Match = [text.slice(start, end)];
  if (open.open(end)) match.payload = true;
  return match;
}

/** `"…"` */
export function matchPlainString(text: string, start: number): Match {
  return text[start] === '"' ? matchClosedPiece(text, start) : null;
}

/** `"…\(` */
export function matchStringHead(text: string, start: number, tokens: IToken[]): Match {
  return text[start] === '"' ? matchInterruptedPiece(text, start, tokens) : null;
}

/** `)…\(` */
export function matchStringMiddle(text: string, start: number, tokens: IToken[]): Match {
  const open = text[start] === ")" ? openByRun.get(tokens) : undefined;
  if (!open?.isClosedAt(start) || !readStringPiece(text, start).isInterrupted) return null;
  open.close();
  return matchInterruptedPiece(text, start, tokens);
}

/** `)…"` */
export function matchStringTail(text: string, start: number, tokens: IToken[]): Match {
  const open = text[start] === ")" ? openByRun.get(tokens) : undefined;
  const match = open?.isClosedAt(start) ? matchClosedPiece(text, start) : null;
  if (match !== null) open?.close();
  return match;
}
