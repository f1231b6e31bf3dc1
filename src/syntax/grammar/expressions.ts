import { PART } from "../cst.js";
import { Gap } from "../gaps.js";
import * as T from "../tokens.js";
import type { Body, Choice, Production } from "./recognizer.js";
import { TypeGrammar } from "./types.js";

export abstract class ExpressionGrammar extends TypeGrammar {
  protected abstract readonly parameters: Production;
  protected abstract readonly block: Production;

  /** One flat list of operands and operators: the tree builder applies precedence. */
  protected readonly expression: Production = this.nestingRule("expression", () => {
    this.MANY(this.prefix);
    this.OR(this.primary);
    this.MANY1(this.continuation);
    this.OPTION(this.branches);
  });

  private readonly branches: Body = () => {
    this.CONSUME(T.Question, PART);
    this.SUBRULE(this.expression, PART);
    this.expect(T.Colon);
    this.SUBRULE1(this.expression, PART);
  };

  // Chevrotain tells the two places of an operand apart by a number.
  private readonly prefix: Body = () => this.CONSUME(T.Prefix, PART);
  private readonly rightPrefix: Body = () => this.CONSUME2(T.Prefix, PART);
  private readonly primary = this.primaryAt(0);
  private readonly rightPrimary = this.primaryAt(2);

  private primaryAt(occurrence: number): Choice {
    return {
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => this.consume(occurrence, T.Identifier, PART) },
        { ALT: () => this.consume(occurrence, T.Literal, PART) },
        { ALT: () => this.subrule(occurrence, this.parenthesized, PART) },
        { ALT: () => this.subrule(occurrence, this.array, PART) },
        { ALT: () => this.subrule(occurrence, this.dictionary, PART) },
        { ALT: () => this.subrule(occurrence, this.path, PART) },
        { ALT: () => this.subrule(occurrence, this.template, PART) },
        { ALT: () => this.subrule(occurrence, this.create, PART) },
        { ALT: () => this.subrule(occurrence, this.destroy, PART) },
        { GATE: () => this.isBeforeName(), ALT: () => this.subrule(occurrence, this.attach, PART) },
        { GATE: () => this.startsFunction(), ALT: () => this.subrule(occurrence, this.closure, PART) },
        {
          GATE: () => !this.startsStatement() && this.typeAt(0) !== T.Fun,
          ALT: () => this.consume(occurrence, T.Name, PART),
        },
        this.orMissing("an expression"),
      ],
    };
  }

  /** `(`, `[` and `!` at the start of a line begin a new statement. */
  private readonly continuation: Body = {
    GATE: () => {
      const tokenType = this.typeAt(0);
      return (
        (tokenType !== T.OpenParen && tokenType !== T.OpenBracket && tokenType !== T.Bang) ||
        this.gapAt(0) !== Gap.newline
      );
    },
    DEF: () => this.OR2(this.suffixOrOperation),
  };

  /** Early versions let space follow the dot. A keyword there starts the next statement, after a half-typed line. */
  private readonly memberName: Choice = {
    DEF: [
      {
        GATE: () => this.gapAt(0) === Gap.none || this.typeAt(0) === T.Identifier,
        ALT: () => this.CONSUME1(T.Name, PART),
      },
      this.orMissing("a name straight after the dot"),
    ],
  };

  private readonly suffixOrOperation: Choice = {
    DEF: [
      {
        ALT: () => {
          this.CONSUME(T.MemberAccess, PART);
          this.OR3(this.memberName);
        },
      },
      { ALT: () => this.SUBRULE(this.argumentList, PART) },
      { ALT: () => this.CONSUME(T.Bang, PART) },
      {
        ALT: () => {
          this.CONSUME(T.OpenBracket, PART);
          this.SUBRULE2(this.expression, PART);
          this.expect(T.CloseBracket);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.CallAngle, PART);
          this.OPTION1(this.typeList);
          this.expect(T.CloseAngle);
          this.SUBRULE1(this.argumentList, PART);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.Cast, PART);
          this.SUBRULE1(this.type, PART);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.Infix, PART);
          this.MANY2(this.rightPrefix);
          this.OR1(this.rightPrimary);
        },
      },
    ],
  };

  private readonly item = this.itemAt(0);
  private readonly itemAfterColon = this.itemAt(8);

  /** An expression in a list. Most are one name or literal, which is not worth a node: nodes are what parsing costs. */
  private itemAt(occurrence: number): Choice {
    const isAlone = (): boolean => ENDS_OF_ITEM.has(this.typeAt(1)) && this.mayNest();
    const expression = (): unknown => this.subrule(occurrence, this.expression, PART);
    return {
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { GATE: isAlone, ALT: () => this.consume(occurrence, T.Identifier, PART) },
        { GATE: isAlone, ALT: () => this.consume(occurrence, T.Literal, PART) },
        { ALT: expression },
        this.orElse(expression),
      ],
    };
  }

  protected readonly argumentList = this.RULE("argumentList", () => {
    this.expect(T.OpenParen);
    this.MANY(this.argument);
    this.expect(T.CloseParen);
  });

  private readonly argument: Body = {
    GATE: () => !this.startsStatement(),
    DEF: () => {
      this.OPTION(this.label);
      this.OR(this.item);
      this.OPTION9(this.comma);
    },
  };

  private readonly label: Body = {
    GATE: () => this.typeAt(1) === T.Colon,
    DEF: () => {
      this.CONSUME(T.Name, PART);
      this.expect(T.Colon);
    },
  };

  private readonly parenthesized = this.RULE("parenthesized", () => {
    this.CONSUME(T.OpenParen, PART);
    this.OPTION(() => this.SUBRULE(this.expression, PART));
    this.expect(T.CloseParen);
  });

  private readonly array = this.RULE("array", () => {
    this.CONSUME(T.OpenBracket, PART);
    this.MANY(this.element);
    this.expect(T.CloseBracket);
  });

  private readonly element: Body = {
    GATE: () => !this.startsStatement(),
    DEF: () => {
      this.OR(this.item);
      this.OPTION9(this.comma);
    },
  };

  private readonly dictionary = this.RULE("dictionary", () => {
    this.CONSUME(T.OpenBrace, PART);
    this.MANY(this.entry);
    this.expect(T.CloseBrace);
  });

  private readonly entry: Body = {
    GATE: () => !this.startsStatement(),
    DEF: () => {
      this.OR(this.item);
      // A placeholder can stand for whole entries, so it is the tree builder that insists on the value.
      this.OPTION(this.valueAfterColon);
      this.OPTION9(this.comma);
    },
  };

  protected readonly valueAfterColon: Body = () => {
    this.CONSUME(T.Colon, PART);
    this.OR8(this.itemAfterColon);
  };

  private readonly path = this.RULE("path", () => {
    this.CONSUME(T.Slash, PART);
    this.expect(T.Name);
    this.expect(T.Slash);
    this.expect(T.Name);
  });

  private readonly template = this.RULE("template", () => {
    this.CONSUME(T.StringHead, PART);
    this.SUBRULE(this.expression, PART);
    this.MANY(() => {
      this.CONSUME(T.StringMiddle, PART);
      this.SUBRULE1(this.expression, PART);
    });
    this.expect(T.StringTail);
  });

  private readonly create = this.RULE("create", () => {
    this.CONSUME(T.Create, PART);
    this.SUBRULE(this.nominal, PART);
    this.SUBRULE(this.argumentList, PART);
  });

  private readonly destroy = this.RULE("destroy", () => {
    this.CONSUME(T.Destroy, PART);
    this.SUBRULE(this.expression, PART);
  });

  private readonly attach = this.RULE("attach", () => {
    this.CONSUME(T.Attach, PART);
    this.SUBRULE(this.nominal, PART);
    this.SUBRULE(this.argumentList, PART);
    this.expect(T.To);
    this.SUBRULE(this.expression, PART);
  });

  private readonly closure = this.RULE("closure", () => {
    this.OPTION(() => this.CONSUME(T.View, PART));
    this.expect(T.Fun);
    this.SUBRULE(this.parameters, PART);
    this.OPTION1(this.annotation);
    this.SUBRULE(this.block, PART);
  });

  /** Whether a name follows the next token on its line, which tells a keyword from a variable called like it. */
  protected isBeforeName(): boolean {
    return this.gapAt(1) !== Gap.newline && this.typeAt(1) !== T.As && this.isAt(1, T.Name);
  }
}

const ENDS_OF_ITEM = new Set([T.Comma, T.Colon, T.CloseParen, T.CloseBracket, T.CloseBrace]);
