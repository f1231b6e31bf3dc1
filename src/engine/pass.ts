/** One run of the rules over a project as it stands. */
import { Analysis } from "../analysis/analysis.js";
import type { Document } from "../project/source.js";
import type { Module } from "../semantics/module.js";
import type { Program } from "../semantics/program.js";
import { merged, touching } from "../syntax/spans.js";
import type { Span } from "../syntax/tree.js";
import { append } from "../util/maps.js";
import { searchByKey } from "../util/search.js";
import { complete, type Steps } from "../util/steps.js";
import type { Fix } from "./fix.js";
import type { Job } from "./job.js";
import { Plan, type FileStatus, type Proposal } from "./plan.js";
import type { Failure, Finding, LintOutcome, OfferedFix, RelatedPlace, Severity, TextEdit } from "./results.js";
import type { CadenceRule, JsonRule, Report, Rule } from "./rule.js";
import { afterMigration, isReadyForStyle } from "./style-gate.js";
import { Suppressions } from "./suppressions.js";

export interface RawFinding {
  readonly rule: CadenceRule;
  readonly severity: Severity;
  readonly module: Module;
  readonly report: Report;
}

const noPlaces: readonly RelatedPlace[] = [];
const documentsAt = searchByKey(({ path }: Document) => path);

export class Pass {
  readonly raw: RawFinding[] = [];
  /** Findings that come from no Cadence rule. */
  readonly nonRuleFindings: Finding[] = [];
  readonly failures: Failure[] = [];
  readonly analysis: Analysis;
  plan = new Plan([], () => "unnamed");

  private readonly proposals = new Map<Fix, Proposal>();
  private readonly suppressions = new Map<Module, Suppressions>();
  private readonly cadenceRules: readonly CadenceRule[];
  private readonly targets: readonly Module[];
  /** Old files with a sign of their age that has no fix. */
  private readonly stayingOld = new Set<Module>();
  private readonly errors = new Map<Module, Report[]>();

  private constructor(
    private readonly rules: readonly Rule[],
    private readonly job: Job,
    readonly program: Program,
  ) {
    this.cadenceRules = rules.filter((rule) => "check" in rule);
    const opening = this.cadenceRules.filter((rule) => rule.suppressionOpensMember);
    this.analysis = new Analysis(program, {
      on: ({ module, qualifiedName }) => job.settings(module.path).access?.get(qualifiedName),
      isDeclaredOpen: (module, offset) => opening.some(({ name }) => this.suppressionsOf(module).covers(name, offset)),
    });
    this.targets = program.modules.filter((module) => job.targets.has(module.path));
  }

  /** Runs every rule, a file at each step. */
  static *lint(rules: readonly Rule[], job: Job, program: Program): Steps<LintOutcome> {
    const pass = new Pass(rules, job, program);
    if (job.isInterruptible && pass.targets.some(({ tree }) => tree.hasOldSyntax)) yield* pass.analysis.prepare();
    yield* pass.planFixes(new Map(), 1);
    return { findings: yield* pass.report(), failures: pass.failures };
  }

  /** Runs the rules that bear on fixing. `frozen` has the files that an earlier attempt showed must be left alone, and why. */
  static start(
    rules: readonly Rule[],
    job: Job,
    program: Program,
    frozen: ReadonlyMap<string, FileStatus>,
    number = 1,
  ): Pass {
    const pass = new Pass(rules, job, program);
    complete(pass.planFixes(frozen, number));
    return pass;
  }

  /** Runs the rules that only report, which a pass that is followed by another can do without. */
  finish(): Map<string, Finding[]> {
    return complete(this.report());
  }

  private *planFixes(frozen: ReadonlyMap<string, FileStatus>, number: number): Steps<void> {
    const { job, targets } = this;
    const planning = this.cadenceRules.filter(bearsOnFixing);
    for (const [done, module] of targets.entries()) {
      job.onProgress?.({ pass: number, done, total: targets.length });
      this.checkModule(module, planning, true);
      yield;
    }
    if (job.editable) yield* this.findPrerequisites(job.editable);
    for (const document of job.documents) if (job.targets.has(document.path)) this.checkJson(document);
    const failed = new Set(this.failures.map(({ path }) => path));
    const statusOf = (path: string): FileStatus =>
      frozen.get(path) ??
      (failed.has(path) ? "failed" : job.targets.has(path) || job.editable?.has(path) ? "writable" : "unnamed");
    this.plan = new Plan([...this.proposals.values()], statusOf, this.stayingOld);
  }

  private *report(): Steps<Map<string, Finding[]>> {
    const reporting = this.cadenceRules.filter((rule) => !bearsOnFixing(rule));
    for (const module of this.targets) {
      if (!this.program.crashes.has(module)) this.checkModule(module, reporting, true);
      if (!module.isStandardCopy) this.reportUnusedSuppressions(module);
      yield;
    }
    return this.findings();
  }

  private findings(): Map<string, Finding[]> {
    const byPath = new Map([...this.job.targets].map((path): [string, Finding[]] => [path, []]));
    for (const finding of this.nonRuleFindings) append(byPath, finding.path, finding);
    for (const { rule, severity, module, report } of this.raw) {
      const { offset } = module.source;
      const related = report.related?.map(({ module, at, message }) => {
        return {
          path: module.path,
          start: module.source.offset + at.start,
          end: module.source.offset + at.end,
          message,
        };
      });
      const fix = report.fix && new Offer(this.plan, report.fix);
      append(byPath, module.path, {
        path: module.path,
        start: offset + report.at.start,
        end: offset + report.at.end,
        rule: rule.name,
        severity,
        message: fix?.blocked ? `${report.message} ${fix.blocked}` : report.message,
        related: related ?? noPlaces,
        fix,
      });
    }
    for (const findings of byPath.values()) findings.sort((a, b) => a.start - b.start || a.end - b.end);
    return byPath;
  }

  textOf(path: string): string {
    return documentsAt(this.job.documents, path)[0]?.text ?? "";
  }

  private suppressionsOf(module: Module): Suppressions {
    let found = this.suppressions.get(module);
    if (!found) this.suppressions.set(module, (found = new Suppressions(module.source.text, module.tree.comments)));
    return found;
  }

  private checkModule(module: Module, rules: readonly CadenceRule[], isReported: boolean): void {
    if (this.program.crashes.has(module))
      return this.fail(module.path, "The type checker", this.program.crashes.get(module));
    const { severities, unfixable } = this.job.settings(module.path);
    const suppressions = this.suppressionsOf(module);

    let rule: CadenceRule;
    let severity: Severity | undefined;
    let explained: readonly Span[] | undefined;
    const report = (report: Report): void => {
      if (suppressions.covers(rule.name, report.at.start)) return;
      if (rule.isFallback) {
        explained ??= merged((this.errors.get(module) ?? []).map(({ at }) => toLineEnd(module, at)));
        if (touching(explained, toLineEnd(module, report.at)).length > 0) return;
      }
      if (severity === "error" && !report.isWarning && !rule.isFallback) append(this.errors, module, report);
      const { fix } = report;
      const isWanted = severity !== undefined && !unfixable.has(rule.name);
      if (fix && (isWanted || severity || fix.age)) this.proposals.set(fix, { fix, module, rule: rule.name, isWanted });
      if (!fix && !report.isWarning && findsSignsOfAge(rule)) this.stayingOld.add(module);
      if (severity && isReported)
        this.raw.push({ rule, severity: report.isWarning ? "warning" : severity, module, report });
    };
    const context = { module, analysis: this.analysis, report };
    const styleContext = {
      ...context,
      report: (found: Report): void => report(afterMigration(found, module, this.analysis, this.errors.has(module))),
    };
    for (rule of rules) {
      severity = severityIn(module, rule, severities);
      // In an old file, a rule that is off still runs, so that other fixes do not erase the evidence that it would need
      // later.
      const holdsBack = module.isLegacy && (rule.dependsOnAge === true || findsSignsOfAge(rule));
      if (module.isStandardCopy ? !rule.checksStandardCopies : !severity && !holdsBack) continue;
      try {
        rule.check(rule.family === "style" ? styleContext : context);
      } catch (error) {
        this.fail(module.path, `The rule ${rule.name}`, error);
      }
    }
  }

  /** An editor's quick fix may bring along fixes in files that are not being reported. */
  private *findPrerequisites(editable: ReadonlySet<string>): Steps<void> {
    const searched = new Set(this.job.targets);
    for (const { fix } of this.proposals.values()) {
      for (const { module } of fix.needs ?? []) {
        if (!editable.has(module.path) || searched.has(module.path)) continue;
        searched.add(module.path);
        this.checkModule(
          module,
          this.cadenceRules.filter((rule) => rule.fixes !== "none"),
          false,
        );
        yield;
      }
    }
  }

  private reportUnusedSuppressions(module: Module): void {
    const { severities } = this.job.settings(module.path);
    const isOn = (name: string): boolean =>
      this.rules.some((rule) => rule.name === name && severityIn(module, rule, severities) !== undefined);
    const { offset } = module.source;
    for (const { at, message } of this.suppressionsOf(module).unused(
      isOn,
      this.rules.map(({ name }) => name),
    )) {
      const place = { path: module.path, start: offset + at.start, end: offset + at.end };
      this.nonRuleFindings.push({
        ...place,
        rule: "unused-suppression",
        severity: "warning",
        message,
        related: noPlaces,
        fix: undefined,
      });
    }
  }

  private checkJson(document: Document): void {
    const { path } = document;
    if (!/\.json$/i.test(path)) return;
    const { severities, unfixable } = this.job.settings(path);
    for (const rule of this.rules.filter((it): it is JsonRule => "checkJson" in it)) {
      const severity = severities.get(rule.name);
      if (!severity) continue;
      try {
        for (const { at, message, edits } of rule.checkJson(document)) {
          const blocked = unfixable.has(rule.name) ? `\`${rule.name}\` is not fixed in this run.` : undefined;
          const fix = edits && {
            title: "Use the 1.x form",
            unsafe: undefined,
            blocked,
            edits: () => edits.map((edit) => ({ ...edit, path })),
          };
          this.nonRuleFindings.push({
            path,
            start: at.start,
            end: at.end,
            rule: rule.name,
            severity,
            message,
            related: noPlaces,
            fix,
          });
        }
      } catch (error) {
        this.fail(path, `The rule ${rule.name}`, error);
      }
    }
  }

  private fail(path: string, culprit: string, error: unknown): void {
    const cause =
      error instanceof Error ? (error.stack ?? error.message).split("\n").slice(0, 3).join("\n") : String(error);
    this.failures.push({
      path,
      message: `${culprit} failed on this file, which is a bug in cadence-migrate: ${cause}`,
    });
  }
}

function findsSignsOfAge({ fixes, family, dependsOnAge }: CadenceRule): boolean {
  return family === "language" && fixes !== "none" && !dependsOnAge;
}

function bearsOnFixing({ fixes, family, dependsOnAge }: CadenceRule): boolean {
  return fixes !== "none" || family === "behaviour" || dependsOnAge === true;
}

function severityIn(module: Module, rule: Rule, severities: ReadonlyMap<string, Severity>): Severity | undefined {
  if (rule.family === "comparison") return undefined;
  return rule.family === "style" && !isReadyForStyle(module) ? undefined : severities.get(rule.name);
}

function toLineEnd({ lines }: Module, { start, end }: Span): Span {
  return { start, end: lines.endAt(end) };
}

class Offer implements OfferedFix {
  readonly title: string;
  readonly unsafe: string | undefined;
  readonly blocked: string | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly fix: Fix,
  ) {
    this.title = fix.title;
    this.unsafe = plan.whyUnsafe(fix);
    this.blocked = plan.whyBlocked(fix);
  }

  edits(): readonly TextEdit[] {
    return [...this.plan.selectOne(this.fix).edits.values()].flat();
  }
}
