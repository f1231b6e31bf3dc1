import {
  type CstNode,
  CstParser,
  type DSLMethodOpts,
  type IOrAlt,
  type IToken,
  type OrMethodOpts,
  type ParserMethod,
  tokenMatcher,
  type TokenType,
} from "chevrotain";
import { endOf, PART, type RuleName, spanOf } from "../cst.js";
import { Gap, Gaps } from "../gaps.js";
import type { Scan } from "../lexer.js";
import { LimitError, MAX_NESTING, Problems } from "../problems.js";
import * as T from "../tokens.js";
import { OneTokenLookahead } from "./lookahead.js";

export type Production = ParserMethod<[], CstNode>;
/** The body of an `OPTION` or `MANY`. Those on hot paths are fields, so that they are made once. */
export type Body = (() => void) | DSLMethodOpts<void>;
export type Choice = OrMethodOpts<unknown>;

/** An error this few tokens after another is taken to follow from it. */
const QUIET_TOKENS = 3;
/** How far along a line recovery looks for a bracket. */
const SEARCHED_TOKENS = 40;
/** `CONSUME` to `CONSUME9` and their like take the numbers below this. */
const FIRST_FREE_OCCURRENCE = 10;
const OCCURRENCES = 240;

/**
 * What the rules of the grammar share: looking ahead, the limit on nesting, and error productions. With those, any
 * text parses and every node has all its parts. Chevrotain's automatic recovery is off, because it drops the rest of
 * a rule, such as the body of a function whose parameters are being typed, and knows nothing of lines.
 */
export abstract class Recognizer extends CstParser {
  /** What is left of the lexer's count, once recovery has made up braces. */
  protected unclosedBraces = 0;
  protected isInConditions = false;
  protected depth = 0;
  private gaps = new Gaps("", [], []);
  private problems = new Problems();
  /** The token at which the last error was found, or at which parsing went on after it. */
  private lastError: IToken | undefined = undefined;
  private recorded = 0;

  private readonly missing = this.RULE("missing", () => undefined);

  constructor(validate: boolean) {
    // The other token types matter only to validation.
    super([...T.allCategories, ...(validate ? T.vocabulary : [])], {
      lookaheadStrategy: new OneTokenLookahead(),
      skipValidations: !validate,
    });
  }

  protected run(root: () => CstNode, scan: Scan, problems: Problems): CstNode {
    this.input = scan.tokens;
    this.gaps = scan.gaps;
    this.unclosedBraces = scan.unclosedBraces;
    this.problems = problems;
    this.depth = 0;
    this.isInConditions = false;
    this.lastError = undefined;
    try {
      const cst = root();
      const [error] = this.errors;
      if (error !== undefined) throw new Error(`The grammar lacks an error production: ${error.message}`);
      return cst;
    } catch (error) {
      // The costliest nesting that is allowed takes over four fifths of Node's usual stack, and some systems give less.
      throw error instanceof RangeError ? new LimitError(spanOf(this.peek(0)), "stack") : error;
    } finally {
      this.input = [];
    }
  }

  /** A rule that counts towards the limit on nesting. */
  protected nestingRule(name: RuleName, body: () => void): Production {
    return this.RULE(name, () => {
      if (!this.mayNest()) throw new LimitError(spanOf(this.peek(0)), "nesting");
      this.depth++;
      body();
      this.depth--;
    });
  }

  /** The expression or type at the innermost level is not itself a level. */
  protected mayNest(): boolean {
    return this.depth <= MAX_NESTING;
  }

  /** The token so many places after the next one. */
  protected peek(distance: number): IToken {
    return this.LA(distance + 1);
  }

  /** This and the next two only look forward, and no further past the end than the lexer repeats `EOF`. */
  protected typeAt(distance: number): TokenType {
    return this.LA_FAST(distance + 1).tokenType;
  }

  protected gapAt(distance: number): Gap {
    return this.gaps.before(this.LA_FAST(distance + 1));
  }

  protected isAt(distance: number, type: TokenType): boolean {
    return tokenMatcher(this.LA_FAST(distance + 1), type);
  }

  /** `CONSUME` for a token that no decision has seen, and that the text may therefore lack. Says whether it is there. */
  protected expect(type: TokenType): boolean {
    if (this.RECORDING_PHASE) this.consume(this.newOccurrence(), type, PART);
    else if (this.typeAt(0) === type || this.isAt(0, type) || this.skipTo(type)) this.CONSUME(type, PART);
    else return (this.makeUp(type), false);
    return true;
  }

  /** `{`, any number of items, and `}`. */
  protected braced(item: Body): void {
    // If the `{` is missing and no `}` is to spare, the body has yet to be typed: it must not take its parent's `}`.
    if (!this.expect(T.OpenBrace)) {
      if (this.unclosedBraces >= 0) return this.addMissing();
      this.unclosedBraces++;
    }
    this.MANY(item);
    this.expect(T.CloseBrace);
  }

  /** The last alternative of a choice that the text may lack. */
  protected orMissing(what: string): IOrAlt<unknown> {
    return this.orElse(() => {
      this.reportMissing(what);
      this.addMissing();
    });
  }

  /** An empty alternative, which is taken when no other fits. */
  protected orElse(recover: () => unknown): IOrAlt<unknown> {
    return { ALT: () => this.ACTION(recover) };
  }

  /** The last alternative in a list. It reports a token, and skips the rest of its line with any block that opens there. */
  protected skipLine(type: TokenType, what: string): void {
    if (!this.RECORDING_PHASE) this.report(this.peek(0), expected(what, this.peek(0)));
    const first = this.consumePredicted(type);
    this.ACTION(() => {
      let depth = first.tokenType === T.OpenBrace ? 1 : 0;
      for (let next = this.typeAt(0); next !== T.EOF; next = this.SKIP_TOKEN().tokenType) {
        if (depth === 0 && (this.gapAt(0) === Gap.newline || next === T.CloseBrace)) break;
        if (next === T.OpenBrace) depth++;
        else if (next === T.CloseBrace) depth--;
      }
      this.problems.damage(first.startOffset, this.previousEnd());
      this.lastError = this.peek(0);
    });
  }

  /** An alternative for what the parser before 1.0 ignored: so many tokens, the first of this type. */
  protected tolerate(type: TokenType, count: number): void {
    const first = this.consumePredicted(type);
    this.ACTION(() => {
      this.skipTokens(count - 1);
      this.problems.tolerate(first.startOffset, this.previousEnd());
    });
  }

  /** Passes over one token that the parser before 1.0 ignored. It gets no place in the tree. */
  protected passOver(): void {
    this.problems.tolerate(this.peek(0).startOffset, endOf(this.peek(0)));
    this.SKIP_TOKEN();
  }

  /** `CONSUME` that also works for `Stray`. */
  private consumePredicted(type: TokenType): IToken {
    return this.consume(this.newOccurrence(), this.RECORDING_PHASE ? type : this.typeAt(0), PART);
  }

  /** Chevrotain wants a different number for each use of a token type in a rule. It matters only while recording. */
  private newOccurrence(): number {
    return this.RECORDING_PHASE ? FIRST_FREE_OCCURRENCE + (this.recorded++ % OCCURRENCES) : 0;
  }

  private skipTokens(count: number): void {
    for (let skipped = 0; skipped < count; skipped++) this.SKIP_TOKEN();
  }

  private previousEnd(): number {
    return this.peek(-1).tokenType === T.EOF ? 0 : endOf(this.peek(-1));
  }

  /** Skips to the wanted bracket, if it stands further along this line. */
  private skipTo(type: TokenType): boolean {
    const distance = this.distanceOnLine(type);
    if (distance === 0) return false;
    const first = this.peek(0);
    this.report(first, expected(type.LABEL ?? type.name, first));
    this.skipTokens(distance);
    this.lastError = this.peek(0);
    this.problems.damage(first.startOffset, this.lastError.startOffset);
    return true;
  }

  private distanceOnLine(type: TokenType): number {
    if (!BRACKETS_TO_SKIP_TO.has(type)) return 0;
    let depth = 0;
    for (let distance = 0; distance < SEARCHED_TOKENS && this.gapAt(distance) !== Gap.newline; distance++) {
      const tokenType = this.typeAt(distance);
      if (tokenType === type && depth <= 0) return distance;
      if (tokenType === T.OpenBrace || tokenType === T.CloseBrace) return 0;
      if (tokenType === T.OpenParen || tokenType === T.OpenBracket) depth++;
      else if (tokenType === T.CloseParen || tokenType === T.CloseBracket) depth--;
    }
    return 0;
  }

  private makeUp(type: TokenType): void {
    if (type === T.CloseParen && this.isInConditions && this.typeAt(0) === T.CloseBrace) {
      // `pre { f(a }` passed before 1.0.
      const end = this.previousEnd();
      this.problems.toleratedSyntax.push({ start: end, end, replacement: ")", hidCondition: true });
    } else {
      this.reportMissing(type.LABEL ?? type.name);
    }
    if (type === T.CloseBrace) this.unclosedBraces--;
    this.addMissing();
  }

  private addMissing(): void {
    Object.assign(this.SUBRULE(this.missing, PART), { location: { startOffset: this.previousEnd() } });
  }

  private reportMissing(what: string): void {
    // What is missing at the end of a line is reported there, not on the next line, which may be sound.
    const isAfterLine = this.gapAt(0) === Gap.newline && this.peek(-1).tokenType !== T.EOF;
    this.report(this.peek(isAfterLine ? -1 : 0), expected(what, this.peek(0)));
  }

  private report(place: IToken, message: string): void {
    const { start, end } = spanOf(place);
    let followsError = false;
    for (let back = 0; back < QUIET_TOKENS; back++) followsError ||= this.peek(-back) === this.lastError;
    if (followsError) this.problems.damage(start, end);
    else this.problems.report(start, end, message);
    this.lastError = this.peek(0);
  }
}

const BRACKETS_TO_SKIP_TO = new Set([T.CloseParen, T.CloseBracket, T.OpenBrace, T.CloseBrace]);

function expected(what: string, found: IToken): string {
  return `Expected ${what}, but found ${describe(found)}.`;
}

function describe(token: IToken): string {
  if (token.tokenType === T.EOF) return "the end of the code";
  if (token.tokenType === T.PlainString || token.tokenType === T.StringHead) return "a string";
  return token.image.length > 40 ? `\`${token.image.slice(0, 40)}…\`` : `\`${token.image}\``;
}
