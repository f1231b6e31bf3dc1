/** Runs the comparison rules over two versions of a project in memory. */
import { Comparison, isUnmigrated } from "../../analysis/changes/comparison.js";
import { updateOf } from "../../analysis/changes/updates.js";
import type { Document } from "../../project/source.js";
import type { Module } from "../../semantics/module.js";
import type { ProgramContext } from "../../semantics/program.js";
import { append } from "../../util/maps.js";
import type { Job } from "../job.js";
import { Pass } from "../pass.js";
import type { Failure, Finding, RelatedPlace } from "../results.js";
import type { CadenceRule, ComparisonRule, Evidence, Rule } from "../rule.js";
import { Suppressions } from "../suppressions.js";
import { survey } from "../survey.js";
import { ModuleCache } from "../module-cache.js";
import type { ComparedContract } from "./compared-contract.js";
import { groupsOf, type Group } from "./groups.js";
import { takeInventories } from "./inventory.js";
import { pairContracts } from "./pairing.js";

interface ComparisonFinding extends Finding {
  readonly related: readonly (RelatedPlace & { readonly isOld: boolean })[];
}

export interface ComparisonOutcome {
  readonly contracts: readonly ComparedContract[];
  /** The names of the contracts that only one version has. */
  readonly added: readonly string[];
  readonly gone: readonly string[];
  /** The names of those that were changed, and are still from before 1.0. */
  readonly unmigrated: readonly string[];
  /** By path in the new version, in source order. */
  readonly findings: ReadonlyMap<string, readonly ComparisonFinding[]>;
  /** The first of each file. */
  readonly oldSyntaxErrors: readonly RelatedPlace[];
  readonly failures: readonly Failure[];
}

/** Errors of a lint that do not keep a contract from being deployed, or that are reported in their own right. */
const NOT_FROM_THE_CHECKER = new Set([
  "syntax-error",
  "unresolved-import",
  "entitled-public-capability",
  "standard-copy",
  "flow-json",
]);

export function compareVersions(rules: readonly Rule[], before: Job, after: Job): ComparisonOutcome {
  const [was, is] = takeInventories(before, after);
  const { pairs, added, gone } = pairContracts(was.contracts, is.contracts);
  const sound = pairs.filter(([a, b]) => !was.damaged.has(a.document) && !is.damaged.has(b.document));
  const [oldSurvey, newSurvey] = [survey(before, new ModuleCache()), survey(after, new ModuleCache())];
  const comparer = new Comparer(
    rules,
    { job: before, surroundings: oldSurvey.surroundings },
    { job: after, surroundings: newSurvey.surroundings },
  );
  for (const error of is.syntaxErrors) comparer.add({ ...error, rule: "syntax-error", related: [] });
  for (const group of groupsOf(oldSurvey.parts, newSurvey.parts, sound)) {
    after.onProgress?.({ pass: 1, done: comparer.contracts.length, total: sound.length });
    comparer.compare(group);
  }
  for (const findings of comparer.findings.values()) findings.sort((a, b) => a.start - b.start || a.end - b.end);
  return {
    contracts: comparer.contracts.sort((a, b) => (a.path < b.path ? -1 : 1)),
    added: added.map(({ name }) => name),
    gone: gone.map(({ name }) => name),
    unmigrated: comparer.unmigrated,
    findings: comparer.findings,
    oldSyntaxErrors: was.syntaxErrors.filter(({ path }, i) => path !== was.syntaxErrors[i - 1]?.path),
    failures: comparer.failures,
  };
}

interface Side {
  readonly job: Job;
  readonly surroundings: ProgramContext;
}

class Comparer {
  readonly contracts: ComparedContract[] = [];
  readonly unmigrated: string[] = [];
  readonly findings = new Map<string, ComparisonFinding[]>();
  readonly failures: Failure[] = [];

  constructor(
    private readonly rules: readonly Rule[],
    private readonly before: Side,
    private readonly after: Side,
  ) {}

  add(finding: Omit<ComparisonFinding, "severity" | "fix">): void {
    const { path, rule } = finding;
    const severity = this.after.job.settings(path).severities.get(rule);
    if (severity && this.after.job.targets.has(path))
      append(this.findings, path, { ...finding, severity, fix: undefined });
  }

  compare(group: Group): void {
    const comparison = this.comparisonOf(group);
    for (const pair of comparison.pairs) {
      const { before, after } = pair;
      const update = updateOf(comparison, pair).verdict;
      if (update !== "unchanged" && isUnmigrated(after.module)) this.unmigrated.push(after.name);
      this.contracts.push({ name: after.name, path: after.module.path, oldPath: before.module.path, update });
    }
    for (const rule of this.rules.filter((it) => "compare" in it)) {
      try {
        this.run(rule, comparison);
      } catch (error) {
        this.fail(group.pairs[0]?.[1].document.path ?? "", `The rule ${rule.name}`, error);
      }
    }
  }

  private comparisonOf(group: Group): Comparison {
    const changed = group.pairs.filter(([before, after]) => before.document.text !== after.document.text);
    const before = this.analyse(this.before, group.before, []);
    const after = this.analyse(
      this.after,
      group.after,
      changed.filter(([{ document }]) => !before.modules.get(document)?.tree.hasOldSyntax).map(([, it]) => it.document),
    );
    const pairs = group.pairs.flatMap(([was, is]) => {
      const [old, current] = [before.modules.get(was.document)?.contract, after.modules.get(is.document)?.contract];
      return old && current ? { before: old, after: current } : [];
    });
    return new Comparison(before.pass.analysis, after.pass.analysis, pairs, after.compileErrors);
  }

  /** Checks one version's files, and looks in some of them for what Cadence's checker would refuse. */
  private analyse(
    { job, surroundings }: Side,
    documents: readonly Document[],
    toCompile: readonly Document[],
  ): { pass: Pass; modules: Map<Document, Module>; compileErrors: Map<Module, Evidence[]> } {
    const program = new ModuleCache().programOf(documents, surroundings);
    for (const [{ path }, error] of program.crashes) this.fail(path, "The type checker", error);
    const checks = this.rules.filter(isCompileCheck);
    const severities = new Map(checks.map(({ name }) => [name, "error" as const]));
    const settings: Job["settings"] = (path) => ({ ...job.settings(path), severities });
    const targets = new Set(toCompile.map(({ path }) => path));
    const pass = Pass.start(
      checks,
      { ...job, documents, targets, settings, onProgress: undefined },
      program,
      new Map(),
    );
    pass.finish();
    this.failures.push(...pass.failures);
    const compileErrors = new Map<Module, Evidence[]>();
    for (const { module, report, severity } of pass.raw)
      if (severity === "error") append(compileErrors, module, { module, at: report.at, message: report.message });
    return { pass, modules: new Map(program.modules.map((it) => [it.source.document, it])), compileErrors };
  }

  private run(rule: ComparisonRule, comparison: Comparison): void {
    const olds = new Set(comparison.before.program.modules);
    const comments = new Map<Module, Suppressions>();
    rule.compare({
      comparison,
      report: ({ module, at, message, related = [] }) => {
        const suppressions = comments.get(module) ?? new Suppressions(module.source.text, module.tree.comments);
        comments.set(module, suppressions);
        if (suppressions.covers(rule.name, at.start)) return;
        const places = related
          .filter((it) => !it.module.isKnown)
          .map((it) => ({ ...placeOf(it), isOld: olds.has(it.module) }));
        this.add({ ...placeOf({ module, at, message }), rule: rule.name, related: places });
      },
    });
  }

  private fail(path: string, culprit: string, error: unknown): void {
    const cause = error instanceof Error ? (error.stack ?? error.message) : String(error);
    this.failures.push({ path, message: `${culprit} failed here: ${cause.split("\n", 3).join("\n")}` });
  }
}

function isCompileCheck(rule: Rule): rule is CadenceRule {
  const { name, family, severity } = rule;
  const isAboutCompiling = family === "language" || family === "standards";
  return "check" in rule && severity === "error" && isAboutCompiling && !NOT_FROM_THE_CHECKER.has(name);
}

function placeOf({ module, at, message }: Evidence): RelatedPlace {
  const { offset } = module.source;
  return { path: module.path, start: offset + at.start, end: offset + at.end, message };
}
