import type { TokenType } from "chevrotain";
import { type Cst, createCst, Gap } from "./cst.js";
import { interpolationEnd } from "./interpolations.js";
import { directiveEnd, markedWordEnd, markerEnd } from "./placeholders.js";
import { LimitError, MAX_TOKENS, type Problems } from "./problems.js";
import * as T from "./tokens.js";
import type { Span } from "./tree.js";
import { markCallAngles } from "./type-arguments.js";
import { type Word, wordAt } from "./words.js";

export interface Scan {
  /** Ends with an `EOF` token. */
  readonly tokens: readonly Cst[];
  readonly comments: readonly Span[];
  readonly placeholders: readonly Span[];
  /** Whether there is a `{{#if x}}` or its like. */
  readonly hasDirectives: boolean;
  /** How many more `{` there are than `}`. It tells recovery which way to guess. */
  readonly unclosedBraces: number;
}

const TAB = 9;
const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const BANG = 33;
const QUOTE = 34;
const DOLLAR = 36;
const PERCENT = 37;
const STAR = 42;
const DOT = 46;
const SLASH = 47;
const ZERO = 48;
const NINE = 57;
const GREATER = 62;
const QUESTION = 63;
const BACKSLASH = 92;
const OPEN_BRACE = 123;

const WORD_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

interface Punctuation extends Word {
  /** Character codes; 0 where the text has ended. */
  readonly second: number;
  readonly third: number;
  /** The next to try that has the same first character. */
  readonly shorter: Punctuation | undefined;
}

/** By first character, the longest. */
const SYMBOLS = new Array<Punctuation | undefined>(128).fill(undefined);
for (const [text, type] of [...T.punctuation].sort(([a], [b]) => a.length - b.length)) {
  const first = text.charCodeAt(0);
  SYMBOLS[first] = {
    text,
    type,
    second: text.charCodeAt(1) | 0,
    third: text.charCodeAt(2) | 0,
    shorter: SYMBOLS[first],
  };
}

const INTEGER = /^(?:\d[\d_]*|0x(?!_)[\da-fA-F_]+|0b(?!_)[01_]+|0o(?!_)[0-7_]+)(?<!_)$/;
const FIXED_POINT = /^\d[\d_]*\.[\d_]+$/;
const ESCAPE = /\\(?:[0\\tnr"']|u\{[\da-fA-F]{0,8}\})/y;
const COMMENT_MARK = /\/\*|\*\//g;

/** Splits Cadence of any age into tokens. It is written by hand because Chevrotain's lexer is several times slower. */
export function scan(text: string, problems: Problems): Scan {
  return new Scanner(text, problems).run();
}

class Scanner {
  private readonly tokens: Cst[] = [];
  private readonly comments: Span[] = [];
  private readonly placeholders: Span[] = [];
  /** The indexes of the `<` tokens. */
  private readonly angles: number[] = [];
  /** For each `\(` that is open, the number of parentheses that were open before it. */
  private readonly interpolations: number[] = [];
  /** Where the last `\(` is closed. One that never is ends with its line. */
  private interpolationEnd = 0;
  private openParens = 0;
  private unclosedBraces = 0;
  private hasDirectives = false;
  private gap: Gap = Gap.newline;
  private readonly codes: Uint16Array;

  constructor(
    private readonly text: string,
    private readonly problems: Problems,
  ) {
    this.codes = codesOf(text);
  }

  run(): Scan {
    const { text, codes, tokens, comments, placeholders } = this;
    let count = 0;
    let at = 0;
    while (at < text.length) {
      const code = codes[at] as number;
      if (code === SPACE || code === TAB || code === RETURN) {
        if (this.gap === Gap.none) this.gap = Gap.space;
        do at++;
        while (codes[at] === code);
      } else if (code === LINE_FEED) {
        this.gap = Gap.newline;
        if (this.interpolations.length > 0 && at >= this.interpolationEnd) this.interpolations.length = 0;
        at++;
      } else if (++count > MAX_TOKENS) {
        throw new LimitError({ start: 0, end: 0 }, "tokens");
      } else if (isWordCharacter(code)) {
        at = isDigit(code) ? this.number(at) : this.word(at);
      } else {
        at = this.other(at, code);
      }
    }
    tokens.push(createCst(T.EOF, "", at, at, Gap.newline));
    markCallAngles(tokens, this.angles);
    return { tokens, comments, placeholders, hasDirectives: this.hasDirectives, unclosedBraces: this.unclosedBraces };
  }

  /** Like the other methods that read something, returns the offset after it. */
  private add(type: TokenType, image: string, start: number): number {
    const end = start + image.length;
    this.tokens.push(createCst(type, image, start, end, this.gap));
    this.gap = Gap.none;
    return end;
  }

  private codeAt(offset: number): number {
    return this.codes[offset] as number;
  }

  private other(start: number, code: number): number {
    const next = this.codeAt(start + 1);
    if (code === QUOTE) return this.string(start, T.PlainString, T.StringHead);
    if (code === SLASH && next === SLASH) return this.lineComment(start);
    if (code === SLASH && next === STAR) return this.blockComment(start);
    if (code === DOLLAR || (code === OPEN_BRACE && next === OPEN_BRACE)) {
      const end = this.template(start);
      if (end > start) return end;
    }
    let symbol = SYMBOLS[code];
    while (symbol !== undefined && symbol.second !== 0 && !this.goesOn(symbol, start)) symbol = symbol.shorter;
    return symbol === undefined ? this.unknown(start) : this.symbol(symbol.type, symbol.text, start);
  }

  private goesOn({ second, third }: Punctuation, start: number): boolean {
    return second === this.codeAt(start + 1) && (third === 0 || third === this.codeAt(start + 2));
  }

  private symbol(type: TokenType, image: string, start: number): number {
    if (type === T.OpenParen) {
      this.openParens++;
    } else if (type === T.CloseParen) {
      if (this.interpolations.length > 0 && this.interpolations.at(-1) === this.openParens) {
        this.interpolations.pop();
        return this.string(start, T.StringTail, T.StringMiddle);
      }
      this.openParens--;
    } else if (type === T.OpenBrace) {
      this.unclosedBraces++;
    } else if (type === T.CloseBrace) {
      this.unclosedBraces--;
    } else if (type === T.Less) {
      this.angles.push(this.tokens.length);
    } else if (type === T.Greater && this.gap === Gap.none && this.text.charCodeAt(start - 1) === GREATER) {
      return this.add(T.SecondGreater, image, start);
    }
    return this.add(type, image, start);
  }

  private word(start: number): number {
    const { codes } = this;
    let end = start;
    let hash = 0;
    let code = codes[end] as number;
    while (isWordCharacter(code)) {
      hash = (Math.imul(hash, 31) + code) | 0;
      code = codes[++end] as number;
    }
    if (code === DOLLAR || (code === OPEN_BRACE && this.codeAt(end + 1) === OPEN_BRACE)) {
      const markedEnd = markedWordEnd(this.text, end);
      if (markedEnd > end) return this.placeholder(start, markedEnd);
    }
    const { text, type } = wordAt(this.text, codes, start, end, hash);
    if (type === T.As && code === QUESTION) return this.add(T.FailableAs, "as?", start);
    if (type === T.As && code === BANG) return this.add(T.ForceAs, "as!", start);
    return type === T.Placeholder ? this.placeholder(start, end) : this.add(type, text, start);
  }

  private number(start: number): number {
    let end = start;
    while (isWordCharacter(this.codeAt(end))) end++;
    const hasFraction = this.codeAt(end) === DOT && !this.text.startsWith("0x", start);
    if (hasFraction)
      do end++;
      while (isWordCharacter(this.codeAt(end)));
    const next = this.codeAt(end);
    const markedEnd = next === DOLLAR || next === OPEN_BRACE || next === PERCENT ? markedWordEnd(this.text, end) : end;
    if (markedEnd > end) return this.placeholder(start, markedEnd);
    const image = this.text.slice(start, end);
    if (!(hasFraction ? FIXED_POINT : INTEGER).test(image)) {
      if (image.startsWith("0x")) return this.placeholder(start, end);
      this.problems.report(start, end, "This is not a valid number.");
    }
    return this.add(hasFraction ? T.FixedPoint : T.Integer, image, start);
  }

  private placeholder(start: number, end: number): number {
    this.placeholders.push({ start, end });
    return this.add(T.Placeholder, this.text.slice(start, end), start);
  }

  private template(start: number): number {
    const wordEnd = markedWordEnd(this.text, start);
    if (wordEnd > start) {
      // A marker that trims the space before it is how `T{I}` is written when `I` is a marker.
      if (
        this.gap === Gap.space &&
        /^\{\{[~-]/.test(this.text.slice(start, start + 3)) &&
        this.tokens.at(-1)?.tokenType === T.OpenBrace
      )
        this.gap = Gap.none;
      return this.placeholder(start, wordEnd);
    }
    const end = directiveEnd(this.text, start);
    if (end > start) {
      this.placeholders.push({ start, end });
      this.hasDirectives = true;
      this.gap = Gap.newline;
    }
    return end;
  }

  /** Reads from a quote, or the `)` of an interpolation, to the next quote or `\(`. */
  private string(start: number, closed: TokenType, interrupted: TokenType): number {
    const { text } = this;
    let at = start + 1;
    while (at < text.length) {
      const code = this.codeAt(at);
      if (code === QUOTE) return this.add(closed, text.slice(start, at + 1), start);
      if (code === LINE_FEED) break;
      if (code === BACKSLASH && text[at + 1] === "(") {
        this.openInterpolation(at);
        return this.add(interrupted, text.slice(start, at + 2), start);
      }
      if (code === BACKSLASH) at = this.escape(at);
      else if (code === DOLLAR || code === OPEN_BRACE) at = this.markerInString(at);
      else at++;
    }
    if (text.charCodeAt(at - 1) === RETURN) at--;
    this.problems.report(start, at, 'Expected `"` to close this string before the end of the line.');
    return this.add(closed, text.slice(start, at), start);
  }

  private openInterpolation(start: number): void {
    if (this.interpolations.length > 0)
      this.problems.report(start, start + 2, "A string inside `\\(…)` cannot have a `\\(…)` of its own.");
    else this.interpolationEnd = interpolationEnd(this.text, start + 2);
    this.interpolations.push(this.openParens);
  }

  private escape(start: number): number {
    ESCAPE.lastIndex = start;
    if (ESCAPE.test(this.text)) return ESCAPE.lastIndex;
    const message = "Expected one of `0`, `\\`, `t`, `n`, `r`, `\"`, `'`, `u{…}` or `(` after the backslash.";
    if (this.codeAt(start + 1) !== DOLLAR) this.problems.report(start, start + 1, message);
    return start + 1;
  }

  private markerInString(start: number): number {
    const end = this.text.startsWith("$_", start) ? start + 2 : markerEnd(this.text, start);
    // `$_` masks a short hole of a host, but a lone `$` is money; and with a quote inside, the braces may belong to two strings.
    if (end <= start + 1 || this.text.slice(start, end).includes('"')) return start + 1;
    this.placeholders.push({ start, end });
    return end;
  }

  private lineComment(start: number): number {
    let end = this.text.indexOf("\n", start);
    if (end < 0) end = this.text.length;
    return this.comment(start, this.text.charCodeAt(end - 1) === RETURN ? end - 1 : end);
  }

  private blockComment(start: number): number {
    let depth = 1;
    COMMENT_MARK.lastIndex = start + 2;
    while (depth > 0 && COMMENT_MARK.test(this.text)) {
      depth += this.text.charCodeAt(COMMENT_MARK.lastIndex - 1) === STAR ? 1 : -1;
    }
    const end = depth > 0 ? this.text.length : COMMENT_MARK.lastIndex;
    if (depth > 0) this.problems.report(start, start + 2, "Expected `*/` to close this comment. Comments nest.");
    if (this.gap !== Gap.newline && this.text.slice(start, end).includes("\n")) this.gap = Gap.newline;
    return this.comment(start, end);
  }

  private comment(start: number, end: number): number {
    this.comments.push({ start, end });
    if (this.gap === Gap.none) this.gap = Gap.space;
    return end;
  }

  private unknown(start: number): number {
    const code = this.text.codePointAt(start) ?? 0;
    let end = start + 1;
    while (this.codeAt(end) > 127) end++;
    const isVisible = code > SPACE && code < 127 && code !== "`".charCodeAt(0);
    const character = isVisible ? `\`${this.text[start]}\`` : `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
    this.problems.report(start, end, `The character ${character} may stand only in a string or a comment.`);
    if (this.gap === Gap.none) this.gap = Gap.space;
    return end;
  }
}

const isBigEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;
const sharedCodes = new Uint16Array(1 << 16);

/** The text's code units and then zeros, so that a look ahead needs no test. An array reads faster than a string. */
function codesOf(text: string): Uint16Array {
  const codes = text.length + 2 <= sharedCodes.length ? sharedCodes : new Uint16Array(text.length + 2);
  const bytes = Buffer.from(codes.buffer);
  const written = bytes.write(text, "utf16le");
  if (isBigEndian) bytes.subarray(0, written).swap16();
  codes[text.length] = codes[text.length + 1] = 0;
  return codes;
}

function isWordCharacter(code: number): boolean {
  return code < 128 && WORD_CHARACTERS[code] === 1;
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}
