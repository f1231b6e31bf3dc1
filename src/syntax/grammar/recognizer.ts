import {
  type CstNode,
  CstParser,
  type DSLMethodOpts,
  type IOrAlt,
  type ManySepMethodOpts,
  type OrMethodOpts,
  type ParserMethod,
  type TokenType,
} from "chevrotain";
import { type Cst, createCst, END, Gap, is } from "../cst.js";
import { expected, LimitError, MAX_NESTING, Problems } from "../problems.js";
import type { Scan } from "../scanner.js";
import * as T from "../tokens.js";
import { type Decisions, DecisionTables } from "./decisions.js";
import { missing, type RuleType } from "./rules.js";

export type Production = ParserMethod<[], CstNode>;
/** The body of an `OPTION` or `MANY`. Those on hot paths are fields, so that they are made once. */
export type Body = (() => void) | DSLMethodOpts<void>;
/** `ERR_MSG` names what was expected. */
export type Choice = OrMethodOpts<unknown>;

interface Definition {
  readonly type: RuleType;
  readonly body: () => void;
  decisions: Decisions | undefined;
}

/** An error this few tokens after another is taken to follow from it. */
const QUIET_TOKENS = 3;
/** How far along a line recovery looks for a bracket. */
const SEARCHED_TOKENS = 40;

/**
 * Chevrotain records and validates the grammar; this class replaces the internal methods that run it. They build the
 * linked tree of cst.ts, and never throw on bad input: what is missing is reported and made up, so that every node has
 * all its children.
 */
export abstract class Recognizer extends CstParser {
  /** The next token. */
  protected token = END;
  /** What is left of the scanner's count, once recovery has made up braces. */
  protected unclosedBraces = 0;
  protected isInConditions = false;
  private tokens: readonly Cst[] = [];
  private index = 0;
  private lastError = 0;
  private problems = new Problems();
  /** The last child so far of the node being built, or that node itself while it has none. */
  private last = END;
  protected depth = 0;
  private decisions: Decisions = { options: [], repetitions: [], alternations: [] };
  private readonly tables = new DecisionTables(T.tokenTypeCount);

  constructor(validate: boolean) {
    // The vocabulary is empty because the token types are complete as they are.
    super({}, { maxLookahead: 1, skipValidations: !validate });
  }

  protected run(root: Production, scan: Scan, problems: Problems): Cst {
    this.tokens = scan.tokens;
    this.unclosedBraces = scan.unclosedBraces;
    this.problems = problems;
    this.index = this.depth = 0;
    this.isInConditions = false;
    this.lastError = -QUIET_TOKENS;
    this.token = this.peek(0);
    const holder = (this.last = createCst(missing, "", 0, 0, Gap.none));
    try {
      this.SUBRULE(root);
      return holder.next;
    } finally {
      this.tokens = [];
      this.token = this.last = END;
    }
  }

  protected rule(type: RuleType, body: () => void): Production {
    const definition: Definition = { type, body, decisions: undefined };
    return Object.assign(this.RULE(type.name, body), { definition });
  }

  /** The token so many places after the next one. */
  protected peek(distance: number): Cst {
    return this.tokens[this.index + distance] ?? END;
  }

  protected isAt(distance: number, type: TokenType): boolean {
    return is(this.peek(distance), type);
  }

  /** Reports the token just consumed, and skips the rest of its line with any block that opens there. */
  protected skipLine(what: string): void {
    const first = this.peek(-1);
    this.report(first, expected(what, first), this.index - 1);
    let depth = first.tokenType === T.OpenBrace ? 1 : 0;
    for (let token = this.token; token.tokenType !== T.EOF; token = this.token) {
      if (depth === 0 && (token.gap === Gap.newline || token.tokenType === T.CloseBrace)) break;
      if (token.tokenType === T.OpenBrace) depth++;
      else if (token.tokenType === T.CloseBrace) depth--;
      this.token = this.tokens[++this.index] ?? END;
    }
    this.last.end = this.peek(-1).end;
    this.problems.damage(first.start, this.last.end);
    this.lastError = this.index;
  }

  /** Passes over tokens that the parser before 1.0 ignored. They get no place in the tree. */
  protected passOver(count: number): void {
    this.problems.slip(this.token.start, this.peek(count - 1).end);
    this.token = this.peek(count);
    this.index += count;
  }

  protected preComputeLookaheadFunctions(): void {
    // Each rule's tables are derived when it is first used.
  }

  protected subruleInternal({ definition }: { readonly definition: Definition }): void {
    const { type } = definition;
    // The expression or type at the innermost level is not itself a level.
    if (type.nests && this.depth++ > MAX_NESTING) throw new LimitError(this.token, "nesting");
    const outerDecisions = this.decisions;
    const previous = this.last;
    const node = createCst(type, "", previous.end, previous.end, this.token.gap);
    this.decisions = definition.decisions ?? this.decide(definition);
    this.last = node;
    definition.body();
    if (this.last !== node) {
      node.first = node.next;
      node.next = END;
      node.start = node.first.start;
      node.end = this.last.end;
    }
    this.last = previous.next = node;
    this.decisions = outerDecisions;
    if (type.nests) this.depth--;
  }

  protected consumeInternal(type: TokenType): void {
    if (is(this.token, type)) this.take();
    else this.recover(type);
  }

  protected optionInternal(body: Body, occurrence: number): void {
    if (this.decisions.options[occurrence]?.[this.token.tokenType.tokenTypeIdx ?? 0] !== true) return;
    if (typeof body === "function") body();
    else if (body.GATE?.() !== false) body.DEF();
  }

  protected manyInternal(occurrence: number, body: Body): void {
    const first = this.decisions.repetitions[occurrence];
    while (first?.[this.token.tokenType.tokenTypeIdx ?? 0] === true) {
      const before = this.token;
      if (typeof body === "function") body();
      else if (body.GATE?.() !== false) body.DEF();
      if (this.token === before) return;
    }
  }

  protected atLeastOneSepFirstInternal(_occurrence: number, list: ManySepMethodOpts<void>): void {
    for (list.DEF(); is(this.token, list.SEP); list.DEF()) this.take();
  }

  /** Takes the first alternative that can begin with the next token and whose gate is open. */
  protected orInternal(choice: Choice, occurrence: number): void {
    let candidates = this.decisions.alternations[occurrence]?.[this.token.tokenType.tokenTypeIdx ?? 0] ?? 0;
    for (; candidates !== 0; candidates &= candidates - 1) {
      const alternative = choice.DEF[31 - Math.clz32(candidates & -candidates)] as IOrAlt<unknown>;
      if (alternative.GATE?.() !== false) return void alternative.ALT();
    }
    this.makeUp(missing, choice.ERR_MSG ?? "something else");
  }

  private decide(definition: Definition): Decisions {
    const rule = this.getGAstProductions()[definition.type.name];
    if (rule === undefined) throw new Error(`The rule ${definition.type.name} was not recorded`);
    return (definition.decisions = this.tables.of(rule));
  }

  private take(): void {
    this.last = this.last.next = this.token;
    this.token = this.tokens[++this.index] ?? END;
  }

  private recover(type: TokenType): void {
    if (type === T.CloseParen && this.isInConditions && this.token.tokenType === T.CloseBrace) {
      const { end } = this.last;
      this.problems.slips.push({ start: end, end, replacement: ")", hidCondition: true });
      return this.insert(type);
    }
    const what = type.LABEL ?? type.name;
    const distance = this.distanceOnLine(type);
    if (distance > 0) {
      this.report(this.token, expected(what, this.token), this.index);
      this.problems.damage(this.token.start, this.peek(distance).start);
      this.token = this.peek(distance);
      this.lastError = this.index += distance;
      return this.take();
    }
    this.makeUp(type, what);
    if (type === T.CloseBrace) this.unclosedBraces--;
    if (type === T.OpenBrace && this.unclosedBraces++ >= 0) {
      // No `}` is to spare, so the body has yet to be typed: it must not take the one that closes its parent.
      this.unclosedBraces--;
      this.token = createCst(T.CloseBrace, "", this.last.end, this.last.end, Gap.none);
      this.index--;
    }
  }

  /** How far along this line the wanted bracket is; 0 if it is not there. */
  private distanceOnLine(type: TokenType): number {
    if (type !== T.CloseParen && type !== T.CloseBracket && type !== T.OpenBrace && type !== T.CloseBrace) return 0;
    let depth = 0;
    for (let distance = 0; distance < SEARCHED_TOKENS; distance++) {
      const { tokenType, gap } = this.peek(distance);
      if (gap === Gap.newline) return 0;
      if (tokenType === type && depth <= 0) return distance;
      if (tokenType === T.OpenBrace || tokenType === T.CloseBrace) return 0;
      if (tokenType === T.OpenParen || tokenType === T.OpenBracket) depth++;
      else if (tokenType === T.CloseParen || tokenType === T.CloseBracket) depth--;
    }
    return 0;
  }

  private makeUp(type: TokenType, what: string): void {
    // What is missing at the end of a line is reported there, not on the next line, which may be sound.
    const place = this.token.gap === Gap.newline && this.index > 0 ? this.peek(-1) : this.token;
    this.report(place, expected(what, this.token), this.index);
    this.insert(type);
  }

  private insert(type: TokenType): void {
    const { end } = this.last;
    this.last = this.last.next = createCst(type, "", end, end, Gap.none);
  }

  private report({ start, end }: Cst, message: string, index: number): void {
    if (index - this.lastError >= QUIET_TOKENS) this.problems.report(start, end, message);
    else this.problems.damage(start, end);
    this.lastError = index;
  }
}
