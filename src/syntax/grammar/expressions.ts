import type { ManySepMethodOpts } from "chevrotain";
import { Gap } from "../cst.js";
import * as T from "../tokens.js";
import type { Body, Choice, Production } from "./recognizer.js";
import * as R from "./rules.js";
import { TypeGrammar } from "./types.js";

export abstract class ExpressionGrammar extends TypeGrammar {
  protected abstract readonly parameters: Production;
  protected abstract readonly block: Production;

  /** One flat list of operands and operators: the tree builder applies precedence. */
  protected readonly expression: Production = this.rule(R.expression, () => {
    this.AT_LEAST_ONE_SEP(this.operands);
    this.OPTION(this.branches);
  });

  private readonly operands: ManySepMethodOpts<void> = {
    SEP: T.Infix,
    DEF: () => {
      this.MANY(this.prefix);
      this.OR1(this.primary);
      this.MANY1(this.suffixes);
    },
  };

  private readonly branches: Body = () => {
    this.CONSUME(T.Question);
    this.SUBRULE(this.expression);
    this.CONSUME(T.Colon);
    this.SUBRULE1(this.expression);
  };

  private readonly prefix: Body = () => this.CONSUME(T.Prefix);

  private readonly primary: Choice = {
    ERR_MSG: "an expression",
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: () => this.CONSUME(T.Identifier) },
      { ALT: () => this.CONSUME(T.Literal) },
      { ALT: () => this.SUBRULE(this.parenthesized) },
      { ALT: () => this.SUBRULE(this.array) },
      { ALT: () => this.SUBRULE(this.dictionary) },
      { ALT: () => this.SUBRULE(this.path) },
      { ALT: () => this.SUBRULE(this.template) },
      { ALT: () => this.SUBRULE(this.create) },
      { ALT: () => this.SUBRULE(this.destroy) },
      { GATE: () => this.isBeforeName(), ALT: () => this.SUBRULE(this.attach) },
      { GATE: () => this.startsFunction(), ALT: () => this.SUBRULE(this.closure) },
      { GATE: () => !this.startsStatement() && this.token.tokenType !== T.Fun, ALT: () => this.CONSUME(T.Name) },
    ],
  };

  /** `(`, `[` and `!` at the start of a line begin a new statement. */
  private readonly suffixes: Body = {
    GATE: () => {
      const { gap, tokenType } = this.token;
      return gap !== Gap.newline || (tokenType !== T.OpenParen && tokenType !== T.OpenBracket && tokenType !== T.Bang);
    },
    DEF: () => this.OR2(this.suffix),
  };

  /** Early versions let space follow the dot. A keyword there starts the next statement, after a half-typed line. */
  private readonly memberName: Choice = {
    ERR_MSG: "a name straight after the dot",
    DEF: [
      {
        GATE: () => this.token.gap === Gap.none || this.token.tokenType === T.Identifier,
        ALT: () => this.CONSUME1(T.Name),
      },
    ],
  };

  private readonly suffix: Choice = {
    DEF: [
      {
        ALT: () => {
          this.CONSUME(T.MemberAccess);
          this.OR(this.memberName);
        },
      },
      { ALT: () => this.SUBRULE(this.argumentList) },
      { ALT: () => this.CONSUME(T.Bang) },
      {
        ALT: () => {
          this.CONSUME(T.OpenBracket);
          this.SUBRULE2(this.expression);
          this.CONSUME(T.CloseBracket);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.CallAngle);
          this.OPTION1(() => this.AT_LEAST_ONE_SEP1({ SEP: T.Comma, DEF: () => this.SUBRULE(this.type) }));
          this.CONSUME(T.CloseAngle);
          this.SUBRULE1(this.argumentList);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.Cast);
          this.SUBRULE1(this.type);
        },
      },
    ],
  };

  protected readonly argumentList = this.rule(R.argumentList, () => {
    this.CONSUME(T.OpenParen);
    this.MANY(this.argument);
    this.CONSUME(T.CloseParen);
  });

  private readonly argument: Body = {
    GATE: () => !this.startsStatement(),
    DEF: () => {
      this.OPTION(this.label);
      this.SUBRULE(this.expression);
      this.OPTION9(this.comma);
    },
  };

  private readonly label: Body = {
    GATE: () => this.peek(1).tokenType === T.Colon,
    DEF: () => {
      this.CONSUME(T.Name);
      this.CONSUME(T.Colon);
    },
  };

  private readonly parenthesized = this.rule(R.parenthesized, () => {
    this.CONSUME(T.OpenParen);
    this.OPTION(() => this.SUBRULE(this.expression));
    this.CONSUME(T.CloseParen);
  });

  private readonly array = this.rule(R.array, () => {
    this.CONSUME(T.OpenBracket);
    this.MANY(this.element);
    this.CONSUME(T.CloseBracket);
  });

  private readonly element: Body = {
    GATE: () => !this.startsStatement(),
    DEF: () => {
      this.SUBRULE(this.expression);
      this.OPTION9(this.comma);
    },
  };

  private readonly dictionary = this.rule(R.dictionary, () => {
    this.CONSUME(T.OpenBrace);
    this.MANY(this.entry);
    this.CONSUME(T.CloseBrace);
  });

  private readonly entry: Body = {
    GATE: () => !this.startsStatement(),
    DEF: () => {
      this.SUBRULE(this.expression);
      // A placeholder can stand for whole entries, so it is the tree builder that insists on the value.
      this.OPTION(this.valueAfterColon);
      this.OPTION9(this.comma);
    },
  };

  protected readonly valueAfterColon: Body = () => {
    this.CONSUME(T.Colon);
    this.SUBRULE1(this.expression);
  };

  private readonly path = this.rule(R.path, () => {
    this.CONSUME(T.Slash);
    this.CONSUME(T.Name);
    this.CONSUME1(T.Slash);
    this.CONSUME1(T.Name);
  });

  private readonly template = this.rule(R.template, () => {
    this.CONSUME(T.StringHead);
    this.AT_LEAST_ONE_SEP({ SEP: T.StringMiddle, DEF: () => this.SUBRULE(this.expression) });
    this.CONSUME(T.StringTail);
  });

  private readonly create = this.rule(R.create, () => {
    this.CONSUME(T.Create);
    this.SUBRULE(this.nominal);
    this.SUBRULE(this.argumentList);
  });

  private readonly destroy = this.rule(R.destroy, () => {
    this.CONSUME(T.Destroy);
    this.SUBRULE(this.expression);
  });

  private readonly attach = this.rule(R.attach, () => {
    this.CONSUME(T.Attach);
    this.SUBRULE(this.nominal);
    this.SUBRULE(this.argumentList);
    this.CONSUME(T.To);
    this.SUBRULE(this.expression);
  });

  private readonly closure = this.rule(R.closure, () => {
    this.OPTION(() => this.CONSUME(T.View));
    this.CONSUME(T.Fun);
    this.SUBRULE(this.parameters);
    this.OPTION1(this.annotation);
    this.SUBRULE(this.block);
  });

  /** Whether a name follows the next token on its line, which tells a keyword from a variable called like it. */
  protected isBeforeName(): boolean {
    const next = this.peek(1);
    return next.gap !== Gap.newline && next.tokenType !== T.As && this.isAt(1, T.Name);
  }
}
