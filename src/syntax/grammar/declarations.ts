import { type Cst, Gap } from "../cst.js";
import type { Problems } from "../problems.js";
import type { Scan } from "../scanner.js";
import * as T from "../tokens.js";
import type { Body, Choice, Production } from "./recognizer.js";
import * as R from "./rules.js";
import { StatementGrammar } from "./statements.js";

/** How far the end of an access modifier is looked for. */
const ACCESS_TOKENS = 100;

/**
 * The grammar of Cadence from 2020 to today. It takes any declaration anywhere; the tree builder reports those that
 * are out of place. Where two alternatives begin alike, the first whose gate is open wins.
 */
export class CadenceGrammar extends StatementGrammar {
  private readonly program = this.rule(R.program, () => {
    this.MANY(() =>
      this.OR1({
        DEF: [
          { ALT: () => this.OR(this.member) },
          {
            ALT: () => {
              this.CONSUME(T.CloseBrace);
              this.ACTION(() => this.skipLine("a declaration"));
            },
          },
        ],
      }),
    );
  });

  private readonly members: Production = this.rule(R.members, () => {
    this.CONSUME(T.OpenBrace);
    this.MANY(() => this.OR(this.member));
    this.CONSUME(T.CloseBrace);
  });

  private readonly member: Choice = {
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: () => this.CONSUME(T.Semicolon) },
      { GATE: () => !this.isAt(1, T.Colon), ALT: () => this.CONSUME(T.Placeholder) },
      { GATE: () => this.isAt(1, T.OpenBrace), ALT: () => this.SUBRULE(this.conditions) },
      { GATE: () => this.strayWords() > 0, ALT: () => this.slip(T.Name, this.strayWords()) },
      { GATE: () => this.startsDeclaration(), ALT: () => this.SUBRULE(this.declaration) },
      { ALT: () => this.skip("a declaration") },
    ],
  };

  protected readonly declaration: Production = this.rule(R.declaration, () => {
    this.OPTION1(this.leadingView);
    this.OPTION(this.modifier);
    this.OR(this.declared);
  });

  private readonly leadingView: Body = { GATE: () => this.isViewBeforeAccess(0), DEF: () => this.CONSUME(T.View) };

  private readonly modifier: Body = {
    GATE: () => !this.isAt(1, T.Colon),
    DEF: () => {
      this.SUBRULE(this.access);
      if (!this.RECORDING_PHASE && this.isStrayWord(0)) this.passOver(1);
    },
  };

  private readonly declared: Choice = {
    ERR_MSG: "a declaration",
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: () => this.SUBRULE(this.variable) },
      { GATE: () => this.peek(1).tokenType === T.Colon, ALT: () => this.SUBRULE(this.field) },
      { ALT: () => this.SUBRULE(this.functionDeclaration) },
      { ALT: () => this.SUBRULE(this.composite) },
      { ALT: () => this.SUBRULE(this.event) },
      { ALT: () => this.SUBRULE(this.entitlement) },
      { ALT: () => this.SUBRULE(this.enumCase) },
      { ALT: () => this.SUBRULE(this.transaction) },
      { ALT: () => this.SUBRULE(this.importDeclaration) },
      { ALT: () => this.SUBRULE(this.pragma) },
      { ALT: () => this.CONSUME(T.Placeholder) },
    ],
  };

  private readonly access = this.rule(R.access, () => this.OR(this.accessLevel));

  private readonly accessLevel: Choice = {
    DEF: [
      {
        ALT: () => {
          this.CONSUME(T.Pub);
          this.OPTION(() => this.SUBRULE(this.entitlements));
        },
      },
      { ALT: () => this.CONSUME(T.Priv) },
      {
        ALT: () => {
          this.CONSUME(T.Access);
          this.SUBRULE1(this.entitlements);
        },
      },
    ],
  };

  /** Without `let` or `var`, as interfaces may have it. */
  private readonly field = this.rule(R.field, () => {
    this.CONSUME(T.Name);
    this.annotation();
  });

  private readonly functionDeclaration = this.rule(R.functionDeclaration, () => {
    this.OPTION(() => this.CONSUME(T.View));
    this.OR1(this.functionHead);
    this.OPTION1(this.annotation);
    this.OPTION2(() => this.SUBRULE(this.block));
  });

  private readonly functionHead: Choice = {
    ERR_MSG: "`fun` or `init`",
    DEF: [
      {
        ALT: () => {
          this.CONSUME(T.Fun);
          this.OR(this.declaredName);
          this.OPTION3(() => this.SUBRULE(this.typeParameters));
          this.SUBRULE(this.parameters);
        },
      },
      {
        ALT: () => {
          this.CONSUME(T.SpecialFunction);
          this.SUBRULE1(this.parameters);
        },
      },
      { ALT: () => this.CONSUME(T.Execute) },
    ],
  };

  private readonly typeParameters = this.rule(R.typeParameters, () => {
    this.CONSUME(T.OpenAngle);
    this.AT_LEAST_ONE_SEP({
      SEP: T.Comma,
      DEF: () => {
        this.CONSUME(T.Name);
        this.OPTION(this.annotation);
      },
    });
    this.CONSUME(T.CloseAngle);
  });

  protected readonly parameters: Production = this.rule(R.parameters, () => {
    this.CONSUME(T.OpenParen);
    this.MANY(this.listedParameter);
    this.CONSUME(T.CloseParen);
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
      { GATE: () => !this.isAt(1, T.Colon) && !this.isAt(2, T.Colon), ALT: () => this.CONSUME(T.Placeholder) },
      {
        ALT: () => {
          this.CONSUME(T.Name);
          this.OPTION(this.secondName);
          this.annotation();
          this.OPTION1(this.defaultValue);
        },
      },
    ],
  };

  private readonly secondName: Body = { GATE: () => !this.startsStatement(), DEF: () => this.CONSUME1(T.Name) };

  private readonly defaultValue: Body = () => {
    this.CONSUME(T.Equals);
    this.SUBRULE(this.expression);
  };

  private readonly composite = this.rule(R.composite, () => {
    this.CONSUME(T.CompositeKind);
    this.OPTION(() => this.CONSUME(T.Interface));
    this.OR(this.declaredName);
    this.OPTION1({
      GATE: () => this.isBeforeName(),
      DEF: () => {
        this.CONSUME(T.For);
        this.SUBRULE(this.nominal);
      },
    });
    this.OPTION2(() => {
      this.CONSUME(T.Colon);
      this.AT_LEAST_ONE_SEP({ SEP: T.Comma, DEF: () => this.SUBRULE1(this.nominal) });
    });
    this.SUBRULE(this.members);
  });

  private readonly event = this.rule(R.event, () => {
    this.CONSUME(T.Event);
    this.OR(this.declaredName);
    this.SUBRULE(this.parameters);
  });

  private readonly entitlement = this.rule(R.entitlement, () => {
    this.CONSUME(T.Entitlement);
    this.OPTION({ GATE: () => this.isAt(2, T.OpenBrace), DEF: () => this.CONSUME(T.Mapping) });
    this.OR(this.declaredName);
    this.OPTION1(() => {
      this.CONSUME(T.OpenBrace);
      // `A -> B` and `include M`
      this.MANY(() => {
        this.SUBRULE(this.nominal);
        this.OPTION2(() => this.CONSUME(T.Arrow));
        this.SUBRULE1(this.nominal);
      });
      this.CONSUME(T.CloseBrace);
    });
  });

  private readonly enumCase = this.rule(R.enumCase, () => {
    this.CONSUME(T.Case);
    this.OR(this.declaredName);
  });

  private readonly transaction = this.rule(R.transaction, () => {
    this.CONSUME(T.Transaction);
    this.OPTION(() => this.SUBRULE(this.parameters));
    this.SUBRULE(this.members);
  });

  private readonly importDeclaration = this.rule(R.importDeclaration, () => {
    this.CONSUME(T.Import);
    this.OPTION({
      GATE: () => this.isAt(1, T.From) || this.isAt(1, T.Comma) || this.isAt(1, T.As),
      DEF: () => {
        this.AT_LEAST_ONE_SEP({
          SEP: T.Comma,
          DEF: () => {
            this.CONSUME(T.Name);
            this.OPTION1(() => {
              this.CONSUME(T.As);
              this.CONSUME1(T.Name);
            });
          },
        });
        this.CONSUME(T.From);
      },
    });
    this.OR({
      ERR_MSG: "an address, a string or a name to import",
      DEF: [
        { ALT: () => this.CONSUME(T.PlainString) },
        { ALT: () => this.CONSUME(T.Integer) },
        {
          GATE: () => this.token.gap !== Gap.newline || this.isAt(0, T.Placeholder) || this.isAt(0, T.Identifier),
          ALT: () => this.CONSUME2(T.Name),
        },
      ],
    });
  });

  private readonly pragma = this.rule(R.pragma, () => {
    this.CONSUME(T.Hash);
    this.SUBRULE(this.expression);
  });

  /** Validation slows the start, so only the tests ask for it. */
  constructor(validate = false) {
    super(validate);
    this.performSelfAnalysis();
  }

  parse(scan: Scan, problems: Problems): Cst {
    return this.run(this.program, scan, problems);
  }

  /** How many tokens make up a word that no member needs, or a modifier with no member after it. */
  private strayWords(): number {
    const { tokenType } = this.token;
    const modifier = tokenType === T.Pub || tokenType === T.Priv ? 1 : tokenType === T.Access ? 4 : 0;
    if (modifier === 0) return Number(this.isStrayWord(0));
    const count = modifier + Number(this.isStrayWord(modifier));
    const isWhole = modifier === 1 || this.peek(3).tokenType === T.CloseParen;
    return this.depth > 0 && isWhole && this.peek(count).tokenType === T.CloseBrace ? count : 0;
  }

  private isStrayWord(distance: number): boolean {
    const { tokenType } = this.peek(distance);
    if (this.depth === 0 || tokenType === T.Placeholder) return false;
    if (tokenType === T.View && (this.isAt(distance + 1, T.Fun) || this.isAt(distance + 1, T.SpecialFunction)))
      return false;
    if (tokenType === T.View ? this.isViewBeforeAccess(distance) : DECLARATION_WORDS.has(tokenType)) return false;
    const next = this.peek(distance + 1).tokenType;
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
    return DECLARATION_WORDS.has(this.token.tokenType) || this.isAt(1, T.Colon);
  }

  protected startsLocalDeclaration(): boolean {
    const { tokenType } = this.token;
    if (tokenType === T.Identifier || !DECLARATION_WORDS.has(tokenType)) return false;
    if (tokenType === T.View) return this.isAt(1, T.Fun) && this.isAt(2, T.Name);
    if (tokenType === T.Fun) return this.isAt(1, T.Name);
    return tokenType !== T.Destroy && (this.isBeforeName() || this.startsAccess());
  }

  protected startsMember(): boolean {
    const { tokenType, gap } = this.token;
    if (gap !== Gap.newline) return false;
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
