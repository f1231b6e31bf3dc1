import { createToken, type ILexingResult, type IToken, Lexer, type TokenType } from "chevrotain";
import { blockCommentEnd } from "./comments.js";
import { endOf, endOfText, spanOf } from "./cst.js";
import { Gaps } from "./gaps.js";
import { LimitError, MAX_TOKENS, type Problems } from "./problems.js";
import { readStringPiece, type StringNotes } from "./strings.js";
import * as T from "./tokens.js";
import type { Span } from "./tree.js";
import { markCallAngles } from "./type-arguments.js";
import { isValidNumber } from "./words.js";

export interface Scan {
  /** Ends with `EOF`, repeated as far as the grammar looks ahead. */
  readonly tokens: IToken[];
  readonly gaps: Gaps;
  readonly comments: readonly Span[];
  readonly placeholders: readonly Span[];
  /** Whether there is a `{{#if x}}` or its like. */
  readonly hasDirectives: boolean;
  /** How many more `{` there are than `}`. It tells recovery which way to guess. */
  readonly unclosedBraces: number;
}

const END_TOKENS = 8;

/** Validation slows the start, so only the tests ask for it. */
export function createLexer(first: readonly TokenType[] = [], validate = false): Lexer {
  const settings = { positionTracking: "onlyOffset", ensureOptimizations: true, skipValidations: !validate } as const;
  return new Lexer([...first, ...T.vocabulary], settings);
}

let lexer: Lexer | undefined;
let countingLexer: Lexer | undefined;

/** Splits Cadence of any age into tokens, and reports those that are malformed. */
export function scan(text: string, problems: Problems): Scan {
  const { tokens, groups } = tokenize(text);
  const { comments = [], directives = [], unknown = [] } = groups;
  const gaps = new Gaps(text, tokens, directives);
  const placeholders = directives.map(spanOf);
  const { angles, unclosedBraces } = survey(text, tokens, { problems, placeholders });
  if (directives.length > 0) placeholders.sort((a, b) => a.start - b.start);
  for (const token of unknown) reportUnknown(token, problems);
  checkLastComment(comments.at(-1), problems);
  tokens.push(...new Array<IToken>(END_TOKENS).fill(endOfText(text.length)));
  markCallAngles(tokens, angles, gaps);
  return {
    tokens,
    gaps,
    comments: comments.map(spanOf),
    placeholders,
    hasDirectives: directives.length > 0,
    unclosedBraces,
  };
}

function tokenize(text: string): ILexingResult {
  if (text.length <= MAX_TOKENS) return (lexer ??= createLexer()).tokenize(text);
  const result = (countingLexer ??= createLexer([tokenCounter()])).tokenize(text);
  checkCount(result.tokens, result.groups);
  return result;
}

/** Matches nothing, but stops the lexer before a long text fills the memory with tokens. */
function tokenCounter(): TokenType {
  return createToken({
    name: "TokenCounter",
    pattern: (_text, _offset, tokens, groups) => (checkCount(tokens, groups), null),
    start_chars_hint: Array.from({ length: 128 }, (_, code) => code),
    line_breaks: false,
  });
}

function checkCount(tokens: readonly IToken[], { comments, directives, unknown }: ILexingResult["groups"]): void {
  const count = tokens.length + (comments?.length ?? 0) + (directives?.length ?? 0) + (unknown?.length ?? 0);
  if (count > MAX_TOKENS) throw new LimitError({ start: 0, end: 0 }, "tokens");
}

/** Checks the literals, and notes the placeholders, the index of each `<` and the balance of the braces. */
function survey(
  text: string,
  tokens: readonly IToken[],
  notes: StringNotes,
): { angles: number[]; unclosedBraces: number } {
  const angles: number[] = [];
  let unclosedBraces = 0;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index] as IToken;
    const type = token.tokenType;
    if (type === T.Identifier) continue;
    if (type === T.OpenBrace) unclosedBraces++;
    else if (type === T.CloseBrace) unclosedBraces--;
    else if (type === T.Less) angles.push(index);
    else if (type === T.Placeholder) notes.placeholders.push(spanOf(token));
    else if (type === T.Integer || type === T.FixedPoint) checkNumber(token, notes.problems);
    else if (isStringPiece(type)) checkString(text, token, notes);
  }
  return { angles, unclosedBraces };
}

function isStringPiece(type: TokenType): boolean {
  return type === T.PlainString || type === T.StringHead || type === T.StringMiddle || type === T.StringTail;
}

function checkNumber(token: IToken, problems: Problems): void {
  if (!isValidNumber(token.image)) problems.report(token.startOffset, endOf(token), "This is not a valid number.");
}

function checkString(text: string, token: IToken, notes: StringNotes): void {
  const { end } = readStringPiece(text, token.startOffset, notes);
  const isNested = token.payload === true;
  if (isNested) notes.problems.report(end - 2, end, "A string inside `\\(…)` cannot have a `\\(…)` of its own.");
}

/** A comment that is not closed takes the rest of the text. */
function checkLastComment(comment: IToken | undefined, problems: Problems): void {
  if (!comment?.image.startsWith("/*") || blockCommentEnd(comment.image, 0) !== undefined) return;
  problems.report(comment.startOffset, comment.startOffset + 2, "Expected `*/` to close this comment. Comments nest.");
}

function reportUnknown(token: IToken, problems: Problems): void {
  const first = token.image.charAt(0);
  const code = (token.image.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const character = first > " " && first <= "~" && first !== "`" ? `\`${first}\`` : `U+${code}`;
  problems.report(
    token.startOffset,
    endOf(token),
    `The character ${character} may stand only in a string or a comment.`,
  );
}
