/** Puts the outcomes of a project's parts together, and frees them from the trees that they came from. */
import type { Job } from "./job.js";
import type { Finding, FixOutcome, LintOutcome, OfferedFix, TextEdit } from "./results.js";

export type PlainFinding = Omit<Finding, "fix"> & { readonly fix: Omit<OfferedFix, "edits"> | undefined };

/** Only data: it holds on to no tree, and can pass between threads. */
export type Plain<Outcome extends LintOutcome> = Omit<Outcome, "findings"> & {
  readonly findings: ReadonlyMap<string, readonly PlainFinding[]>;
};

export function mergeLints(outcomes: readonly LintOutcome[]): LintOutcome {
  return {
    findings: new Map(outcomes.flatMap(({ findings }) => [...findings])),
    failures: outcomes.flatMap(({ failures }) => failures),
  };
}

export function mergeFixes(outcomes: readonly FixOutcome[]): FixOutcome {
  return {
    ...mergeLints(outcomes),
    outputs: new Map(outcomes.flatMap(({ outputs }) => [...outputs])),
    writeOrder: outcomes.flatMap(({ writeOrder }) => writeOrder),
    applied: outcomes.flatMap(({ applied }) => applied),
    notices: outcomes.flatMap(({ notices }) => notices),
    access: outcomes.flatMap(({ access }) => access),
    entitlements: outcomes.flatMap(({ entitlements }) => entitlements),
  };
}

function withFix<Fix>(
  { path, start, end, rule, severity, message, related }: PlainFinding,
  fix: Fix,
): Omit<Finding, "fix"> & { fix: Fix } {
  return { path, start, end, rule, severity, message, related, fix };
}

export function withoutEdits<Outcome extends LintOutcome>(outcome: Outcome): Plain<Outcome> {
  const plain = (finding: Finding): PlainFinding => {
    const { fix } = finding;
    return withFix(finding, fix && { title: fix.title, unsafe: fix.unsafe, blocked: fix.blocked });
  };
  return { ...outcome, findings: new Map([...outcome.findings].map(([path, own]) => [path, own.map(plain)])) };
}

/** The edits of a fix are worked out anew, by linting the job's files as the outcome leaves them, if anybody asks for them. */
export function withEdits<Outcome extends LintOutcome>(
  outcome: Plain<Outcome>,
  job: Job,
  lint: (job: Job) => LintOutcome,
): Outcome {
  const { outputs } = outcome as Partial<Pick<FixOutcome, "outputs">>;
  let again: LintOutcome | undefined;
  const relint = (): LintOutcome => {
    const documents = (): Job["documents"] =>
      job.documents.map(({ path, text }) => ({ path, text: outputs?.get(path) ?? text }));
    return (again ??= lint({ ...job, documents: documents(), onProgress: undefined }));
  };
  const findings = [...outcome.findings].map(([path, own]): [string, Finding[]] => {
    return [
      path,
      own.map((finding, i) => withFix(finding, finding.fix && new DeferredOffer(finding.fix, relint, path, i))),
    ];
  });
  return { ...outcome, findings: new Map(findings) } as unknown as Outcome;
}

class DeferredOffer implements OfferedFix {
  readonly title: string;
  readonly unsafe: string | undefined;
  readonly blocked: string | undefined;

  constructor(
    { title, unsafe, blocked }: Omit<OfferedFix, "edits">,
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
