/**
 * A quick answer to an edit inside one function. That function is linted alone, as it was and as it is, and the
 * difference is applied to the last exact findings. What only the rest of the project can show waits for the next exact run.
 */
import type { Document } from "../../project/source.js";
import type { Module } from "../../semantics/module.js";
import type { Span } from "../../syntax/tree.js";
import type { CheckedOutcome } from "../engine.js";
import type { Job } from "../job.js";
import type { Failure, Finding } from "../results.js";
import type { Rule } from "../rule.js";
import { Change } from "./change.js";
import { bodiesOf, LoneFunction } from "./lone-function.js";

/** It has no fix, so that no edit can be made from a guess. */
export type DraftFinding = Omit<Finding, "fix">;

export interface Draft {
  readonly findings: ReadonlyMap<string, readonly DraftFinding[]>;
  readonly failures: readonly Failure[];
}

interface Edited {
  readonly module: Module;
  readonly lone: LoneFunction;
  /** What linting it alone found before the edits. */
  readonly before: readonly Finding[] | undefined;
}

export class Drafter {
  private edited: Edited | undefined;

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
    const { lone, before } = this.functionAround(path, change) ?? {};
    const after = before && lone?.lint(text);
    if (!lone || !before || !after) return undefined;

    const findings = new Map<string, readonly DraftFinding[]>();
    for (const [file, own] of this.exact.findings) findings.set(file, moved(own, path, change));
    const merged = withDifference(findings.get(path) ?? [], moved(before, path, change), after);
    return { findings: findings.set(path, merged), failures: this.exact.failures };
  }

  private functionAround(path: string, change: Change): Edited | undefined {
    const surrounds = ({ start, end }: Span): boolean => start < change.start && change.end < end;
    if (this.edited?.module.path === path && surrounds(this.edited.lone.body)) return this.edited;
    for (const program of this.exact.programs) {
      const module = program.resolver.atPath(path);
      const body = module && !module.isStandardCopy ? bodiesOf(module).find(surrounds) : undefined;
      if (!module || !body) continue;
      const lone = new LoneFunction(this.rules, this.job, program, module, body);
      return (this.edited = { module, lone, before: lone.lint(module.source.document.text) });
    }
    return undefined;
  }
}

/** The findings, with their places in the file at `path` where the change has put them. */
function moved(findings: readonly Finding[], path: string, change: Change): DraftFinding[] {
  const result: DraftFinding[] = [];
  for (const { fix: _, ...finding } of findings) {
    const related = finding.related.flatMap((it) => (it.path === path ? (change.moved(it) ?? []) : it));
    const place = finding.path === path ? change.moved(finding) : finding;
    if (place) result.push({ ...place, related });
  }
  return result;
}

/** `exact`, less what was found `before` and is gone, and with what is new `after`. */
function withDifference(
  exact: readonly DraftFinding[],
  before: readonly DraftFinding[],
  after: readonly Finding[],
): DraftFinding[] {
  const placeOf = ({ rule, start, end }: DraftFinding): string => `${rule} ${start} ${end}`;
  const keyOf = (finding: DraftFinding): string => `${placeOf(finding)} ${finding.message}`;
  const [old, current] = [new Set(before.map(keyOf)), new Set(after.map(keyOf))];
  const differing = [...before.filter((it) => !current.has(keyOf(it))), ...after.filter((it) => !old.has(keyOf(it)))];
  const replaced = new Set(differing.map(placeOf));
  const kept = exact.filter((it) => !replaced.has(placeOf(it)));
  const added = after.filter((it) => replaced.has(placeOf(it))).map(({ fix: _, ...finding }) => finding);
  return [...kept, ...added].sort((a, b) => a.start - b.start || a.end - b.end);
}
