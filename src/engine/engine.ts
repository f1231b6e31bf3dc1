import type { Surroundings } from "../semantics/program.js";
import { Fixer } from "./fixer.js";
import type { Job } from "./job.js";
import { Pass } from "./pass.js";
import type { Finding, FixOutcome, LintOutcome, OfferedFix, TextEdit } from "./results.js";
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

  constructor(private readonly rules: readonly Rule[]) {}

  lint(job: Job): LintOutcome {
    return mergeFindings(
      this.eachPart(job, (part, workspace, surroundings) => this.lintPart(part, workspace, surroundings)),
    );
  }

  fix(job: Job, { unsafe }: { readonly unsafe: boolean }): FixOutcome {
    const outcomes = this.eachPart(job, (part, workspace, surroundings) =>
      new Fixer(this.rules, workspace, surroundings).fix(part, unsafe),
    );
    return {
      ...mergeFindings(outcomes),
      outputs: new Map(outcomes.flatMap(({ outputs }) => [...outputs])),
      writeOrder: outcomes.flatMap(({ writeOrder }) => writeOrder),
      applied: outcomes.flatMap(({ applied }) => applied),
      notices: outcomes.flatMap(({ notices }) => notices),
      entitlements: outcomes.flatMap(({ entitlements }) => entitlements),
      newImports: outcomes.flatMap(({ newImports }) => newImports),
    };
  }

  private lintPart(part: Job, workspace: Workspace, surroundings: Surroundings): LintOutcome {
    const pass = new Pass(this.rules, part, workspace.programOf(part.documents, surroundings), new Set());
    return { findings: pass.findings(), failures: pass.failures };
  }

  private eachPart<Outcome extends LintOutcome>(
    job: Job,
    run: (part: Job, workspace: Workspace, surroundings: Surroundings) => Outcome,
  ): Outcome[] {
    const { parts, surroundings } = survey(job, this.copyCache);
    const isSmall =
      parts.flatMap(({ documents }) => documents).reduce((sum, { text }) => sum + text.length, 0) <= retainedText;
    const earlier = this.workspaces;
    this.workspaces = new Map();
    let done = 0;
    return parts.map((part) => {
      const key = part.documents[0]?.path ?? "";
      const workspace = earlier.get(key) ?? new Workspace();
      if (isSmall) this.workspaces.set(key, workspace);
      const before = done;
      done += part.targets.size;
      const onProgress: Job["onProgress"] =
        job.onProgress &&
        ((progress) => job.onProgress?.({ ...progress, done: before + progress.done, total: job.targets.size }));
      const outcome = run({ ...part, onProgress }, workspace, surroundings);
      return isSmall ? outcome : this.detached(outcome, part, surroundings);
    });
  }

  /** Lets go of the part's trees. The edits of a fix are worked out anew if anybody asks for them. */
  private detached<Outcome extends LintOutcome>(
    outcome: Outcome & Partial<Pick<FixOutcome, "outputs">>,
    part: Job,
    surroundings: Surroundings,
  ): Outcome {
    const { outputs } = outcome;
    const documents = part.documents.map((document) =>
      outputs?.has(document.path) ? { path: document.path, text: outputs.get(document.path) ?? "" } : document,
    );
    const findings = withoutTrees(outcome.findings, this.relinter({ ...part, documents }, surroundings));
    return { ...outcome, findings };
  }

  private relinter(part: Job, surroundings: Surroundings): () => LintOutcome {
    let outcome: LintOutcome | undefined;
    return () => (outcome ??= this.lintPart(part, new Workspace(), surroundings));
  }
}

function mergeFindings(outcomes: readonly LintOutcome[]): LintOutcome {
  return {
    findings: new Map(outcomes.flatMap(({ findings }) => [...findings])),
    failures: outcomes.flatMap(({ failures }) => failures),
  };
}

function withoutTrees(findings: LintOutcome["findings"], relint: () => LintOutcome): Map<string, Finding[]> {
  return new Map(
    [...findings].map(([path, own]) => [
      path,
      own.map((finding, i) =>
        finding.fix ? { ...finding, fix: new DetachedOffer(finding.fix, relint, path, i) } : finding,
      ),
    ]),
  );
}

class DetachedOffer implements OfferedFix {
  readonly title: string;
  readonly unsafe: string | undefined;
  readonly blocked: string | undefined;

  constructor(
    { title, unsafe, blocked }: OfferedFix,
    private readonly relint: () => LintOutcome,
    private readonly path: string,
    private readonly index: number,
  ) {
    this.title = title;
    this.unsafe = unsafe;
    this.blocked = blocked;
  }

  edits(): readonly TextEdit[] {
    return this.relint().findings.get(this.path)?.[this.index]?.fix?.edits() ?? [];
  }
}
