import type { Program, ProgramContext } from "../semantics/program.js";
import { complete, type Steps } from "../util/steps.js";
import { Fixer } from "./fixer.js";
import { sizeOf, type Job } from "./job.js";
import { mergeFixes, mergeLints, withEdits, withoutEdits } from "./outcomes.js";
import { Pass } from "./pass.js";
import type { FixOutcome, LintOutcome } from "./results.js";
import type { Rule } from "./rule.js";
import { survey } from "./survey.js";
import { ModuleCache } from "./module-cache.js";

/** The characters of source whose trees and types are kept between runs. They take some forty times as many bytes. */
export const retainedText = 6_000_000;

export interface CheckedOutcome extends LintOutcome {
  /** The checked parts, unless they are too large to keep. */
  readonly programs: readonly Program[];
}

interface Part {
  readonly job: Job;
  readonly surroundings: ProgramContext;
  /** Undefined where the part's trees are dropped as soon as it is done. */
  readonly kept: ModuleCache | undefined;
}

/** Runs rules over a project in memory, one independent part at a time. It touches no disk. */
export class Engine {
  private readonly copyCache = new ModuleCache();
  /** By the first path of a part, the last used last. */
  private readonly kept = new Map<string, { readonly cache: ModuleCache; readonly size: number }>();

  /** `keepsParts`: the next run may be on the same files, so a small project's trees and types are worth keeping. */
  constructor(
    private readonly rules: readonly Rule[],
    private readonly options = { keepsParts: true },
  ) {}

  lint(job: Job): LintOutcome {
    const { findings, failures } = complete(this.lintInSteps(job));
    return { findings, failures };
  }

  *lintInSteps(job: Job): Steps<CheckedOutcome> {
    const outcomes: LintOutcome[] = [];
    const programs: Program[] = [];
    for (const part of this.partsOf(job)) outcomes.push(yield* this.lintPart(part, programs));
    return { ...mergeLints(outcomes), programs };
  }

  fix(job: Job, { unsafe }: { readonly unsafe: boolean }): FixOutcome {
    return mergeFixes(
      this.partsOf(job).map((part) => {
        const fixer = new Fixer(this.rules, part.kept ?? new ModuleCache(), part.surroundings);
        return this.released(part, fixer.fix(part.job, unsafe));
      }),
    );
  }

  private *lintPart(part: Part, programs: Program[]): Steps<LintOutcome> {
    const { job, surroundings, kept } = part;
    const cache = kept ?? new ModuleCache();
    for (const document of job.documents) {
      cache.parse(document);
      yield;
    }
    const program = cache.programOf(job.documents, surroundings);
    if (kept) programs.push(program);
    yield;
    return this.released(part, yield* Pass.lint(this.rules, job, program));
  }

  /** The outcome of a part that is not kept must not hold on to its trees. */
  private released<Outcome extends LintOutcome>({ job, surroundings, kept }: Part, outcome: Outcome): Outcome {
    return kept ? outcome : withEdits(withoutEdits(outcome), job, this.linterIn(surroundings));
  }

  private linterIn(surroundings: ProgramContext): (job: Job) => LintOutcome {
    return (job) => complete(Pass.lint(this.rules, job, new ModuleCache().programOf(job.documents, surroundings)));
  }

  private partsOf(job: Job): Part[] {
    const { parts, surroundings } = survey(job, this.copyCache);
    const isKept = this.options.keepsParts && parts.reduce((sum, part) => sum + sizeOf(part), 0) <= retainedText;
    let done = 0;
    const result = parts.map((part): Part => {
      const before = done;
      done += part.targets.size;
      const onProgress: Job["onProgress"] =
        job.onProgress &&
        ((progress) => job.onProgress?.({ ...progress, done: before + progress.done, total: job.targets.size }));
      return { job: { ...part, onProgress }, surroundings, kept: isKept ? this.keep(part) : undefined };
    });
    this.forgetOldest();
    return result;
  }

  private keep(part: Job): ModuleCache {
    const key = part.documents[0]?.path ?? "";
    const cache = this.kept.get(key)?.cache ?? new ModuleCache();
    this.kept.delete(key);
    this.kept.set(key, { cache, size: sizeOf(part) });
    return cache;
  }

  private forgetOldest(): void {
    let total = [...this.kept.values()].reduce((sum, { size }) => sum + size, 0);
    for (const [key, { size }] of this.kept) {
      if (total <= retainedText) return;
      this.kept.delete(key);
      total -= size;
    }
  }
}
