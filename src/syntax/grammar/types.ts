import { PART } from "../cst.js";
import { Gap } from "../gaps.js";
import * as T from "../tokens.js";
import { type Body, type Choice, type Production, Recognizer } from "./recognizer.js";

export abstract class TypeGrammar extends Recognizer {
  /** Flat: the tree builder applies the prefixes and suffixes in their order of precedence. */
  protected readonly type: Production = this.nestingRule("type", () => {
    this.MANY(this.typePrefixes);
    this.OR1(this.primaryType);
    this.MANY1(this.typeSuffixes);
  });

  private readonly typePrefixes: Body = {
    GATE: () => this.typeAt(0) !== T.Auth || this.isAt(1, T.Ampersand) || this.isAt(1, T.OpenParen),
    DEF: () => this.OR(this.typePrefix),
  };

  private readonly typePrefix: Choice = {
    DEF: [
      { ALT: () => this.CONSUME(T.At, PART) },
      { ALT: () => this.CONSUME(T.Ampersand, PART) },
      {
        ALT: () => {
          this.CONSUME(T.Auth, PART);
          this.OPTION(() => this.SUBRULE(this.entitlements, PART));
          this.expect(T.Ampersand);
        },
      },
    ],
  };

  private readonly primaryType: Choice = {
    DEF: [
      { GATE: () => this.startsFunction(), ALT: () => this.SUBRULE(this.functionType, PART) },
      { GATE: () => !this.startsStatement(), ALT: () => this.SUBRULE(this.nominal, PART) },
      { ALT: () => this.SUBRULE(this.arrayType, PART) },
      { ALT: () => this.SUBRULE(this.bracedType, PART) },
      { ALT: () => this.SUBRULE(this.parenthesizedType, PART) },
      this.orMissing("a type"),
    ],
  };

  /** A suffix touches its type; and a brace with a space after it opens a body. */
  private readonly typeSuffixes: Body = {
    GATE: () => this.gapAt(0) === Gap.none && (this.typeAt(0) !== T.OpenBrace || this.gapAt(1) === Gap.none),
    DEF: () => this.OR2(this.typeSuffix),
  };

  private readonly typeSuffix: Choice = {
    DEF: [
      { ALT: () => this.CONSUME(T.OptionalMark, PART) },
      { ALT: () => this.SUBRULE(this.typeArguments, PART) },
      { ALT: () => this.SUBRULE(this.restrictions, PART) },
    ],
  };

  protected readonly nominal = this.RULE("nominal", () => {
    this.expect(T.Name);
    this.MANY(this.nestedName);
  });

  private readonly nestedName: Body = {
    GATE: () => this.gapAt(0) === Gap.none,
    DEF: () => {
      this.CONSUME(T.Dot, PART);
      this.OR(this.nameAfterDot);
    },
  };

  private readonly nameAfterDot: Choice = {
    DEF: [
      { GATE: () => this.gapAt(0) === Gap.none, ALT: () => this.CONSUME1(T.Name, PART) },
      this.orMissing("a name straight after the dot"),
    ],
  };

  /** After `auth` or `access`. */
  protected readonly entitlements = this.RULE("entitlements", () => {
    this.expect(T.OpenParen);
    this.OPTION(this.mappingKeyword);
    this.SUBRULE(this.nominal, PART);
    this.MANY(this.furtherEntitlement);
    this.expect(T.CloseParen);
  });

  private readonly mappingKeyword: Body = {
    GATE: () => this.isAt(1, T.Name),
    DEF: () => this.CONSUME(T.Mapping, PART),
  };

  private readonly furtherEntitlement: Body = () => {
    this.CONSUME(T.EntitlementSeparator, PART);
    this.OPTION1(() => this.SUBRULE1(this.nominal, PART));
  };

  protected readonly typeArguments = this.RULE("typeArguments", () => {
    this.CONSUME(T.OpenAngle, PART);
    this.OPTION(this.typeList);
    this.expect(T.CloseAngle);
  });

  private readonly restrictions = this.RULE("restrictions", () => {
    this.CONSUME(T.OpenBrace, PART);
    this.OPTION(this.nominalList);
    this.expect(T.CloseBrace);
  });

  private readonly arrayType = this.RULE("arrayType", () => {
    this.CONSUME(T.OpenBracket, PART);
    this.SUBRULE(this.type, PART);
    this.OPTION(() => {
      this.CONSUME(T.Semicolon, PART);
      this.OR({
        DEF: [
          { ALT: () => this.CONSUME(T.Integer, PART) },
          { ALT: () => this.CONSUME(T.Placeholder, PART) },
          this.orMissing("a size"),
        ],
      });
    });
    this.expect(T.CloseBracket);
  });

  /** `{K: V}` or `{I, J}` */
  private readonly bracedType = this.RULE("bracedType", () => {
    this.CONSUME(T.OpenBrace, PART);
    this.OPTION(this.typeList);
    this.OPTION1(this.annotation);
    this.expect(T.CloseBrace);
  });

  /** `(T)`, and both pairs of parentheses in the old `((A, B): R)`. */
  private readonly parenthesizedType = this.RULE("parenthesizedType", () => {
    this.CONSUME(T.OpenParen, PART);
    this.MANY(this.listedType);
    this.OPTION1(this.annotation);
    this.expect(T.CloseParen);
  });

  private readonly functionType = this.RULE("functionType", () => {
    this.OPTION(() => this.CONSUME(T.View, PART));
    this.expect(T.Fun);
    this.expect(T.OpenParen);
    this.MANY(this.listedType);
    this.expect(T.CloseParen);
    this.OPTION1(this.annotation);
  });

  private readonly listedType: Body = () => {
    this.SUBRULE(this.type, PART);
    this.OPTION9(this.comma);
  };

  protected readonly typeList = (): void => {
    this.SUBRULE7(this.type, PART);
    this.MANY7(this.furtherType);
  };

  private readonly furtherType: Body = () => {
    this.CONSUME7(T.Comma, PART);
    this.SUBRULE8(this.type, PART);
  };

  protected readonly nominalList = (): void => {
    this.SUBRULE7(this.nominal, PART);
    this.MANY7(this.furtherNominal);
  };

  private readonly furtherNominal: Body = () => {
    this.CONSUME7(T.Comma, PART);
    this.SUBRULE8(this.nominal, PART);
  };

  /** Commas in lists are optional here. The tree builder reports those that are missing. */
  protected readonly comma: Body = () => this.CONSUME9(T.Comma, PART);

  protected readonly annotation = (): void => {
    this.expect(T.Colon);
    this.OR9(this.annotatedType);
  };

  /** Most types are one name, which is not worth a node. */
  private readonly annotatedType: Choice = {
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { GATE: () => this.isLoneTypeName(), ALT: () => this.CONSUME9(T.Identifier, PART) },
      { ALT: () => this.SUBRULE9(this.type, PART) },
      this.orElse(() => this.SUBRULE9(this.type, PART)),
    ],
  };

  private isLoneTypeName(): boolean {
    return (this.gapAt(1) !== Gap.none || ENDS_OF_TYPE.has(this.typeAt(1))) && this.mayNest();
  }

  /** `fun(` or `view fun(` */
  protected startsFunction(): boolean {
    return this.typeAt(0) === T.Fun ? this.isAt(1, T.OpenParen) : this.isAt(1, T.Fun) && this.isAt(2, T.OpenParen);
  }

  /**
   * Whether a keyword that opens a line can only begin a statement or declaration, although it could be a name before
   * 1.0. An unfinished line above must then leave it alone.
   */
  protected startsStatement(): boolean {
    const tokenType = this.typeAt(0);
    if (this.gapAt(0) !== Gap.newline || !LINE_OPENERS.has(tokenType)) return false;
    const next = this.peek(1);
    if (this.gapAt(1) === Gap.newline) return tokenType === T.Return;
    if (tokenType === T.Access)
      return next.tokenType === T.OpenParen && this.isAt(3, T.CloseParen) && this.isAt(4, T.Name);
    if (tokenType === T.Return && next.tokenType === T.Move) return true;
    return (this.isAt(1, T.Name) || this.isAt(1, T.Literal)) && next.tokenType !== T.As;
  }
}

const ENDS_OF_TYPE = new Set([T.Comma, T.CloseParen, T.CloseBrace]);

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
