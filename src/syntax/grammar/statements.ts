import type { TokenType } from "chevrotain";
import { Gap } from "../cst.js";
import * as T from "../tokens.js";
import { ExpressionGrammar } from "./expressions.js";
import type { Body, Choice, Production } from "./recognizer.js";
import * as R from "./rules.js";

/** How far the `else` of a `guard` is looked for. */
const GUARD_TOKENS = 200;

export abstract class StatementGrammar extends ExpressionGrammar {
  protected abstract readonly declaration: Production;
  protected abstract startsLocalDeclaration(): boolean;
  protected abstract startsMember(): boolean;

  protected readonly block: Production = this.rule(R.block, () => {
    this.CONSUME(T.OpenBrace);
    this.MANY(this.blockStatements);
    this.CONSUME(T.CloseBrace);
  });

  /** Where a `}` is lacking, the next member shows where. */
  private readonly blockStatements: Body = {
    GATE: () => this.unclosedBraces <= 0 || !this.startsMember(),
    DEF: () => this.OR(this.statement),
  };

  private readonly statement: Choice = {
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: () => this.CONSUME(T.Semicolon) },
      { ALT: () => this.SUBRULE(this.variable) },
      { ALT: () => this.SUBRULE(this.returnStatement) },
      { ALT: () => this.SUBRULE(this.ifStatement) },
      { ALT: () => this.SUBRULE(this.whileStatement) },
      { ALT: () => this.SUBRULE(this.forStatement) },
      { ALT: () => this.SUBRULE(this.switchStatement) },
      { ALT: () => this.SUBRULE(this.emitStatement) },
      { ALT: () => this.CONSUME(T.Jump) },
      { GATE: () => this.startsGuard(), ALT: () => this.SUBRULE(this.guardStatement) },
      { GATE: () => this.isBeforeName(), ALT: () => this.SUBRULE(this.removeStatement) },
      { GATE: () => this.isAt(1, T.OpenBrace), ALT: () => this.SUBRULE(this.conditions) },
      { GATE: () => this.startsLocalDeclaration(), ALT: () => this.SUBRULE(this.declaration) },
      { GATE: () => !this.startsStatement(), ALT: () => this.SUBRULE(this.expressionStatement) },
      { ALT: () => this.skip("a statement") },
    ],
  };

  /** A field too: that has no value. */
  protected readonly variable = this.rule(R.variable, () => {
    this.CONSUME(T.Binding);
    this.OR(this.declaredName);
    this.OPTION(this.annotation);
    this.MANY(this.transferredValue);
  });

  protected readonly declaredName: Choice = {
    ERR_MSG: "a name",
    DEF: [{ GATE: () => !this.startsStatement(), ALT: () => this.CONSUME(T.Name) }],
  };

  private readonly transferredValue = (): void => {
    this.CONSUME(T.Transfer);
    this.SUBRULE1(this.expression);
  };

  private readonly expressionStatement = this.rule(R.expressionStatement, () => {
    this.SUBRULE(this.expression);
    this.OPTION(this.effects);
  });

  private readonly effects: Body = () => this.OR(this.effect);

  private readonly effect: Choice = {
    DEF: [
      { ALT: this.transferredValue },
      {
        ALT: () => {
          this.CONSUME(T.Swap);
          this.SUBRULE2(this.expression);
        },
      },
    ],
  };

  private readonly returnStatement = this.rule(R.returnStatement, () => {
    this.CONSUME(T.Return);
    this.OPTION(this.returnedValue);
  });

  private readonly returnedValue: Body = {
    GATE: () => this.token.gap !== Gap.newline,
    DEF: () => this.SUBRULE(this.expression),
  };

  /** A chain of `else if` is a list, so that its length is not nesting. */
  private readonly ifStatement = this.rule(R.ifStatement, () => {
    this.CONSUME(T.If);
    this.OR(this.test);
    this.SUBRULE(this.block);
    this.MANY({
      GATE: () => this.isAt(1, T.If),
      DEF: () => {
        this.CONSUME(T.Else);
        this.CONSUME1(T.If);
        this.OR1({
          ...this.test,
          DEF: [{ ALT: () => this.SUBRULE1(this.variable) }, { ALT: () => this.SUBRULE1(this.expression) }],
        });
        this.SUBRULE1(this.block);
      },
    });
    this.OPTION(() => {
      this.CONSUME1(T.Else);
      this.SUBRULE2(this.block);
    });
  });

  private readonly test: Choice = {
    ERR_MSG: "a condition",
    IGNORE_AMBIGUITIES: true,
    DEF: [{ ALT: () => this.SUBRULE(this.variable) }, { ALT: () => this.SUBRULE(this.expression) }],
  };

  private readonly guardStatement = this.rule(R.guardStatement, () => {
    this.CONSUME(T.Guard);
    this.OR(this.test);
    this.CONSUME(T.Else);
    this.SUBRULE(this.block);
  });

  private readonly whileStatement = this.rule(R.whileStatement, () => {
    this.CONSUME(T.While);
    this.SUBRULE(this.expression);
    this.SUBRULE(this.block);
  });

  private readonly forStatement = this.rule(R.forStatement, () => {
    this.CONSUME(T.For);
    this.OR(this.declaredName);
    this.OPTION(() => {
      this.CONSUME(T.Comma);
      this.CONSUME1(T.Name);
    });
    this.CONSUME(T.In);
    this.SUBRULE(this.expression);
    this.SUBRULE(this.block);
  });

  private readonly switchStatement = this.rule(R.switchStatement, () => {
    this.CONSUME(T.Switch);
    this.SUBRULE(this.expression);
    this.CONSUME(T.OpenBrace);
    this.MANY({
      GATE: () => this.unclosedBraces <= 0 || !this.startsMember(),
      DEF: () =>
        this.OR({
          IGNORE_AMBIGUITIES: true,
          DEF: [
            { ALT: () => this.SUBRULE(this.switchCase) },
            { ALT: () => this.CONSUME(T.Placeholder) },
            { ALT: () => this.skip("`case` or `default`") },
          ],
        }),
    });
    this.CONSUME(T.CloseBrace);
  });

  private readonly switchCase = this.rule(R.switchCase, () => {
    this.OR1({
      DEF: [
        { ALT: () => this.CONSUME(T.Default) },
        {
          ALT: () => {
            this.CONSUME(T.Case);
            this.SUBRULE(this.expression);
          },
        },
      ],
    });
    this.CONSUME(T.Colon);
    this.MANY({
      GATE: () =>
        !this.isAt(0, T.Case) && !this.isAt(0, T.Default) && (this.unclosedBraces <= 0 || !this.startsMember()),
      DEF: () => this.OR(this.statement),
    });
  });

  private readonly emitStatement = this.rule(R.emitStatement, () => {
    this.CONSUME(T.Emit);
    this.SUBRULE(this.nominal);
    this.SUBRULE(this.argumentList);
  });

  private readonly removeStatement = this.rule(R.removeStatement, () => {
    this.CONSUME(T.Remove);
    this.SUBRULE(this.nominal);
    this.CONSUME(T.From);
    this.SUBRULE(this.expression);
  });

  protected readonly conditions = this.rule(R.conditions, () => {
    this.CONSUME(T.ConditionKind);
    this.CONSUME(T.OpenBrace);
    this.isInConditions = true;
    this.MANY({ GATE: () => this.unclosedBraces <= 0 || !this.startsStatement(), DEF: () => this.OR(this.condition) });
    this.isInConditions = false;
    this.CONSUME(T.CloseBrace);
  });

  private readonly condition: Choice = {
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: () => this.CONSUME(T.Semicolon) },
      { GATE: () => this.isAt(1, T.Name), ALT: () => this.SUBRULE(this.emitStatement) },
      {
        GATE: () => !this.startsStatement(),
        ALT: () => {
          this.SUBRULE(this.expression);
          this.OPTION(this.valueAfterColon);
        },
      },
      { GATE: () => this.isAt(1, T.CloseBrace), ALT: () => this.slip(T.Stray, 1) },
      { ALT: () => this.skip("a condition") },
    ],
  };

  /** The last alternative in every list of statements or declarations. */
  protected skip(expected: string): void {
    this.CONSUME(T.Stray);
    this.ACTION(() => this.skipLine(expected));
  }

  /** An alternative for what the parser before 1.0 ignored: so many tokens, the first of this type. */
  protected slip(first: TokenType, count: number): void {
    if (this.RECORDING_PHASE) this.CONSUME8(first);
    else this.passOver(count);
  }

  /** `guard` was a plain name until lately, so `guard(x)` is a call unless an `else` belongs to it. */
  private startsGuard(): boolean {
    if (this.isBeforeName()) return true;
    let depth = 0;
    for (let distance = 1; distance < GUARD_TOKENS; distance++) {
      const { tokenType } = this.peek(distance);
      if (tokenType === T.OpenBrace) depth++;
      else if (tokenType === T.CloseBrace) depth--;
      else if (tokenType === T.Else && depth === 0) return true;
      if (depth < 0 || tokenType === T.Guard || tokenType === T.If || tokenType === T.EOF) return false;
    }
    return false;
  }
}
