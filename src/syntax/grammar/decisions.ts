import {
  Alternation,
  type IProduction,
  NonTerminal,
  Option,
  Repetition,
  type Rule,
  Terminal,
  type TokenType,
} from "chevrotain";

/** Holds `true` at the index of each token type in the set. */
export type TokenSet = readonly (true | undefined)[];

/** The LL(1) tables of one rule, by the number of each `OPTION`, `MANY` or `OR` in it. */
export interface Decisions {
  readonly options: TokenSet[];
  readonly repetitions: TokenSet[];
  /** For each `OR`, by token type: a bit for each alternative that can begin with it. */
  readonly alternations: (readonly number[])[];
}

type Compound = { readonly definition: readonly IProduction[] };

/**
 * Derives the tables from the grammar that Chevrotain recorded. Its own analysis, made for any lookahead, takes
 * longer than a whole run on one file may.
 */
export class DecisionTables {
  private readonly firstOfRule = new Map<Rule, readonly number[]>();

  constructor(private readonly tokenTypeCount: number) {}

  of(rule: Rule): Decisions {
    const decisions: Decisions = { options: [], repetitions: [], alternations: [] };
    this.collect(rule.definition, decisions);
    return decisions;
  }

  private collect(productions: readonly IProduction[], decisions: Decisions): void {
    for (const production of productions) {
      if (production instanceof Terminal || production instanceof NonTerminal) continue;
      if (production instanceof Option) decisions.options[production.idx] = this.setOf(production);
      else if (production instanceof Repetition) decisions.repetitions[production.idx] = this.setOf(production);
      else if (production instanceof Alternation) decisions.alternations[production.idx] = this.choicesOf(production);
      this.collect((production as IProduction & Compound).definition, decisions);
    }
  }

  private setOf(production: Compound): TokenSet {
    const set = new Array<true | undefined>(this.tokenTypeCount).fill(undefined);
    for (const index of this.first(production.definition)) set[index] = true;
    return set;
  }

  private choicesOf(alternation: Alternation): number[] {
    const choices = new Array<number>(this.tokenTypeCount).fill(0);
    alternation.definition.forEach((alternative, position) => {
      for (const index of this.firstOf(alternative)) choices[index] = (choices[index] ?? 0) | (1 << position);
    });
    return choices;
  }

  /** The token types that a sequence can begin with. No rule and no alternative of this grammar is empty. */
  private first(sequence: readonly IProduction[]): readonly number[] {
    let first: readonly number[] = [];
    for (const production of sequence) {
      first = first.concat(this.firstOf(production));
      if (!(production instanceof Option || production instanceof Repetition)) break;
    }
    return first;
  }

  private firstOf(production: IProduction): readonly number[] {
    if (production instanceof Terminal) return indexesOf(production.terminalType);
    if (production instanceof Alternation) return production.definition.flatMap((each) => this.firstOf(each));
    if (!(production instanceof NonTerminal)) return this.first((production as IProduction & Compound).definition);
    const rule = production.referencedRule;
    let first = this.firstOfRule.get(rule);
    if (first === undefined) this.firstOfRule.set(rule, (first = [...new Set(this.first(rule.definition))]));
    return first;
  }
}

function indexesOf(type: TokenType): readonly number[] {
  return type.categoryMatches?.length ? type.categoryMatches : [type.tokenTypeIdx ?? 0];
}
