import type { CstNode } from "chevrotain";
import { PART } from "../cst.js";
import { Gap } from "../gaps.js";
import type { Problems } from "../problems.js";
import type { Scan } from "../lexer.js";
import * as T from "../tokens.js";
import type { Body, Choice, Production } from "./recognizer.js";
import { StatementGrammar } from "./statements.js";

/** How far the end of an access modifier is looked for. */
const ACCESS_TOKENS = 100;

/**
 * The grammar of Cadence from 2020 to today. It takes any declaration anywhere; the tree builder reports those that
 * are out of place. Where two alternatives begin alike, the first whose gate is open wins.
 */
export class CadenceGrammar extends StatementGrammar {
  private readonly program = this.RULE("program", () => {
    this.MANY(() =>
      this.OR1({
        DEF: [{ ALT: () => this.OR(this.member) }, { ALT: () => this.skipLine(T.CloseBrace, "a declaration") }],
      }),
    );
  });

  private readonly members: Production = this.nestingRule("members", () => this.braced(() => this.OR(this.member)));

  private readonly member: Choice = {
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: () => this.CONSUME(T.Semicolon, PART) },
      { GATE: () => !this.isAt(1, T.Colon), ALT: () => this.CONSUME(T.Placeholder, PART) },
      { GATE: () => this.isAt(1, T.OpenBrace), ALT: () => this.SUBRULE(this.conditions, PART) },
      {
        GATE: () => this.strayWords() > 0,
        ALT: () =>
          this.tolerate(
            T.Name,
            this.ACTION(() => this.strayWords()),
          ),
      },
      { GATE: () => this.startsDeclaration(), ALT: () => this.SUBRULE(this.declaration, PART) },
      { ALT: () => this.skipLine(T.Stray, "a declaration") },
    ],
  };

  protected readonly declaration: Production = this.RULE("declaration", () => {
    this.OPTION1(this.leadingView);
    this.OPTION(this.modifier);
    this.OR(this.declared);
  });

  private readonly leadingView: Body = {
    GATE: () => this.isViewBeforeAccess(0),
    DEF: () => this.CONSUME(T.View, PART),
  };

  private readonly modifier: Body = {
    GATE: () => !this.isAt(1, T.Colon),
    DEF: () => {
      this.SUBRULE(this.access, PART);
      this.ACTION(this.passOverStrayWord);
    },
  };

  private readonly passOverStrayWord = (): void => {
    if (this.isStrayWord(0)) this.passOver();
  };

  private readonly declared: Choice = {
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: () => this.SUBRULE(this.variable, PART) },
      { GATE: () => this.typeAt(1) === T.Colon, ALT: () => this.SUBRULE(this.field, PART) },
      { ALT: () => this.SUBRULE(this.functionDeclaration, PART) },
      { ALT: () => this.SUBRULE(this.composite, PART) },
      { ALT: () => this.SUBRULE(this.event, PART) },
      { ALT: () => this.SUBRULE(this.entitlement, PART) },
      { ALT: () => this.SUBRULE(this.enumCase, PART) },
      { ALT: () => this.SUBRULE(this.transaction, PART) },
      { ALT: () => this.SUBRULE(this.importDeclaration, PART) },
      { ALT: () => this.SUBRULE(this.pragma, PART) },
      { ALT: () => this.CONSUME(T.Placeholder, PART) },
      this.orMissing("a declaration"),
    ],
  };

  private readonly access = this.RULE("access", () => this.OR(this.accessLevel));

  private readonly accessLevel: Choice = {
    DEF: [
      {
        ALT: () => {
          this.CONSUME(T.Pub, PART);
          this.OPTION(() => this.SUBRULE(this.entitlements, PART));
        },
      },
      { ALT: () => this.CONSUME(T.Priv, PART) },
      {
        ALT: () => {
          this.CONSUME(T.Access, PART);
          this.SUBRULE1(this.entitlements, PART);
        },
      },
    ],
  };

  /** Without `let` or `var`, as interfaces may have it. */
  private readonly field = this.RULE("field", () => {
    this.CONSUME(T.Name, PART);
    this.annotation();
  });

  private readonly functionDeclaration = this.RULE("functionDeclaration", () => {
    this.OPTION(() => this.CONSUME(T.View, PART));
    this.OR1(this.functionHead);
    this.OPTION1(this.annotation);
    this.OPTION2(() => this.SUBRULE(this.block, PART));
  });

  private readonly functionHead: Choice = {
    DEF: [
      {
        ALT: () => {
          this.CONSUME(T.Fun, PART);
          this.OR(this.declaredName);
          this.OPTION3(() => this.SUBRULE(this.typeParameters, PART));
          this.SUBRULE(this.parameters, PART);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.SpecialFunction, PART);
          this.SUBRULE1(this.parameters, PART);
        },
      },
      { ALT: () => this.CONSUME(T.Execute, PART) },
      this.orMissing("`fun` or `init`"),
    ],
  };

  private readonly typeParameters = this.RULE("typeParameters", () => {
    this.CONSUME(T.OpenAngle, PART);
    this.expect(T.Name);
    this.OPTION(this.annotation);
    this.MANY(() => {
      this.CONSUME(T.Comma, PART);
      this.expect(T.Name);
      this.OPTION1(() => {
        this.CONSUME(T.Colon, PART);
        this.SUBRULE(this.type, PART);
      });
    });
    this.expect(T.CloseAngle);
  });

  protected readonly parameters: Production = this.RULE("parameters", () => {
    this.expect(T.OpenParen);
    this.MANY(this.listedParameter);
    this.expect(T.CloseParen);
  });

  private readonly listedParameter: Body = {
    GATE: () => !this.startsStatement() || (this.isAt(2, T.Colon) && !this.isAt(0, T.Binding)),
    DEF: () => {
      this.OR(this.parameter);
      this.OPTION9(this.comma);
    },
  };

  private readonly parameter: Choice = {
    DEF: [
      { GATE: () => !this.isAt(1, T.Colon) && !this.isAt(2, T.Colon), ALT: () => this.CONSUME(T.Placeholder, PART) },
      {
        ALT: () => {
          this.CONSUME(T.Name, PART);
          this.OPTION(this.secondName);
          this.annotation();
          this.OPTION1(this.defaultValue);
        },
      },
    ],
  };

  private readonly secondName: Body = { GATE: () => !this.startsStatement(), DEF: () => this.CONSUME1(T.Name, PART) };

  private readonly defaultValue: Body = () => {
    this.CONSUME(T.Equals, PART);
    this.SUBRULE(this.expression, PART);
  };

  private readonly composite = this.RULE("composite", () => {
    this.CONSUME(T.CompositeKind, PART);
    this.OPTION(() => this.CONSUME(T.Interface, PART));
    this.OR(this.declaredName);
    this.OPTION1({
      GATE: () => this.isBeforeName(),
      DEF: () => {
        this.CONSUME(T.For, PART);
        this.SUBRULE(this.nominal, PART);
      },
    });
    this.OPTION2(() => {
      this.CONSUME(T.Colon, PART);
      this.nominalList();
    });
    this.SUBRULE(this.members, PART);
  });

  private readonly event = this.RULE("event", () => {
    this.CONSUME(T.Event, PART);
    this.OR(this.declaredName);
    this.SUBRULE(this.parameters, PART);
  });

  private readonly entitlement = this.RULE("entitlement", () => {
    this.CONSUME(T.Entitlement, PART);
    this.OPTION({ GATE: () => this.isAt(2, T.OpenBrace), DEF: () => this.CONSUME(T.Mapping, PART) });
    this.OR(this.declaredName);
    this.OPTION1(() => {
      this.CONSUME(T.OpenBrace, PART);
      // `A -> B` and `include M`
      this.MANY(() => {
        this.SUBRULE(this.nominal, PART);
        this.OPTION2(() => this.CONSUME(T.Arrow, PART));
        this.SUBRULE1(this.nominal, PART);
      });
      this.expect(T.CloseBrace);
    });
  });

  private readonly enumCase = this.RULE("enumCase", () => {
    this.CONSUME(T.Case, PART);
    this.OR(this.declaredName);
  });

  private readonly transaction = this.RULE("transaction", () => {
    this.CONSUME(T.Transaction, PART);
    this.OPTION(() => this.SUBRULE(this.parameters, PART));
    this.SUBRULE(this.members, PART);
  });

  private readonly importDeclaration = this.RULE("importDeclaration", () => {
    this.CONSUME(T.Import, PART);
    this.OPTION({
      GATE: () => this.isAt(1, T.From) || this.isAt(1, T.Comma) || this.isAt(1, T.As),
      DEF: () => {
        this.importedName(1);
        this.MANY(() => {
          this.CONSUME(T.Comma, PART);
          this.importedName(2);
        });
        this.expect(T.From);
      },
    });
    this.OR({
      DEF: [
        { ALT: () => this.CONSUME(T.PlainString, PART) },
        { ALT: () => this.CONSUME(T.Integer, PART) },
        {
          GATE: () => this.gapAt(0) !== Gap.newline || this.isAt(0, T.Placeholder) || this.isAt(0, T.Identifier),
          ALT: () => this.CONSUME2(T.Name, PART),
        },
        this.orMissing("an address, a string or a name to import"),
      ],
    });
  });

  /** `A` or `A as B` */
  private importedName(occurrence: number): void {
    this.expect(T.Name);
    this.option(occurrence, () => {
      this.consume(occurrence, T.As, PART);
      this.expect(T.Name);
    });
  }

  private readonly pragma = this.RULE("pragma", () => {
    this.CONSUME(T.Hash, PART);
    this.SUBRULE(this.expression, PART);
  });

  /** Validation slows the start, so only the tests ask for it. */
  constructor(validate = false) {
    super(validate);
    this.performSelfAnalysis();
  }

  parse(scan: Scan, problems: Problems): CstNode {
    return this.run(() => this.program(), scan, problems);
  }

  /** How many tokens make up a word that no member needs, or a modifier with no member after it. */
  private strayWords(): number {
    const tokenType = this.typeAt(0);
    const modifier = tokenType === T.Pub || tokenType === T.Priv ? 1 : tokenType === T.Access ? 4 : 0;
    if (modifier === 0) return Number(this.isStrayWord(0));
    const count = modifier + Number(this.isStrayWord(modifier));
    const isWhole = modifier === 1 || this.typeAt(3) === T.CloseParen;
    return this.depth > 0 && isWhole && this.typeAt(count) === T.CloseBrace ? count : 0;
  }

  private isStrayWord(distance: number): boolean {
    const tokenType = this.typeAt(distance);
    if (this.depth === 0 || tokenType === T.Placeholder) return false;
    if (tokenType === T.View && (this.isAt(distance + 1, T.Fun) || this.isAt(distance + 1, T.SpecialFunction)))
      return false;
    if (tokenType === T.View ? this.isViewBeforeAccess(distance) : DECLARATION_WORDS.has(tokenType)) return false;
    const next = this.typeAt(distance + 1);
    return this.isAt(distance, T.Name) && (next === T.CloseBrace || DECLARATION_WORDS.has(next));
  }

  /** `view access(all) fun`: the modifiers may come in either order. */
  private isViewBeforeAccess(distance: number): boolean {
    if (!this.isAt(distance + 1, T.Access) || !this.isAt(distance + 2, T.OpenParen)) return false;
    let end = distance + 3;
    while (this.isAt(end, T.Name) || this.isAt(end, T.Dot) || this.isAt(end, T.EntitlementSeparator)) {
      if (++end > distance + ACCESS_TOKENS) return false;
    }
    return this.isAt(end, T.CloseParen) && (this.isAt(end + 1, T.Fun) || this.isAt(end + 1, T.Init));
  }

  private startsDeclaration(): boolean {
    return DECLARATION_WORDS.has(this.typeAt(0)) || this.isAt(1, T.Colon);
  }

  protected startsLocalDeclaration(): boolean {
    const tokenType = this.typeAt(0);
    if (tokenType === T.Identifier || !DECLARATION_WORDS.has(tokenType)) return false;
    if (tokenType === T.View) return this.isAt(1, T.Fun) && this.isAt(2, T.Name);
    if (tokenType === T.Fun) return this.isAt(1, T.Name);
    return tokenType !== T.Destroy && (this.isBeforeName() || this.startsAccess());
  }

  protected startsMember(): boolean {
    const tokenType = this.typeAt(0);
    if (this.gapAt(0) !== Gap.newline) return false;
    if (tokenType === T.Init || tokenType === T.Prepare) return this.isAt(1, T.OpenParen);
    if (tokenType === T.Destroy) return this.isAt(1, T.OpenParen) && this.isAt(2, T.CloseParen);
    return tokenType === T.Execute ? this.isAt(1, T.OpenBrace) : this.startsAccess();
  }

  private startsAccess(): boolean {
    if (this.isAt(0, T.Access)) return this.isAt(1, T.OpenParen);
    return (this.isAt(0, T.Pub) || this.isAt(0, T.Priv)) && (this.isBeforeName() || this.peek(2).image === "set");
  }
}

// prettier-ignore
const DECLARATION_WORDS = new Set([
  T.Pub, T.Priv, T.Access, T.Let, T.Var, T.View, T.Fun, T.Init, T.Destroy, T.Prepare, T.Execute, T.Contract, T.Resource,
  T.Struct, T.Enum, T.Attachment, T.Event, T.Entitlement, T.Case, T.Transaction, T.Import, T.Hash,
]);
