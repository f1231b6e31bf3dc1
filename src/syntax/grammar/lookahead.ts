import {
  Alternation,
  type BaseParser,
  type ILookaheadStrategy,
  type IOrAlt,
  type IProduction,
  type IToken,
  LLkLookaheadStrategy,
  NonTerminal,
  Option,
  Repetition,
  type Rule,
  Terminal,
  type TokenType,
} from "chevrotain";
import { CloseBrace, Stray, vocabulary } from "../tokens.js";

type Compound = IProduction & { readonly definition: readonly IProduction[] };
type AlternationPlace = Parameters<ILookaheadStrategy["buildLookaheadForAlternation"]>[0];
type OptionalPlace = Parameters<ILookaheadStrategy["buildLookaheadForOptional"]>[0];

const STRAY = vocabulary.filter((type) => type !== CloseBrace).map((type) => type.tokenTypeIdx ?? 0);
const TABLE_SIZE = Math.max(...vocabulary.map((type) => type.tokenTypeIdx ?? 0)) + 1;

/** Chevrotain calls a lookahead function as a method of the parser. */
function nextTypeOf(parser: BaseParser): number {
  return (parser as unknown as { LA_FAST(distance: number): IToken }).LA_FAST(1).tokenTypeIdx;
}

/**
 * Decides by one token, from a table that is made when the decision is first met. Chevrotain's own strategy works out
 * all decisions at the start, which takes longer than linting a file, and asks every gate of an `OR` in turn.
 */
export class OneTokenLookahead extends LLkLookaheadStrategy {
  private readonly firstOfRule = new Map<Rule, readonly number[]>();

  constructor() {
    super({ maxLookahead: 1 });
  }

  /** Takes the first alternative that can begin with the next token and whose gate is open, or else an empty one. */
  override buildLookaheadForAlternation({
    rule,
    prodOccurrence,
  }: AlternationPlace): (alternatives?: IOrAlt<unknown>[]) => number | undefined {
    let table: Int32Array | undefined;
    const makeTable = (): Int32Array => (table = this.choicesOf(find(rule, Alternation, prodOccurrence)));
    return function (this: BaseParser, alternatives) {
      for (let choices = (table ?? makeTable())[nextTypeOf(this)] as number; choices !== 0; choices &= choices - 1) {
        const lowest = 31 - Math.clz32(choices & -choices);
        const gate = alternatives?.[lowest]?.GATE;
        if (gate === undefined || gate()) return lowest;
      }
      return undefined;
    };
  }

  override buildLookaheadForOptional({ rule, prodOccurrence, prodType }: OptionalPlace): () => boolean {
    if (prodType !== "Option" && prodType !== "Repetition") throw new Error(`${rule.name} uses a ${prodType}`);
    let table: Uint8Array | undefined;
    const makeTable = (): Uint8Array =>
      (table = this.setOf(find(rule, prodType === "Option" ? Option : Repetition, prodOccurrence)));
    return function (this: BaseParser) {
      return (table ?? makeTable())[nextTypeOf(this)] === 1;
    };
  }

  /** By token type: 1 if the production can begin with it. */
  private setOf(production: Compound): Uint8Array {
    const set = new Uint8Array(TABLE_SIZE);
    for (const index of this.first(production.definition)) set[index] = 1;
    return set;
  }

  /** By token type: a bit for each alternative that can begin with it. */
  private choicesOf(alternation: Compound): Int32Array {
    const firsts = alternation.definition.map((alternative) => this.firstOf(alternative));
    const empty = firsts.findIndex((first) => first.length === 0);
    const choices = new Int32Array(TABLE_SIZE).fill(empty < 0 ? 0 : 1 << empty);
    firsts.forEach((first, position) => {
      for (const index of first) choices[index] = (choices[index] as number) | (1 << position);
    });
    return choices;
  }

  /** The token types that a sequence can begin with. An empty alternative reports an error, so it begins nothing. */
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
    if (!(production instanceof NonTerminal)) return this.first((production as Compound).definition);
    const rule = production.referencedRule;
    let first = this.firstOfRule.get(rule);
    if (first === undefined) this.firstOfRule.set(rule, (first = [...new Set(this.first(rule.definition))]));
    return first;
  }
}

function indexesOf(type: TokenType): readonly number[] {
  if (type === Stray) return STRAY;
  return type.categoryMatches?.length ? type.categoryMatches : [type.tokenTypeIdx ?? 0];
}

/** The `OR`, `OPTION` or `MANY` of a rule that has this number. */
function find(rule: Rule, kind: typeof Alternation | typeof Option | typeof Repetition, occurrence: number): Compound {
  const pending: IProduction[] = rule.definition.slice();
  for (let production = pending.pop(); production !== undefined; production = pending.pop()) {
    if (production instanceof Terminal || production instanceof NonTerminal) continue;
    if (production instanceof kind && production.idx === occurrence) return production;
    pending.push(...(production as Compound).definition);
  }
  throw new Error(`${rule.name} has no ${kind.name} ${occurrence}`);
}
