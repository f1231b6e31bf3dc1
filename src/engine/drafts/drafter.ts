/**
 * A quick answer to an edit inside one function. That function is linted alone, as it was and as it is, and the
 * difference is applied to the last exact findings. What only the rest of the project can show waits for the next exact run.
 */
import type { Document } from "../../project/source.js";
import type { Span } from "../../syntax/tree.js";
import type { CheckedOutcome } from "../engine.js";
import type { Job } from "../job.js";
import type { Failure, Finding } from "../results.js";
import type { Rule } from "../rule.js";
import { Change } from "./change.js";
import { bodyOf } from "./excerpt.js";
import { LoneFunction } from "./lone-function.js";

/** It has no fix, so that no edit can be made from a guess. */
export type DraftFinding = Omit<Finding, "fix">;

export interface Draft {
  readonly findings: ReadonlyMap<string, readonly DraftFinding[]>;
  readonly failures: readonly Failure[];
}

export class Drafter {
  private edited: LoneFunction | undefined;

  constructor(
    private readonly rules: readonly Rule[],
    private readonly job: Job,
    private readonly exact: CheckedOutcome,
  ) {}

  /** `document` is the only one that differs from the job's. Undefined unless it differs within one function's braces. */
  draft({ path, text }: Document): Draft | undefined {
    const original = this.job.documents.find((it) => it.path === path);
    if (!original || !this.exact.findings.has(path)) return undefined;
    const change = new Change(original.text, text);
    const lone = this.functionAround(path, change);
    const alone = lone?.compareWith(text.slice(lone.body.start, lone.body.end + change.growth));
    if (!alone) return undefined;

    const findings = new Map<string, readonly DraftFinding[]>();
    for (const [file, own] of this.exact.findings) findings.set(file, moved(own, path, change));
    const merged = withDifference(findings.get(path) ?? [], moved(alone.before, path, change), alone.after);
    return { findings: findings.set(path, merged), failures: this.exact.failures };
  }

  private functionAround(path: string, change: Change): LoneFunction | undefined {
    const surrounds = ({ start, end }: Span): boolean => start < change.start && change.end < end;
    if (this.edited?.member.module.path === path && surrounds(this.edited.body)) return this.edited;
    for (const program of this.exact.programs) {
      const module = program.resolver.atPath(path);
      for (const member of module && !module.isStandardCopy ? module.members : []) {
        const body = bodyOf(member);
        if (body && surrounds(body))
          return (this.edited = new LoneFunction(this.rules, this.job, program, member, body));
      }
    }
    return undefined;
  }
}

/** The findings, with their places in the file at `path` where the change has put them. */
function moved(findings: readonly Finding[], path: string, change: Change): DraftFinding[] {
  const result: DraftFinding[] = [];
  for (const finding of findings) {
    const place = finding.path === path ? change.moved(finding) : finding;
    const related = finding.related.flatMap((it) => (it.path === path ? (change.moved(it) ?? []) : it));
    if (place) result.push(drafted(finding, place, related));
  }
  return result;
}

function drafted(finding: Finding, { start, end }: Span, related: Finding["related"]): DraftFinding {
  const { path, rule, severity, message } = finding;
  return { path, start, end, rule, severity, message, related };
}

/** `exact`, less what was found `before` and is gone, and with what is new `after`. */
function withDifference(
  exact: readonly DraftFinding[],
  before: readonly DraftFinding[],
  after: readonly Finding[],
): DraftFinding[] {
  const starts = new Set([...before, ...after].map(({ start }) => start));
  const [known, old, current] = [exact.filter(({ start }) => starts.has(start)), before, after].map(messagesByPlace);
  const isReplaced = (finding: DraftFinding): boolean => {
    const [truly, was, is] = [known, old, current].map((messages) => messages?.get(placeOf(finding)));
    // Where the function alone showed something else than the project did, only its going counts.
    return was !== is && (is === undefined || was === truly);
  };
  const kept = exact.filter((it) => !starts.has(it.start) || !isReplaced(it));
  const added = after.filter(isReplaced).map((it) => drafted(it, it, it.related));
  return [...kept, ...added].sort((a, b) => a.start - b.start || a.end - b.end);
}

function placeOf({ rule, start, end }: DraftFinding): string {
  return `${rule} ${start} ${end}`;
}

function messagesByPlace(findings: readonly DraftFinding[]): Map<string, string> {
  const messages = new Map<string, string>();
  for (const it of findings) messages.set(placeOf(it), (messages.get(placeOf(it)) ?? "") + it.message);
  return messages;
}
