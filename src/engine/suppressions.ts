import { didYouMean } from "../project/suggest.js";
import { countWhile } from "../syntax/spans.js";
import type { Span } from "../syntax/tree.js";
import { append } from "../util/maps.js";
import { OFFICIAL_DIRECTIVE, rulesDisabledBy } from "./official-directives.js";

const PREFIX = "cadence-migrate-";
const KINDS = ["disable", "disable-line", "disable-next-line", "enable"] as const;
const OPENING = /^\/[/*]+\s*cadence-migrate-([a-z-]+)(?=\s|\*\/$|$)/;
const ALL_RULES = "*";

/** One rule of one comment, and the stretch of text in which it silences that rule. */
interface Directive {
  readonly kind: (typeof KINDS)[number];
  readonly rule: string;
  readonly at: Span;
  readonly from: number;
  to: number;
  /** Where an `enable` took single rules out of a `disable` of everything. */
  readonly exceptions: Map<string, number>;
  used: boolean;
}

interface Problem {
  readonly at: Span;
  readonly message: string;
}

/** The `cadence-migrate-disable…` and `-enable` comments of one text, and those of the official linter. */
export class Suppressions {
  private readonly directives: Directive[] = [];
  private readonly misspelt: Problem[] = [];
  /** The `disable` directives by rule, in source order. None ends before an earlier one. */
  private readonly ranges = new Map<string, Directive[]>();
  /** Those that no `enable` has ended yet. */
  private readonly open = new Map<string, Directive[]>();
  /** Directives for a line, by the offset at which it starts. */
  private readonly lines = new Map<number, Directive[]>();
  private readonly lineStarts: number[] = [];

  constructor(
    private readonly text: string,
    comments: readonly Span[],
  ) {
    if (!text.includes(PREFIX) && !text.includes(OFFICIAL_DIRECTIVE)) return;
    this.lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
    for (const comment of comments) {
      this.read(comment);
      this.readOfficial(comment);
    }
  }

  /** Whether a finding that starts here is suppressed. Marks the directive as used. */
  covers(rule: string, offset: number): boolean {
    if (this.directives.length === 0) return false;
    const applies = (directive: Directive): boolean =>
      (directive.rule === rule || directive.rule === ALL_RULES) &&
      directive.from <= offset &&
      offset < Math.min(directive.to, directive.exceptions.get(rule) ?? Infinity);
    const latest = [rule, ALL_RULES].flatMap((name) => {
      const ranges = this.ranges.get(name) ?? [];
      return ranges[countWhile(ranges, ({ from }) => from <= offset) - 1] ?? [];
    });
    const directive =
      this.lines.get(this.lineStart(offset, 0))?.find(applies) ??
      latest.sort((a, b) => b.at.start - a.at.start).find(applies);
    if (directive) directive.used = true;
    return directive !== undefined;
  }

  /** What is wrong with the comments, in source order. A rule that is off is given the benefit of the doubt. */
  unused(isRuleOn: (rule: string) => boolean, ruleNames: readonly string[]): readonly Problem[] {
    const problems = [...this.misspelt];
    for (const { kind, rule, at, used } of this.directives) {
      if (used) continue;
      if (rule !== ALL_RULES && !ruleNames.includes(rule)) {
        problems.push({ at, message: `There is no rule "${rule}".${didYouMean(rule, ruleNames)}` });
      } else if (kind === "enable") {
        const subject = rule === ALL_RULES ? "Nothing is" : `\`${rule}\` is not`;
        problems.push({ at, message: `${subject} disabled here. Remove it from this \`${PREFIX}enable\`.` });
      } else if (rule === ALL_RULES) {
        problems.push({ at, message: `This \`${PREFIX}${kind}\` suppresses nothing. Remove it.` });
      } else if (isRuleOn(rule)) {
        problems.push({ at, message: `\`${rule}\` reports nothing here. Remove it from this \`${PREFIX}${kind}\`.` });
      }
    }
    return problems.sort((a, b) => a.at.start - b.at.start);
  }

  private read(comment: Span): void {
    const written = this.text.slice(comment.start, comment.end);
    const opening = OPENING.exec(written);
    if (!opening) return;
    const kind = KINDS.find((known) => known === opening[1]);
    if (!kind) {
      const hint = didYouMean(opening[1] ?? "", KINDS).replace('"', `"${PREFIX}`);
      if (hint) this.misspelt.push({ at: comment, message: `"${PREFIX}${opening[1]}" is not a directive.${hint}` });
      return;
    }
    const list = written.slice(opening[0].length).split(/\s--|\*\/$/, 1)[0] ?? "";
    const named = Array.from(list.matchAll(/[^\s,*]+/g), (word) => {
      const start = comment.start + opening[0].length + word.index;
      return { rule: word[0], at: { start, end: start + word[0].length } };
    });
    for (const { rule, at } of named.length > 0 ? named : [{ rule: ALL_RULES, at: comment }]) {
      const [from, to] = this.reach(kind, comment);
      this.add({ kind, rule, at, from, to, exceptions: new Map(), used: false });
    }
  }

  /** It may be there for the other linter alone, so it never counts as unused. */
  private readOfficial(at: Span): void {
    const kind = "disable-next-line";
    for (const rule of rulesDisabledBy(this.text, at)) {
      const [from, to] = this.reach(kind, at);
      this.add({ kind, rule, at, from, to, exceptions: new Map(), used: true });
    }
  }

  private reach(kind: Directive["kind"], comment: Span): [number, number] {
    if (kind === "disable-line") return [this.lineStart(comment.start, 0), Infinity];
    if (kind === "disable-next-line") return [this.lineStart(comment.end - 1, 1), Infinity];
    return [comment.start, Infinity];
  }

  private add(directive: Directive): void {
    this.directives.push(directive);
    if (directive.kind === "enable") this.enable(directive);
    else if (directive.kind === "disable")
      for (const byRule of [this.ranges, this.open]) append(byRule, directive.rule, directive);
    else append(this.lines, directive.from, directive);
  }

  private enable(enable: Directive): void {
    for (const rule of enable.rule === ALL_RULES ? [...this.open.keys()] : [enable.rule]) {
      for (const range of this.open.get(rule) ?? []) range.to = enable.from;
      if (this.open.delete(rule)) enable.used = true;
    }
    const general = this.open.get(ALL_RULES) ?? [];
    for (const range of general.slice(countWhile(general, ({ exceptions }) => exceptions.has(enable.rule)))) {
      range.exceptions.set(enable.rule, enable.from);
      enable.used = true;
    }
  }

  /** The start of the line that lies `below` lines under the offset. */
  private lineStart(offset: number, below: number): number {
    return this.lineStarts[countWhile(this.lineStarts, (start) => start <= offset) - 1 + below] ?? Infinity;
  }
}
