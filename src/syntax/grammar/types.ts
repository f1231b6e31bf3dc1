import { Gap } from "../cst.js";
import * as T from "../tokens.js";
import { type Body, type Choice, type Production, Recognizer } from "./recognizer.js";
import * as R from "./rules.js";

export abstract class TypeGrammar extends Recognizer {
  /** Flat: the tree builder applies the prefixes and suffixes in their order of precedence. */
  protected readonly type: Production = this.rule(R.type, () => {
    this.MANY(this.typePrefixes);
    this.OR1(this.primaryType);
    this.MANY1(this.typeSuffixes);
  });

  private readonly typePrefixes: Body = {
    GATE: () => this.token.tokenType !== T.Auth || this.isAt(1, T.Ampersand) || this.isAt(1, T.OpenParen),
    DEF: () => this.OR(this.typePrefix),
  };

  private readonly typePrefix: Choice = {
    DEF: [
      { ALT: () => this.CONSUME(T.At) },
      { ALT: () => this.CONSUME(T.Ampersand) },
      {
        ALT: () => {
          this.CONSUME(T.Auth);
          this.OPTION(() => this.SUBRULE(this.entitlements));
          this.CONSUME1(T.Ampersand);
        },
      },
    ],
  };

  private readonly primaryType: Choice = {
    ERR_MSG: "a type",
    DEF: [
      { GATE: () => this.startsFunction(), ALT: () => this.SUBRULE(this.functionType) },
      { GATE: () => !this.startsStatement(), ALT: () => this.SUBRULE(this.nominal) },
      { ALT: () => this.SUBRULE(this.arrayType) },
      { ALT: () => this.SUBRULE(this.bracedType) },
      { ALT: () => this.SUBRULE(this.parenthesizedType) },
    ],
  };

  /** A suffix touches its type; and a brace with a space after it opens a body. */
  private readonly typeSuffixes: Body = {
    GATE: () => this.token.gap === Gap.none && (this.token.tokenType !== T.OpenBrace || this.peek(1).gap === Gap.none),
    DEF: () => this.OR2(this.typeSuffix),
  };

  private readonly typeSuffix: Choice = {
    DEF: [
      { ALT: () => this.CONSUME(T.OptionalMark) },
      { ALT: () => this.SUBRULE(this.typeArguments) },
      { ALT: () => this.SUBRULE(this.restrictions) },
    ],
  };

  protected readonly nominal = this.rule(R.nominal, () => {
    this.CONSUME(T.Name);
    this.MANY(this.nestedName);
  });

  private readonly nestedName: Body = {
    GATE: () => this.token.gap === Gap.none,
    DEF: () => {
      this.CONSUME(T.Dot);
      this.OR(this.nameAfterDot);
    },
  };

  private readonly nameAfterDot: Choice = {
    ERR_MSG: "a name straight after the dot",
    DEF: [{ GATE: () => this.token.gap === Gap.none, ALT: () => this.CONSUME1(T.Name) }],
  };

  /** After `auth` or `access`. */
  protected readonly entitlements = this.rule(R.entitlements, () => {
    this.CONSUME(T.OpenParen);
    this.OPTION(this.mappingKeyword);
    this.SUBRULE(this.nominal);
    this.MANY(this.furtherEntitlement);
    this.CONSUME(T.CloseParen);
  });

  private readonly mappingKeyword: Body = { GATE: () => this.isAt(1, T.Name), DEF: () => this.CONSUME(T.Mapping) };

  private readonly furtherEntitlement: Body = () => {
    this.CONSUME(T.EntitlementSeparator);
    this.OPTION1(() => this.SUBRULE1(this.nominal));
  };

  protected readonly typeArguments = this.rule(R.typeArguments, () => {
    this.CONSUME(T.OpenAngle);
    this.OPTION(() => this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => this.SUBRULE(this.type) }));
    this.CONSUME(T.CloseAngle);
  });

  private readonly restrictions = this.rule(R.restrictions, () => {
    this.CONSUME(T.OpenBrace);
    this.OPTION(() => this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => this.SUBRULE(this.nominal) }));
    this.CONSUME(T.CloseBrace);
  });

  private readonly arrayType = this.rule(R.arrayType, () => {
    this.CONSUME(T.OpenBracket);
    this.SUBRULE(this.type);
    this.OPTION(() => {
      this.CONSUME(T.Semicolon);
      this.OR({
        ERR_MSG: "a size",
        DEF: [{ ALT: () => this.CONSUME(T.Integer) }, { ALT: () => this.CONSUME(T.Placeholder) }],
      });
    });
    this.CONSUME(T.CloseBracket);
  });

  /** `{K: V}` or `{I, J}` */
  private readonly bracedType = this.rule(R.bracedType, () => {
    this.CONSUME(T.OpenBrace);
    this.OPTION(() => this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => this.SUBRULE(this.type) }));
    this.OPTION1(this.annotation);
    this.CONSUME(T.CloseBrace);
  });

  /** `(T)`, and both pairs of parentheses in the old `((A, B): R)`. */
  private readonly parenthesizedType = this.rule(R.parenthesizedType, () => {
    this.CONSUME(T.OpenParen);
    this.MANY(this.listedType);
    this.OPTION1(this.annotation);
    this.CONSUME(T.CloseParen);
  });

  private readonly functionType = this.rule(R.functionType, () => {
    this.OPTION(() => this.CONSUME(T.View));
    this.CONSUME(T.Fun);
    this.CONSUME(T.OpenParen);
    this.MANY(this.listedType);
    this.CONSUME(T.CloseParen);
    this.OPTION1(this.annotation);
  });

  private readonly listedType: Body = () => {
    this.SUBRULE(this.type);
    this.OPTION9(this.comma);
  };

  /** Commas in lists are optional here. The tree builder reports those that are missing. */
  protected readonly comma: Body = () => this.CONSUME9(T.Comma);

  protected readonly annotation = (): void => {
    this.CONSUME9(T.Colon);
    this.SUBRULE9(this.type);
  };

  /** `fun(` or `view fun(` */
  protected startsFunction(): boolean {
    return this.token.tokenType === T.Fun
      ? this.isAt(1, T.OpenParen)
      : this.isAt(1, T.Fun) && this.isAt(2, T.OpenParen);
  }

  /**
   * Whether a keyword that opens a line can only begin a statement or declaration, although it could be a name before
   * 1.0. An unfinished line above must then leave it alone.
   */
  protected startsStatement(): boolean {
    const { tokenType, gap } = this.token;
    if (gap !== Gap.newline || !LINE_OPENERS.has(tokenType)) return false;
    const next = this.peek(1);
    if (next.gap === Gap.newline) return tokenType === T.Return;
    if (tokenType === T.Access)
      return next.tokenType === T.OpenParen && this.isAt(3, T.CloseParen) && this.isAt(4, T.Name);
    if (tokenType === T.Return && next.tokenType === T.Move) return true;
    return (this.isAt(1, T.Name) || this.isAt(1, T.Literal)) && next.tokenType !== T.As;
  }
}

const LINE_OPENERS = new Set([
  T.Let,
  T.Var,
  T.If,
  T.While,
  T.For,
  T.Switch,
  T.Case,
  T.Return,
  T.Emit,
  T.Fun,
  T.Pub,
  T.Priv,
  T.Access,
  T.Import,
]);
