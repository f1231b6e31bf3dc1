import { PART } from "../cst.js";
import { Gap } from "../gaps.js";
import * as T from "../tokens.js";
import { ExpressionGrammar } from "./expressions.js";
import type { Body, Choice, Production } from "./recognizer.js";

/** How far the `else` of a `guard` is looked for. */
const GUARD_TOKENS = 200;

export abstract class StatementGrammar extends ExpressionGrammar {
  protected abstract readonly declaration: Production;
  protected abstract startsLocalDeclaration(): boolean;
  protected abstract startsMember(): boolean;

  protected readonly block: Production = this.nestingRule("block", () => this.braced(this.blockStatements));

  /** Where a `}` is lacking, the next member shows where. */
  private readonly blockStatements: Body = {
    GATE: () => this.unclosedBraces <= 0 || !this.startsMember(),
    DEF: () => this.OR(this.statement),
  };

  private readonly statement: Choice = {
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: () => this.CONSUME(T.Semicolon, PART) },
      { ALT: () => this.SUBRULE(this.variable, PART) },
      { ALT: () => this.SUBRULE(this.returnStatement, PART) },
      { ALT: () => this.SUBRULE(this.ifStatement, PART) },
      { ALT: () => this.SUBRULE(this.whileStatement, PART) },
      { ALT: () => this.SUBRULE(this.forStatement, PART) },
      { ALT: () => this.SUBRULE(this.switchStatement, PART) },
      { ALT: () => this.SUBRULE(this.emitStatement, PART) },
      { ALT: () => this.CONSUME(T.Jump, PART) },
      { GATE: () => this.startsGuard(), ALT: () => this.SUBRULE(this.guardStatement, PART) },
      { GATE: () => this.isBeforeName(), ALT: () => this.SUBRULE(this.removeStatement, PART) },
      { GATE: () => this.isAt(1, T.OpenBrace), ALT: () => this.SUBRULE(this.conditions, PART) },
      { GATE: () => this.startsLocalDeclaration(), ALT: () => this.SUBRULE(this.declaration, PART) },
      { GATE: () => !this.startsStatement(), ALT: () => this.SUBRULE(this.expressionStatement, PART) },
      { ALT: () => this.skipLine(T.Stray, "a statement") },
    ],
  };

  /** A field too: that has no value. */
  protected readonly variable = this.RULE("variable", () => {
    this.CONSUME(T.Binding, PART);
    this.OR(this.declaredName);
    this.OPTION(this.annotation);
    this.MANY(this.transferredValue);
  });

  protected readonly declaredName: Choice = {
    DEF: [{ GATE: () => !this.startsStatement(), ALT: () => this.CONSUME(T.Name, PART) }, this.orMissing("a name")],
  };

  private readonly transferredValue = (): void => {
    this.CONSUME(T.Transfer, PART);
    this.SUBRULE1(this.expression, PART);
  };

  private readonly expressionStatement = this.RULE("expressionStatement", () => {
    this.SUBRULE(this.expression, PART);
    this.OPTION(this.effects);
  });

  private readonly effects: Body = () => this.OR(this.effect);

  private readonly effect: Choice = {
    DEF: [
      { ALT: this.transferredValue },
      {
        ALT: () => {
          this.CONSUME(T.Swap, PART);
          this.SUBRULE2(this.expression, PART);
        },
      },
    ],
  };

  private readonly returnStatement = this.RULE("returnStatement", () => {
    this.CONSUME(T.Return, PART);
    this.OPTION(this.returnedValue);
  });

  private readonly returnedValue: Body = {
    GATE: () => this.gapAt(0) !== Gap.newline,
    DEF: () => this.SUBRULE(this.expression, PART),
  };

  /** A chain of `else if` is a list, so that its length is not nesting. */
  private readonly ifStatement = this.RULE("ifStatement", () => {
    this.CONSUME(T.If, PART);
    this.OR(this.test);
    this.SUBRULE(this.block, PART);
    this.MANY({
      GATE: () => this.isAt(1, T.If),
      DEF: () => {
        this.CONSUME(T.Else, PART);
        this.expect(T.If);
        this.OR1({
          IGNORE_AMBIGUITIES: true,
          DEF: [
            { ALT: () => this.SUBRULE1(this.variable, PART) },
            { ALT: () => this.SUBRULE1(this.expression, PART) },
            this.orMissing("a condition"),
          ],
        });
        this.SUBRULE1(this.block, PART);
      },
    });
    this.OPTION(() => {
      this.CONSUME1(T.Else, PART);
      this.SUBRULE2(this.block, PART);
    });
  });

  private readonly test: Choice = {
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: () => this.SUBRULE(this.variable, PART) },
      { ALT: () => this.SUBRULE(this.expression, PART) },
      this.orMissing("a condition"),
    ],
  };

  private readonly guardStatement = this.RULE("guardStatement", () => {
    this.CONSUME(T.Guard, PART);
    this.OR(this.test);
    this.expect(T.Else);
    this.SUBRULE(this.block, PART);
  });

  private readonly whileStatement = this.RULE("whileStatement", () => {
    this.CONSUME(T.While, PART);
    this.SUBRULE(this.expression, PART);
    this.SUBRULE(this.block, PART);
  });

  private readonly forStatement = this.RULE("forStatement", () => {
    this.CONSUME(T.For, PART);
    this.OR(this.declaredName);
    this.OPTION(() => {
      this.CONSUME(T.Comma, PART);
      this.expect(T.Name);
    });
    this.expect(T.In);
    this.SUBRULE(this.expression, PART);
    this.SUBRULE(this.block, PART);
  });

  private readonly switchStatement = this.nestingRule("switchStatement", () => {
    this.CONSUME(T.Switch, PART);
    this.SUBRULE(this.expression, PART);
    this.braced({
      GATE: () => this.unclosedBraces <= 0 || !this.startsMember(),
      DEF: () =>
        this.OR({
          IGNORE_AMBIGUITIES: true,
          DEF: [
            { ALT: () => this.SUBRULE(this.switchCase, PART) },
            { ALT: () => this.CONSUME(T.Placeholder, PART) },
            { ALT: () => this.skipLine(T.Stray, "`case` or `default`") },
          ],
        }),
    });
  });

  private readonly switchCase = this.RULE("switchCase", () => {
    this.OR1({
      DEF: [
        { ALT: () => this.CONSUME(T.Default, PART) },
        {
          ALT: () => {
            this.CONSUME(T.Case, PART);
            this.SUBRULE(this.expression, PART);
          },
        },
      ],
    });
    this.expect(T.Colon);
    this.MANY({
      GATE: () =>
        !this.isAt(0, T.Case) && !this.isAt(0, T.Default) && (this.unclosedBraces <= 0 || !this.startsMember()),
      DEF: () => this.OR(this.statement),
    });
  });

  private readonly emitStatement = this.RULE("emitStatement", () => {
    this.CONSUME(T.Emit, PART);
    this.SUBRULE(this.nominal, PART);
    this.SUBRULE(this.argumentList, PART);
  });

  private readonly removeStatement = this.RULE("removeStatement", () => {
    this.CONSUME(T.Remove, PART);
    this.SUBRULE(this.nominal, PART);
    this.expect(T.From);
    this.SUBRULE(this.expression, PART);
  });

  protected readonly conditions = this.RULE("conditions", () => {
    this.CONSUME(T.ConditionKind, PART);
    this.expect(T.OpenBrace);
    this.ACTION(() => (this.isInConditions = true));
    this.MANY({ GATE: () => this.unclosedBraces <= 0 || !this.startsStatement(), DEF: () => this.OR(this.condition) });
    this.ACTION(() => (this.isInConditions = false));
    this.expect(T.CloseBrace);
  });

  private readonly condition: Choice = {
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: () => this.CONSUME(T.Semicolon, PART) },
      { GATE: () => this.isAt(1, T.Name), ALT: () => this.SUBRULE(this.emitStatement, PART) },
      {
        GATE: () => !this.startsStatement(),
        ALT: () => {
          this.SUBRULE(this.expression, PART);
          this.OPTION(this.valueAfterColon);
        },
      },
      { GATE: () => this.isAt(1, T.CloseBrace), ALT: () => this.tolerate(T.Stray, 1) },
      { ALT: () => this.skipLine(T.Stray, "a condition") },
    ],
  };

  /** `guard` was a plain name until lately, so `guard(x)` is a call unless an `else` belongs to it. */
  private startsGuard(): boolean {
    if (this.isBeforeName()) return true;
    let depth = 0;
    for (let distance = 1; distance < GUARD_TOKENS; distance++) {
      const tokenType = this.typeAt(distance);
      if (tokenType === T.OpenBrace) depth++;
      else if (tokenType === T.CloseBrace) depth--;
      else if (tokenType === T.Else && depth === 0) return true;
      if (depth < 0 || tokenType === T.Guard || tokenType === T.If || tokenType === T.EOF) return false;
    }
    return false;
  }
}
