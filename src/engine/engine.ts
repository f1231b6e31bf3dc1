import type { Surroundings } from "../semantics/program.js";
import { Fixer } from "./fixer.js";
import { sizeOf, type Job } from "./job.js";
import { mergeFixes, mergeLints, withEdits, withoutEdits } from "./outcomes.js";
import { Pass } from "./pass.js";
import type { FixOutcome, LintOutcome } from "./results.js";
import type { Rule } from "./rule.js";
import { survey } from "./survey.js";
import { Workspace } from "./workspace.js";

/** The characters of source whose trees and types are kept between runs. They take some forty times as many bytes. */
const retainedText = 6_000_000;

/** Runs rules over a project in memory, one independent part at a time. It touches no disk. */
export class Engine {
  private readonly copyCache = new Workspace();
  /** By the first path of a part. */
  private workspaces = new Map<string, Workspace>();

  /** `keepsParts`: the next run may be on the same files, so a small project's trees and types are worth keeping. */
  constructor(
    private readonly rules: readonly Rule[],
    private readonly options = { keepsParts: true },
  ) {}

  lint(job: Job): LintOutcome {
    return mergeLints(
      this.eachPart(job, (part, workspace, surroundings) => this.lintPart(part, workspace, surroundings)),
    );
  }

  fix(job: Job, { unsafe }: { readonly unsafe: boolean }): FixOutcome {
    return mergeFixes(
      this.eachPart(job, (part, workspace, surroundings) =>
        new Fixer(this.rules, workspace, surroundings).fix(part, unsafe),
      ),
    );
  }

  private lintPart(part: Job, workspace: Workspace, surroundings: Surroundings): LintOutcome {
    const pass = new Pass(this.rules, part, workspace.programOf(part.documents, surroundings), new Map());
    return { findings: pass.finish(), failures: pass.failures };
  }

  private eachPart<Outcome extends LintOutcome>(
    job: Job,
    run: (part: Job, workspace: Workspace, surroundings: Surroundings) => Outcome,
  ): Outcome[] {
    const { parts, surroundings } = survey(job, this.copyCache);
    const isKept = this.options.keepsParts && parts.reduce((sum, part) => sum + sizeOf(part), 0) <= retainedText;
    const earlier = this.workspaces;
    this.workspaces = new Map();
    let done = 0;
    return parts.map((part) => {
      const key = part.documents[0]?.path ?? "";
      const workspace = earlier.get(key) ?? new Workspace();
      if (isKept) this.workspaces.set(key, workspace);
      const before = done;
      done += part.targets.size;
      const onProgress: Job["onProgress"] =
        job.onProgress &&
        ((progress) => job.onProgress?.({ ...progress, done: before + progress.done, total: job.targets.size }));
      const outcome = run({ ...part, onProgress }, workspace, surroundings);
      return isKept
        ? outcome
        : withEdits(withoutEdits(outcome), part, (again) => this.lintPart(again, new Workspace(), surroundings));
    });
  }
}
