/** Runs the rules about the files around the Cadence, once the Cadence itself has been seen to. */
import { FlowFile } from "../project/flow-file.js";
import { withEdits } from "../project/json-edits.js";
import { LineMap } from "../project/line-map.js";
import { append } from "../util/maps.js";
import type { Job } from "./job.js";
import type { ProjectFiles, ProjectReport } from "./project-context.js";
import type { AppliedFix, Failure, Finding, LintOutcome, Notice, Severity } from "./results.js";
import type { ProjectRule, Rule } from "./rule.js";

export interface ProjectJob {
  readonly project: ProjectFiles;
  /** Whether a file is reported on. */
  isTarget(path: string): boolean;
  readonly settings: Job["settings"];
}

export interface ProjectOutcome extends LintOutcome {
  /** As the fixes leave it. */
  readonly project: ProjectFiles;
  readonly applied: readonly AppliedFix[];
  readonly notices: readonly Notice[];
}

type Found = ProjectReport & { readonly rule: string; readonly severity: Severity };

/** More than any flow.json needs. */
const MOST_ROUNDS = 100;

export class ProjectPass {
  private readonly rules: readonly ProjectRule[];
  private readonly applied: AppliedFix[] = [];
  private readonly failures = new Map<string, Failure>();
  private project: ProjectFiles;

  constructor(
    rules: readonly Rule[],
    private readonly job: ProjectJob,
  ) {
    this.rules = rules.filter((rule) => "checkProject" in rule);
    this.project = job.project;
  }

  /** One fix a file in each round, since any two may touch the same comma. */
  fix(allowsUnsafe: boolean): this {
    const fixing = this.rules.filter(({ fixes }) => fixes !== "none");
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const fixable = this.check(fixing).filter(({ fix }) => fix && !fix.blocked && (allowsUnsafe || !fix.unsafe));
      if (fixable.length === 0) break;
      const texts = new Map<string, string>();
      for (const file of this.project.flowFiles) {
        const found = fixable.find(({ path }) => path === file.path);
        if (found) texts.set(file.path, this.apply(found, file.text));
      }
      this.project = { ...this.project, flowFiles: withTexts(this.project.flowFiles, texts) };
    }
    return this;
  }

  finish(): ProjectOutcome {
    const findings = new Map<string, Finding[]>();
    const notices: Notice[] = [];
    const lineMaps = new Map<string, LineMap>();
    for (const found of this.check(this.rules)) {
      const { path, at, rule, message } = found;
      if (!found.isNotice) append(findings, path, findingOf(found));
      else {
        const lines = lineMaps.get(path) ?? new LineMap(this.hostText(path));
        lineMaps.set(path, lines);
        notices.push({ path, ...lines.positionAt(at.start), rule, message });
      }
    }
    return { project: this.project, findings, notices, applied: this.applied, failures: [...this.failures.values()] };
  }

  private hostText(path: string): string {
    return this.project.hostCode.find((it) => it.path === path)?.text ?? "";
  }

  /** The record has no lines of the file, which may hold keys. */
  private apply({ path, at, rule, message, fix }: Found, text: string): string {
    const position = new LineMap(text).positionAt(at.start);
    this.applied.push({ path, ...position, rule, message, unsafe: fix?.unsafe, changes: [] });
    return withEdits(text, fix?.edits ?? []);
  }

  private check(rules: readonly ProjectRule[]): Found[] {
    const found: Found[] = [];
    for (const rule of rules) {
      try {
        rule.checkProject({ project: this.project, report: (it) => void found.push(...this.configured(rule, it)) });
      } catch (error) {
        const path = (this.project.flowFiles[0] ?? this.project.hostCode[0])?.path ?? "";
        const message = `The rule ${rule.name} failed, which is a bug in cadence-migrate: ${String(error)}`;
        this.failures.set(rule.name, { path, message });
      }
    }
    return found;
  }

  private configured({ name }: ProjectRule, report: ProjectReport): Found[] {
    if (!this.job.isTarget(report.path)) return [];
    const { severities, unfixable } = this.job.settings(report.path);
    const severity = severities.get(name);
    if (!severity) return [];
    const blocked = unfixable.has(name) ? `\`${name}\` is not fixed in this run.` : report.fix?.blocked;
    const fix = report.fix && { ...report.fix, blocked };
    return [{ ...report, fix, rule: name, severity: report.isWarning ? "warning" : severity }];
  }
}

/** The files with some new texts. Each base must come before its overlays. */
export function withTexts(files: readonly FlowFile[], texts: ReadonlyMap<string, string>): FlowFile[] {
  const renewed = new Map<FlowFile | undefined, FlowFile>();
  return files.map((file) => {
    const text = texts.get(file.path) ?? file.text;
    const base = renewed.get(file.base) ?? file.base;
    const result =
      text === file.text && base === file.base
        ? file
        : new FlowFile({ path: file.path, text, encoding: file.encoding }, base);
    renewed.set(file, result);
    return result;
  });
}

function findingOf({ path, at, rule, severity, message, fix }: Found): Finding {
  const offer = fix && {
    title: fix.title,
    unsafe: fix.unsafe,
    blocked: fix.blocked,
    edits: () => fix.edits.map((edit) => ({ ...edit, path })).sort((a, b) => a.start - b.start || a.end - b.end),
  };
  const told = fix?.blocked ? `${message} ${fix.blocked}` : message;
  return { path, start: at.start, end: at.end, rule, severity, message: told, related: [], fix: offer };
}
