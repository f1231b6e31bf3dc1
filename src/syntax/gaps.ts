import type { IToken } from "chevrotain";

/** What stands between a token and the one before it. A comment is a space. */
export const Gap = { none: 0, space: 1, newline: 2 } as const;
export type Gap = (typeof Gap)[keyof typeof Gap];

/** The gap before each token of a text. Cadence tells `T{I}` from `T {`, and a call from a line that begins with `(`. */
export class Gaps {
  /** By the offset of the token. */
  private readonly gaps: Uint8Array;

  /** A template's directive counts as a line break, and so do the start and the end of the text. */
  constructor(text: string, tokens: readonly IToken[], directives: readonly IToken[]) {
    const gaps = (this.gaps = new Uint8Array(text.length + 1));
    let previousEnd = 0;
    let nextBreak = -1;
    let directive = 0;
    for (let index = 0; index < tokens.length; index++) {
      const { startOffset, image } = tokens[index] as IToken;
      if (nextBreak < startOffset) {
        gaps[startOffset] = Gap.newline;
        nextBreak = text.indexOf("\n", startOffset);
        if (nextBreak < 0) nextBreak = text.length;
      } else if (startOffset > previousEnd && !trimsSpace(tokens, index)) {
        gaps[startOffset] = Gap.space;
      }
      for (
        ;
        directive < directives.length && (directives[directive] as IToken).startOffset < startOffset;
        directive++
      ) {
        gaps[startOffset] = Gap.newline;
      }
      previousEnd = startOffset + image.length;
    }
    gaps[text.length] = Gap.newline;
  }

  before(token: IToken): Gap {
    return this.gaps[token.startOffset] as Gap;
  }
}

/** `T{ {{~ name}}}` is how a template writes `T{I}` when `I` is a marker. */
function trimsSpace(tokens: readonly IToken[], index: number): boolean {
  const { image } = tokens[index] as IToken;
  return image.charCodeAt(0) === OPEN_BRACE && /^\{\{[~-]/.test(image) && tokens[index - 1]?.image === "{";
}

const OPEN_BRACE = 123;
